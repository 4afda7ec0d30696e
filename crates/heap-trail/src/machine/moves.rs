//! A fused run of `put_value` or `get_variable` instructions on the environment.

use super::Prolog;
use super::step::Step;
use crate::compile::instruction::{Label, Moves};
use cellstep_machine::Observer;

#[derive(Clone, Copy)]
pub enum Direction {
    /// From the environment to a register.
    Put,
    Get,
}

impl Prolog {
    /// Runs each move as an instruction. The first is at `label`.
    #[inline(always)]
    pub(super) fn run_moves(
        &mut self,
        moves: &Moves,
        direction: Direction,
        label: Label,
        observer: &mut impl Observer<Self>,
    ) {
        for (&(y, a), label) in moves.pairs.iter().take(moves.count.into()).zip(label..) {
            self.p = label;
            let (slot, register) = (self.process.y(y.into()), &mut self.x[a.into()]);
            match direction {
                Direction::Put => *register = *slot,
                Direction::Get => *slot = *register,
            }
            observer.step(self, Step::Instruction);
        }
    }
}
