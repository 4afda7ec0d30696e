//! The baseline: TreeCopy1 with an ordinary stack outside both trees.

use super::Stack;
use crate::machine::Copier;
use crate::machine::step::Step;
use crate::machine::word::Address;
use cellstep_machine::Observer;

/// An entry here must say where its copy goes as well as what to copy, so it takes two words and twice the accesses.
pub struct OutsideStack;

impl Stack for OutsideStack {
    #[inline(always)]
    fn is_empty(m: &Copier) -> bool {
        m.memory.outside.is_empty()
    }

    #[inline(always)]
    fn push(m: &mut Copier, oldcdr: Address, copycdr: Address, observer: &mut impl Observer<Copier>) {
        m.depth += 1;
        m.memory.push_outside(oldcdr.into());
        observer.step(m, Step::PushOld);
        m.memory.push_outside(copycdr.into());
        observer.step(m, Step::PushCopy);
    }

    #[inline(always)]
    fn pop(m: &mut Copier, observer: &mut impl Observer<Copier>) {
        m.vars.copycell = m.memory.pop_outside();
        observer.step(m, Step::PopCopy);
        m.vars.oldcell = m.memory.pop_outside();
        m.depth -= 1;
        observer.step(m, Step::PopOld);
    }
}
