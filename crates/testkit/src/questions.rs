//! Every question can be put in both languages, and has its answer among its choices.

use crate::{indexed, said, translator};
use cellstep_draw::say;
use cellstep_engine::{Engine, Program};
use cellstep_machine::Position;
use cellstep_messages::Language;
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
