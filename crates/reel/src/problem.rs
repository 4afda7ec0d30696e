//! Why a block cannot be shown.

use crate::plan::Plan;
use cellstep_machine::{Diagnostic, Message};
use cellstep_messages::Translator;
use serde::Serialize;

/// What is wrong with a block, in words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The line of the deck, or 0.
    pub line: usize,
    /// The place and the cause.
    pub text: String,
}

impl Problem {
    pub(crate) fn new(line: usize, message: &Message, words: &Translator) -> Self {
        let place = if line > 0 {
            words.text(&Message::new("at-line").text("line", line.to_string())) + ": "
        } else {
            String::new()
        };
        Self { line, text: place + &words.text(message) }
    }

    /// The first reason why a block's program does not load.
    pub(crate) fn of_program(errors: &[Diagnostic], plan: &Plan, words: &Translator) -> Self {
        let Some(error) = errors.first() else { return Self { line: plan.line, text: String::new() } };
        let Some((span, offset)) = error.spans.first().zip(plan.source_offset) else {
            return Self::new(plan.line, &error.message, words);
        };
        let (line, column) = span.line_column(&plan.program.source);
        let place = words.text(&Message::new("place").number("line", line + offset).number("column", column));
        Self { line: line + offset, text: format!("{place}: {}", words.text(&error.message)) }
    }
}
