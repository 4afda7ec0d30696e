//! The loop over one list's atoms, which both strategies use.
//!
//! A search can be paused at any candidate, so its loops are kept on a stack of choices and not on Rust's. Each method
//! returns the instruction at which to go on, or `NONE` to go round the newest loop again.

use crate::compile::code::{Code, Op, Reg};
use crate::machine::graph::NONE;
use crate::machine::step::Step;
use crate::machine::{Choice, Rewriter};
use cellstep_machine::Observer;

impl Rewriter {
    /// Enters a loop over the list that starts with `first`. Its body follows the instruction at `pc`.
    #[inline(always)]
    pub(crate) fn for_each(
        &mut self,
        pc: u32,
        to: Reg,
        first: u32,
        is_atom: bool,
        observer: &mut impl Observer<Self>,
    ) -> u32 {
        if first == NONE {
            if observer.draws() {
                self.spent = None;
            }
            self.dead_end(pc, Step::Exhausted(pc), observer);
            return NONE;
        }
        let (trail, matched) = (self.trail.len() as u32, self.matched);
        self.choices.push(Choice { pc, tried: 0, trail, matched, dead_ends: [0; 4] });
        self.take(pc, to, first, is_atom, observer)
    }

    /// Takes what the body of the newest loop matched out of the registers, and moves on to its next candidate.
    #[inline(always)]
    pub(crate) fn next_candidate(&mut self, code: &Code, choice: Choice, observer: &mut impl Observer<Self>) -> u32 {
        self.matched = choice.matched;
        while self.trail.len() > choice.trail as usize {
            self.registers[self.trail.pop().unwrap_or(0) as usize].at = NONE;
        }
        self.members.clear();
        match code.ops[choice.pc as usize] {
            Op::FindAtom { to, .. } => self.take(choice.pc, to, self.graph.atom(self.at(to)).next, true, observer),
            Op::AnyMem { to, .. } => self.take(choice.pc, to, self.graph.membrane(self.at(to)).next, false, observer),
            _ => unreachable!("only these two make a choice"),
        }
    }

    /// Runs the body on `candidate`. At the end of the list the loop fails, and the one round it goes on.
    #[inline(always)]
    fn take(&mut self, pc: u32, to: Reg, candidate: u32, is_atom: bool, observer: &mut impl Observer<Self>) -> u32 {
        self.set(to, candidate);
        if candidate == NONE {
            let spent = self.choices.pop();
            if observer.draws() {
                self.spent = spent;
            }
            self.dead_end(pc, Step::Exhausted(pc), observer);
            return NONE;
        }
        self.candidates += u64::from(is_atom);
        observer.step(self, Step::Took(pc));
        pc + 1
    }

    /// Gives up the newest candidate because of the instruction at `pc`, or the rule if there is none.
    #[inline(always)]
    pub(crate) fn dead_end(&mut self, pc: u32, step: Step, observer: &mut impl Observer<Self>) {
        let Some(choice) = self.choices.last_mut() else { return observer.step(self, Step::GaveUp(pc)) };
        choice.dead_ends[choice.tried as usize % 4] = pc;
        choice.tried += 1;
        self.backtracks += 1;
        observer.step(self, step);
    }
}
