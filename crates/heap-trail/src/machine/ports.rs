//! The ports of the user's goals: call, exit, redo and fail.
//!
//! The WAM has no record of a goal. One `proceed` ends every goal whose last call led to it, and one failure ends every
//! goal that began after the newest choice point. So a watched machine counts its open goals, and that says how many
//! ports each of those passes. What the goals are is left to the [`Proof`](crate::proof::Proof).

use super::Prolog;
use super::step::Step;
use crate::compile::code::Code;
use crate::compile::instruction::{EXHAUSTED, Instruction, Label};
use crate::compile::predicates::{Definition, Origin, PredicateId};
use crate::compile::source_map::Part;
use cellstep_machine::Observer;

/// An event of the proof that takes no step of the machine. A call is a step, and is not among them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Port {
    /// `call/N` is about to run a built-in predicate.
    Enter(PredicateId),
    Exit,
    Fail,
    Redo,
    /// A goal that is done in place has succeeded, or has failed.
    Held(u32),
    Refuted(u32),
}

/// Twice the number of open goals, and one more if the innermost is the library's, whose own goals do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Level(pub u32);

impl Level {
    #[inline(always)]
    pub fn depth(self) -> u32 {
        self.0 >> 1
    }

    #[inline(always)]
    pub fn is_in_library(self) -> bool {
        self.0 & 1 == 1
    }
}

/// When one `proceed` ends more reopened goals than this, only the outermost has a port. A generator that recurses n deep
/// would otherwise pass n²/2 exits in n steps.
const MOST_EXITS_AGAIN: u32 = 32;

/// The open goals that had exited before backtracking came into them again: those deeper than `above`, down to `deepest`.
#[derive(Clone, Copy, Default)]
pub struct Reopened {
    above: u32,
    deepest: u32,
}

impl Reopened {
    /// Backtracking opens the goals down to `depth`, of which only `low` have been open all along.
    #[inline(always)]
    pub fn go_back(&mut self, low: u32, depth: u32) {
        self.deepest = self.deepest.min(depth);
        if low < depth {
            *self = Self { above: if self.above < self.deepest { self.above.min(low) } else { low }, deepest: depth };
        }
    }
}

impl Prolog {
    /// Opens a goal for a call of `id`, unless the library is calling itself. Returns whether it is the user's own.
    #[inline(always)]
    pub(super) fn open_goal(&mut self, id: PredicateId) -> bool {
        let (predicate, level) = (&self.predicates[id], &mut self.process.level);
        if predicate.origin == Origin::Program {
            level.0 = (level.0 | 1) + 1;
            return true;
        }
        if !level.is_in_library() && id.0 >= self.predicates.hidden && predicate.definition != Definition::Call {
            level.0 += 3;
        }
        false
    }

    /// Returns to the continuation, through the exit of each goal that was waiting for nothing else.
    #[inline(always)]
    pub(super) fn exit_goals<O: Observer<Self> + ?Sized>(&mut self, observer: &mut O) -> Label {
        if observer.draws() {
            let level = self.process.level_of(self.process.e);
            if self.process.reopened.deepest > level.depth() {
                self.exit_reopened(level.depth(), observer);
            }
            self.exit_to(level.depth(), observer);
            (self.process.level, self.process.low) = (level, self.process.low.min(level.depth()));
        }
        self.process.cp
    }

    #[inline(always)]
    fn exit_to<O: Observer<Self> + ?Sized>(&mut self, depth: u32, observer: &mut O) {
        while self.process.level.depth() > depth {
            self.process.level.0 -= 2;
            observer.step(self, Step::Port(Port::Exit));
        }
    }

    /// Passes over the reopened goals deeper than `depth`, but for the outermost, if they are many.
    #[inline(always)]
    fn exit_reopened<O: Observer<Self> + ?Sized>(&mut self, depth: u32, observer: &mut O) {
        let Reopened { above, deepest } = self.process.reopened;
        let outermost = above.max(depth) + 1;
        self.process.reopened.deepest = depth;
        if deepest.min(self.process.level.depth()) >= outermost + MOST_EXITS_AGAIN {
            self.exit_to(deepest, observer);
            self.process.level.0 -= 2 * (self.process.level.depth() - outermost);
        }
    }

    /// Reports the goals that end at a label, and gives the instruction there.
    #[inline(always)]
    pub(super) fn end_goals<'a>(
        &mut self,
        code: &'a Code,
        first: u32,
        observer: &mut impl Observer<Self>,
    ) -> &'a Instruction {
        let endings = &code.source_map.endings[first as usize..];
        let label = endings[0].label;
        // A machine that paused at this very label has reported them.
        for ending in endings.iter().take_while(|ending| ending.label == label && self.p != label) {
            if self.p >= ending.branch || code.instructions[self.p as usize] != Instruction::Jump(label) {
                observer.step(self, Step::Port(Port::Held(ending.goal)));
            }
        }
        &endings[0].instruction
    }

    /// Reports that the test at P does not hold, if it is the user's.
    #[inline(always)]
    pub(super) fn refute<O: Observer<Self> + ?Sized>(&mut self, code: &Code, observer: &mut O) -> Part {
        let part = code.sites[self.p as usize].part;
        if let Part::Inline(goal) = part {
            observer.step(self, Step::Port(Port::Refuted(goal)));
        }
        part
    }

    /// Reports the failure of each goal that is newer than the newest choice point.
    #[inline(always)]
    pub(super) fn fail_goals(&mut self, code: &Code, observer: &mut impl Observer<Self>) {
        let is_in_body = matches!(self.refute(code, observer), Part::Inline(_) | Part::Hidden);
        let has_failed = is_in_body || self.process.level.depth() > self.process.low;
        while self.process.level.depth() > self.process.low {
            self.process.level.0 -= 2;
            observer.step(self, Step::Port(Port::Fail));
        }
        self.expect_redo(has_failed);
    }

    /// Decides whether the newest choice point's alternative is a redo. Trying the next head is not, and nor is
    /// backtracking inside a goal of the library.
    #[inline(always)]
    pub(super) fn expect_redo(&mut self, has_failed: bool) {
        let Some(choice) = self.process.choices.last() else { return };
        let has_exited = self.process.low < choice.level.depth();
        let is_own =
            || !choice.level.is_in_library() && self.code.sites[choice.alternative as usize].part != Part::Hidden;
        self.in_hand.is_redo = (has_exited || has_failed && is_own()) && choice.alternative != EXHAUSTED;
    }

    /// Follows RETRY and TRUST.
    #[inline(always)]
    pub(super) fn redo<O: Observer<Self> + ?Sized>(&mut self, observer: &mut O) {
        if observer.draws() && std::mem::take(&mut self.in_hand.is_redo) {
            observer.step(self, Step::Port(Port::Redo));
        }
    }
}
