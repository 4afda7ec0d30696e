//! Shallow backtracking: passing over clauses whose first test fails, without making their choice point.
//!
//! It is done only where no one looks at the events. They are all still reported, and the machine ends up as TRY,
//! failure, TRUST and CUT would have left it, down to the generation that the choice point would have used.

use super::Prolog;
use super::ports::Port;
use super::step::Step;
use crate::compile::guards::{Guard, MOST_GUARDS, Test};
use crate::compile::instruction::{FAIL, Label};
use crate::term::Tag;
use cellstep_machine::Observer;

/// Each alternative is tried and fails, with two ports, or is tried, passes, with one, and cuts.
const MOST_EVENTS: u64 = 4 * MOST_GUARDS as u64 + 1;

/// How screening ends.
pub enum Screened {
    /// No choice point is needed, and execution goes on here.
    Settled(Label),
    /// This clause needs one.
    Open { clause: Label, alternative: Label },
}

impl Prolog {
    /// A flawed strategy and an overflow both do more at a choice point than take a number.
    #[inline(always)]
    pub(super) fn may_screen(&self, observer: &impl Observer<Self>) -> bool {
        observer.quiet_events() >= MOST_EVENTS && !self.strategy.is_flawed() && !self.generations_are_spent()
    }

    /// Goes through the alternatives that start with `guards[0]`, as far as their tests decide.
    #[inline(always)]
    pub(crate) fn screen(&mut self, guards: &[Guard], observer: &mut impl Observer<Self>) -> Screened {
        let (level, mut tried) = (self.process.choices.len(), 0);
        let next = loop {
            let Guard { at, clause, alternative, ref test, cuts, is_goal, is_redone } = guards[tried];
            let verdict = test.as_ref().and_then(|test| self.verdict(test));
            let commits = verdict == Some(true) && cuts && self.b0 == level;
            if verdict != Some(false) && !commits && alternative != FAIL {
                self.p = at;
                return Screened::Open { clause, alternative };
            }
            tried += 1;
            // RETRY and TRUST count as TRY does.
            observer.step(self, Step::Try);
            if commits {
                observer.step(self, Step::Instruction);
                self.count_port(is_goal, observer);
                observer.step(self, Step::Cut { removed: 1 });
                break clause + 2;
            } else if alternative == FAIL {
                break clause;
            }
            observer.step(self, Step::Fail);
            self.count_port(is_goal, observer);
            self.count_port(is_redone, observer);
            self.b0 = level;
        };
        self.max_gnr.0 += u32::from(self.strategy.has_generations());
        self.leave_clause();
        Screened::Settled(next)
    }

    /// No one looks at it, so any port will do.
    #[inline(always)]
    fn count_port(&self, has_port: bool, observer: &mut impl Observer<Self>) {
        if observer.draws() && has_port {
            observer.step(self, Step::Port(Port::Exit));
        }
    }

    /// Whether `test` holds, unless it would have to bind or evaluate something.
    #[inline(always)]
    fn verdict(&mut self, test: &Test) -> Option<bool> {
        match *test {
            Test::Constant(constant, a) => {
                let term = self.argument(a);
                (!term.is_variable()).then_some(term == constant)
            }
            Test::Compare(relation, ref a, ref b) => {
                let (a, b) = (self.operand(a), self.operand(b));
                (a.has(Tag::Int) && b.has(Tag::Int)).then(|| relation.holds((a.0 as i64).cmp(&(b.0 as i64))))
            }
            Test::Is(kind, ref a) => Some(self.is(kind, a)),
        }
    }
}
