//! The statements and calls as they were written, for telling a run in the program's own words.

use super::Compiler;
use super::types::Ty;
use crate::machine::step::STATEMENT_GRAIN;
use cellstep_machine::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// With the expression that is assigned.
    Assignment(Span),
    /// Of a procedure of the program's, or of a standard one.
    Call,
    Standard,
    If,
    While,
    Until,
    Case,
    /// The first round of a `for`, or a later one.
    For(bool),
    Goto,
}

/// A stop of the statement grain.
#[derive(Clone, Copy)]
pub struct Statement {
    /// Its last instruction.
    pub at: usize,
    pub kind: Kind,
    /// A simple statement, a condition, or the heading of a `for`.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Passed {
    /// A value of one cell.
    Value(Ty),
    Reference(Ty),
    /// Anything that is better known by its text.
    Other,
}

#[derive(Clone, Copy)]
pub struct Argument {
    pub span: Span,
    pub passed: Passed,
    /// How many cells the arguments before it take.
    pub offset: usize,
}

/// Each list is in order of instruction.
#[derive(Default)]
pub struct Outline {
    pub statements: Vec<Statement>,
    pub calls: Vec<(usize, Vec<Argument>)>,
}

impl Outline {
    /// The first statement that ends at or after the instruction `at`.
    pub fn statement_from(&self, at: usize) -> Option<Statement> {
        self.statements.get(self.statements.partition_point(|it| it.at < at)).copied()
    }

    /// The arguments of the call that the instruction `at` makes.
    pub fn arguments(&self, at: usize) -> &[Argument] {
        self.calls.binary_search_by_key(&at, |call| call.0).map_or(&[], |found| &self.calls[found].1)
    }
}

impl Compiler<'_> {
    /// Makes the last instruction the end of a statement.
    #[inline(never)]
    pub(super) fn end_statement(&mut self, kind: Kind, span: Span) {
        self.stop(STATEMENT_GRAIN);
        let at = self.here().saturating_sub(1);
        self.code.outline.statements.push(Statement { at, kind, span });
    }
}
