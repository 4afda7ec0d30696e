//! Predict mode's question, verdict and score.

use super::Ui;
use super::controls::named;
use crate::state::{Action, QuizAction};
use cellstep_machine::Id;
use yew::prelude::*;

pub fn quiz(ui: &Ui) -> Option<Html> {
    let state = ui.state;
    let choice = |(index, (label, nodes)): (usize, &(String, Vec<Id>))| {
        let nodes = nodes.clone();
        html! {
            <button
                type="button" onclick={ui.on(move || Action::Quiz(QuizAction::Answer(index)))}
                onpointerenter={ui.on(move || Action::Light(nodes.clone()))}
                onpointerleave={ui.on(|| Action::Light(Vec::new()))}
            >
                <kbd aria-hidden="true">{ index + 1 }</kbd>{ label }
            </button>
        }
    };
    let verdict = |(is_right, answer): &(bool, String)| match is_right {
        true => html! { <b class="lead good">{ ui.word("answer-right") }</b> },
        false => html! { <b class="lead fault">{ ui.word("answer-wrong") }{ " " }{ answer }</b> },
    };
    let (right, asked) = state.quiz.score();
    state.outlook.predicts.then(|| {
        html! {
            <section class="quiz" aria-label={ui.word("question")} aria-live="polite">
                if let Some(question) = state.question() {
                    <b>{ &question.prompt }</b>
                    { for question.choices.iter().enumerate().map(choice) }
                } else {
                    { state.quiz.verdict.as_ref().map(verdict) }
                    { named(ui.word("next-question"), None, ui.on(|| Action::Quiz(QuizAction::Next))) }
                }
                <span class="score">{ format!("{} {right} / {asked}", ui.word("score")) }</span>
            </section>
        }
    })
}
