//! What is wrong with a program, and where.

use crate::Message;
use serde::{Deserialize, Serialize};

/// A range of bytes in the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes `start..end`. The limit on source size keeps them within 32 bits.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `other`.
    pub fn to(self, other: Span) -> Self {
        Self { start: self.start, end: other.end }
    }

    /// The span as a range that can index `source`: inside it, and on character boundaries.
    pub fn within(self, source: &str) -> std::ops::Range<usize> {
        let boundary = |at: u32| (0..=source.len().min(at as usize)).rfind(|&at| source.is_char_boundary(at));
        let start = boundary(self.start).unwrap_or(0);
        start..boundary(self.end).unwrap_or(0).max(start)
    }

    /// The line and column of the start, both from 1. Columns count characters.
    pub fn line_column(self, source: &str) -> (usize, usize) {
        let before = &source[..self.within(source).start];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }
}

/// Whether a diagnostic stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// A cause, with its place in the source where it has one.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// Whether it stops the program.
    pub severity: Severity,
    /// The cause.
    pub message: Message,
    /// The place, followed by any other places involved.
    pub spans: Vec<Span>,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(message: Message) -> Self {
        Self { severity: Severity::Error, message, spans: Vec::new() }
    }

    /// A warning with no place yet.
    pub fn warning(message: Message) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Adds a place.
    pub fn at(mut self, span: Span) -> Self {
        self.spans.push(span);
        self
    }
}

/// Lets `?` pass one error up through a function that may report several.
impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}
