//! From a predicate's entry to one of its clauses: the switches on its first argument, and then TRY.

use super::screen::Screened;
use super::step::Step;
use super::{Attempt, Prolog, require};
use crate::compile::code::Code;
use crate::compile::instruction::{FAIL, Instruction, Instruction::*, Label};
use crate::term::Tag;
use cellstep_machine::Observer;

impl Prolog {
    /// Ends a switch or a test by going to `target`.
    #[inline(always)]
    pub(super) fn branch(&mut self, target: Label, observer: &mut impl Observer<Self>) -> Attempt<usize> {
        require(target != FAIL)?;
        observer.step(self, Step::Switch { target });
        Ok(target as usize)
    }

    /// Runs whichever of those instructions come at `next`, with no dispatch between them. Returns where to go on.
    #[inline(always)]
    pub(super) fn select_clause(
        &mut self,
        code: &Code,
        instructions: &[Instruction],
        mut next: usize,
        observer: &mut impl Observer<Self>,
    ) -> Attempt<usize> {
        if let SwitchOnTerm(constant, list, structure) = instructions[next] {
            let first = self.argument(0);
            (self.p, self.x[0]) = (next as Label, first);
            if first.has(Tag::List) {
                return self.branch(list, observer);
            }
            let bound = if first.has(Tag::Structure) { structure } else { constant };
            next = self.branch(if first.is_variable() { self.p + 1 } else { bound }, observer)?;
            if let SwitchOnConstant(table, otherwise) | SwitchOnStructure(table, otherwise) = instructions[next] {
                self.p = next as Label;
                let key = self.memory().key(first).unwrap_or_default();
                next = self.branch(code.tables[table as usize].get(key.0).unwrap_or(otherwise), observer)?;
            }
        }
        let Choose(arity, clause, alternative, guards) = instructions[next] else { return Ok(next) };
        self.p = next as Label;
        let mut choice = Screened::Open { clause, alternative };
        if guards != 0 && self.may_screen(observer) {
            choice = self.screen(&code.guards[guards as usize - 1..], observer);
        }
        match choice {
            Screened::Settled(label) => Ok(label as usize),
            Screened::Open { clause, alternative } => {
                self.push_choice_inline(alternative, arity.into(), observer);
                observer.step(self, Step::Try);
                Ok(clause as usize)
            }
        }
    }
}
