//! What is typed at a console. It is part of a [`Program`], so that links and slides run it too.
//!
//! An engine that declares [`ENTRIES`] takes queries or expressions, and has the messages `console-prompt` and
//! `console-hint`. One that declares [`MORE_INPUT`] can wait for a line. Both report a
//! [`Phase`](cellstep_machine::Phase).

use crate::{Program, Setting, SettingKind};
use cellstep_machine::{Diagnostic, Message};

/// The lines typed, one entry to a line. The last runs in place of the program's own work, after the others have run
/// silently. A line that is only `;` asks for one more answer to the entry before it.
pub const ENTRIES: Setting = Setting { name: "console", kind: SettingKind::Text, default: "" };

/// With `ask`, the input has no end: a program that comes to it stops, for someone to add a line.
pub const MORE_INPUT: Setting =
    Setting { name: "more-input", kind: SettingKind::Choice(&["no", "ask"]), default: "no" };

/// The key of [`Entry::refusal`]'s message. Its `column` says where in the entry the cause is.
pub const REFUSAL: &str = "bad-entry";

/// A query or an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry<'a> {
    /// As it was typed.
    pub text: &'a str,
    /// How many answers are wanted.
    pub answers: u64,
}

impl Entry<'_> {
    /// `error`, whose place is in this entry, as an error with no place in the source.
    pub fn refusal(&self, error: Diagnostic) -> Diagnostic {
        let column = error.spans.first().map_or(1, |span| span.line_column(self.text).1);
        Diagnostic::error(Message::new(REFUSAL).number("column", column).message("cause", error.message))
    }
}

/// The entries of `program`, in order.
pub fn entries(program: &Program) -> Vec<Entry<'_>> {
    let mut entries: Vec<Entry> = Vec::new();
    for text in program.option(ENTRIES.name).lines() {
        match (text.trim(), entries.last_mut()) {
            ("", _) => {}
            (";", Some(latest)) => latest.answers += 1,
            _ => entries.push(Entry { text, answers: 1 }),
        }
    }
    entries
}
