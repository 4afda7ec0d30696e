//! The console: what the program has printed, what is wrong with it, and the box to type in.

use super::controls::{named, open_button};
use super::entry::Entry;
use super::scroller::Scroller;
use super::{Ui, notices};
use crate::state::Action;
use cellstep_machine::Position;
use cellstep_protocol::{EngineInfo, Move, OutputLine};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

pub fn console(ui: &Ui, engine: &EngineInfo) -> Html {
    let (state, prompt) = (ui.state, engine.console.as_ref().map_or("", |it| it.label.as_str()));
    let (can_type, latest) = (engine.console.is_some() || engine.takes_input, state.entries().next_back());
    let has_input = engine.takes_input && (state.console.reads_input || !state.spec.input.is_empty());
    let asked = |entry: &str| html! { <p class="asked">{ format!("{prompt} {}", entry.trim_start_matches(prompt).trim_start()) }</p> };
    let turn = |(entry, answer): &(String, String)| html! { <div class="past">{ asked(entry) }{ answer }</div> };
    let hint = match &engine.console {
        Some(console) => console.about.clone().into(),
        None if state.is_waiting() => ui.word("input-wanted"),
        None => ui.word(if has_input { "input-hint" } else { "input-unread" }),
    };
    html! {
        <div class={classes!("card", "console", state.is_waiting().then_some("waiting"))}>
            <div class="streams">
                <div class="stream">
                    <div class="title">
                        <h2>{ ui.word(if can_type { "console" } else { "output" }) }</h2>
                        if latest.is_some() {
                            { named(ui.word("run-program"), None, ui.on(|| Action::LeaveConsole)) }
                        }
                    </div>
                    <Scroller class="printed" keep_in_view="[role=alert], .foot">
                        <section aria-label={ui.word("output")}>
                            <div>{ for state.console.past.iter().map(turn) }</div>
                            { latest.map(asked).unwrap_or_default() }
                            <div aria-live={latest.map(|_| "polite")}>{ for ui.lanes().map(|lane| output(ui, engine, lane)) }</div>
                            { next(ui, latest.is_some()) }
                        </section>
                        { notices::notices(ui, engine) }
                        <div class="foot" />
                    </Scroller>
                </div>
                if has_input {
                    { standard_input(ui) }
                }
            </div>
            if can_type {
                <Entry
                    label={ui.word("console")} prompt={prompt.to_owned()} {hint} history={state.console.history.clone()}
                    disabled={engine.console.is_none() && !has_input} enter={ui.send.reform(Action::Enter)}
                    has_more={engine.console.is_some() && (state.offer().is_some() || !state.is_settled())}
                />
            }
        </div>
    }
}

/// An entry's answer is shown whole, with what is still to come at this step in grey. Other output grows with the step.
fn output(ui: &Ui, engine: &EngineInfo, lane: usize) -> Html {
    let so_far = ui.lane(lane).filter(|_| !ui.state.is_stale).map_or(&[][..], |lane| &lane.output);
    let answer = ui.state.overview.lanes.get(lane).and_then(|lane| lane.console.answer.as_deref());
    let (lines, title) = (answer.unwrap_or(so_far), ui.word("print-step"));
    let line = |&OutputLine { offset, ref text, ref echo }: &OutputLine| {
        let class = so_far.last().is_none_or(|last| last.offset < offset).then_some("ahead");
        let onclick = ui.on(move || Action::Move(Move::Output(lane, offset)));
        html! { <><button type="button" {class} title={&title} data-echo={echo.clone()} {onclick}>{ text }</button>{ echo.is_none().then_some("\n") }</> }
    };
    let is_blank = ui.state.overview.lanes.iter().all(|lane| lane.notices.is_empty()) && !ui.state.will_wait();
    let empty = is_blank.then(|| ui.word("no-output")).filter(|_| ui.state.entries().next().is_none());
    html! {
        <>
            if ui.state.is_comparing() {
                <h3 class={format!("series{lane}")}>{ ui.strategy(engine, lane) }</h3>
            }
            <div data-empty={empty} class={classes!("lines-out", lines.first().filter(|line| line.offset > 0).map(|_| "continued"))}>
                { for lines.iter().map(line) }
            </div>
        </>
    }
}

/// What the user can do next: ask for another answer, or give the input that is wanted.
fn next(ui: &Ui, has_entry: bool) -> Html {
    let state = ui.state;
    let is_at_end = ui.lane(0).is_some_and(|lane| lane.ending.is_some());
    let (key, button) = match state.offer() {
        Some(offer) if has_entry || is_at_end => {
            ("more-may-follow", named(offer.label.clone().into(), None, ui.on(|| Action::Enter(";".into()))))
        }
        _ if state.is_waiting() && state.asks_for_input() => {
            ("waiting-for-input", named(ui.word("end-input"), None, ui.on(|| Action::EndInput)))
        }
        _ if state.is_waiting() => ("waiting-for-input", Html::default()),
        _ if state.will_wait() => {
            ("will-ask", named(ui.word("show-ending"), None, ui.on(|| Action::Move(Move::To(Position::End)))))
        }
        _ if has_entry && !state.overview.is_complete => ("still-running", Html::default()),
        _ if state.console.is_spent => ("no-more", Html::default()),
        _ => return Html::default(),
    };
    html! { <p class="next">{ ui.word(key) }{ " " }{ button }</p> }
}

/// Text that an input method is still composing is not yet input. Yew has no event for the end of that, but the key
/// that ends it, or the leaving of the box, follows at once.
fn standard_input(ui: &Ui) -> Html {
    let input = ui.state.spec.input.clone();
    let (send, known) = (ui.send.clone(), input.clone());
    let edit = Callback::from(move |(event, is_composing): (Event, bool)| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        if !is_composing && text != known {
            send.emit(Action::EditInput(text));
        }
    });
    let oninput = edit.reform(|event: InputEvent| (Event::from(event.clone()), event.is_composing()));
    let onkeyup = edit.reform(|event: KeyboardEvent| (Event::from(event.clone()), event.is_composing()));
    html! {
        <div class="stream standard-input">
            <div class="title"><h2>{ ui.word("standard-input") }</h2>{ open_button(ui, "open-input", true) }</div>
            <textarea
                wrap="off" spellcheck="false" aria-label={ui.word("standard-input")} value={input}
                {oninput} {onkeyup} onchange={edit.reform(|event| (event, false))}
            />
        </div>
    }
}
