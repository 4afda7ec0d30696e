//! The tests with which clauses begin, gathered so that [`Prolog::screen`](crate::machine::Prolog::screen) can look
//! at them before it makes a choice point.

use super::instruction::{FAIL, Instruction, Instruction::*, Label, Operand, Relation, X};
use crate::term::Word;

/// The most alternatives of one choice point that are looked at ahead.
pub const MOST_GUARDS: usize = 8;

/// An instruction that can fail without having changed anything.
#[derive(Clone, Copy)]
pub enum Test {
    Constant(Word, X),
    Compare(Relation, Operand, Operand),
    Is(u8, Operand),
}

/// One alternative of a choice point.
#[derive(Clone, Copy)]
pub struct Guard {
    /// Its `try`, `retry` or `trust`.
    pub at: Label,
    pub clause: Label,
    /// [`FAIL`] for the last.
    pub alternative: Label,
    pub test: Option<Test>,
    /// Whether a `neck_cut` follows the test.
    pub cuts: bool,
}

/// Where the choice instruction at `at` goes on, and its alternative, which is [`FAIL`] for a `trust`.
pub fn targets(code: &[Instruction], at: Label) -> Option<(Label, Label)> {
    match code[at as usize] {
        TryMeElse(alternative, _) | RetryMeElse(alternative) => Some((at + 1, alternative)),
        Try(clause, _) | Retry(clause) => Some((clause, at + 1)),
        TrustMe => Some((at + 1, FAIL)),
        Trust(clause) => Some((clause, FAIL)),
        _ => None,
    }
}

/// The alternatives from the `try` at `at`, up to the first with no test. There are none if that is the very first.
pub fn gather(code: &[Instruction], mut at: Label) -> Vec<Guard> {
    let mut guards = Vec::new();
    while let Some((clause, alternative)) = targets(code, at) {
        let test = match code[clause as usize] {
            _ if alternative == FAIL || guards.len() + 1 == MOST_GUARDS => None,
            GetConstant(constant, a) => Some(Test::Constant(constant, a)),
            Compare(relation, a, b, FAIL) => Some(Test::Compare(relation, a, b)),
            Is(kind, a, FAIL) => Some(Test::Is(kind, a)),
            _ => None,
        };
        guards.push(Guard {
            at,
            clause,
            alternative,
            test,
            cuts: matches!(code.get(clause as usize + 1), Some(NeckCut)),
        });
        if test.is_none() && guards.len() > 1 {
            return guards;
        }
        at = if test.is_some() { alternative } else { FAIL };
    }
    Vec::new()
}
