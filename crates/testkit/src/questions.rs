//! Every question can be put in both languages, and has its answer among its choices.

use crate::{indexed, said, translator};
use cellstep_draw::say;
use cellstep_engine::{Engine, Program};
use cellstep_machine::Position;
use cellstep_messages::Language;
use cellstep_scene::{Choice, Lens};
use std::collections::BTreeSet;
use std::ops::ControlFlow;

const SEARCHED_TICKS: u64 = 3_000;

/// Checks the questions in the first few thousand events of `program`. Returns each, with its answer, in English.
pub fn questions(engine: &Engine, program: &Program) -> Vec<(String, String)> {
    let translators = Language::ALL.map(|language| translator(engine, language));
    let mut asked = Vec::new();
    indexed(engine, program).scan(Position::Tick(1), &mut |instant| {
        if let Some(question) = instant.question() {
            assert!((2..=9).contains(&question.choices.len()), "{question:?}");
            let [english, _] = translators.each_ref().map(|words| {
                let labels: Vec<_> = question.choices.iter().map(|choice| said(say(&choice.label, words))).collect();
                assert_eq!(labels.iter().collect::<BTreeSet<_>>().len(), labels.len(), "{labels:?} repeat");
                (said(words.text(&question.prompt)), labels[question.answer].clone())
            });
            asked.push(english);
        }
        if instant.clock().tick < SEARCHED_TICKS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    asked
}

/// Counts the first questions of `program`, and those with a choice that is not on offer at the step before, when
/// the choices are pinned as predict mode pins them.
pub fn hidden_choices(engine: &Engine, program: &Program) -> (usize, usize) {
    let (mut run, mut asked, mut before) = (indexed(engine, program), Vec::new(), 0);
    run.scan(Position::Tick(0), &mut |instant| {
        let clock = instant.clock();
        asked.extend(instant.question().map(|question| (before, question.choices)));
        before = if clock.on.has(0) { clock.tick } else { before };
        if clock.tick < 600 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let is_hidden = |(before, choices): &&(u64, Vec<Choice>)| {
        let pinned = choices.iter().filter_map(|choice| choice.nodes.first().copied()).collect();
        let diagram = run.at(Position::Tick(*before), |instant| instant.diagram(&Lens { pinned, ..Lens::default() }));
        !choices.iter().all(|it| it.nodes.is_empty() || diagram.nodes().any(|node| it.nodes.contains(&node.id)))
    };
    (asked.len(), asked.iter().filter(is_hidden).count())
}
