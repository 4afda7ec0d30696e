//! The tests with which clauses begin, gathered so that [`Prolog::screen`](crate::machine::Prolog::screen) can look
//! at them before it makes a choice point.

use super::code::Code;
use super::instruction::{FAIL, Instruction, Instruction::*, Label, Operand, Relation, X};
use super::source_map::Part;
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
    /// Whether the test is a goal of the user's, and whether its failure is then followed by a redo.
    pub is_goal: bool,
    pub is_redone: bool,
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
pub fn gather(Code { instructions: code, sites, source_map, .. }: &Code, mut at: Label) -> Vec<Guard> {
    let mut guards = Vec::new();
    while let Some((clause, alternative)) = targets(code, at) {
        let is_goal = matches!(sites[clause as usize].part, Part::Inline(_));
        let test = match code[clause as usize] {
            _ if alternative == FAIL || guards.len() + 1 == MOST_GUARDS || source_map.endings_at(clause) > 0 => None,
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
            cuts: matches!(code.get(clause as usize + 1), Some(NeckCut))
                && source_map.endings_at(clause + 1) == usize::from(is_goal),
            is_goal,
            is_redone: is_goal && sites[alternative as usize].part != Part::Hidden,
        });
        if test.is_none() && guards.len() > 1 {
            return guards;
        }
        at = if test.is_some() { alternative } else { FAIL };
    }
    Vec::new()
}
