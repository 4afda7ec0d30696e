//! The baseline: TreeCopy1 with an ordinary stack outside both trees.

use super::Stack;
use crate::machine::Copier;
use crate::machine::step::{ACCESS, CELL, Line};
use crate::machine::word::Address;
use cellstep_machine::Observer;

/// An entry here must say where its copy goes as well as what to copy, so it takes two words and twice the accesses.
pub struct OutsideStack;

impl Copier {
    /// Where the word at `height` on this copy's stack is.
    pub(crate) fn outside_index(&self, height: usize) -> usize {
        height * self.setup.copies + self.agent
    }
}

impl Stack for OutsideStack {
    #[inline(always)]
    fn is_empty(m: &Copier) -> bool {
        m.vars.height == 0
    }

    #[inline(always)]
    fn push(m: &mut Copier, oldcdr: Address, copycdr: Address, observer: &mut impl Observer<Copier>) {
        m.depth += 1;
        for (cell, line) in [(oldcdr, Line::PushOld), (copycdr, Line::PushCopy)] {
            m.memory.push_outside(m.outside_index(m.vars.height), cell.into());
            m.vars.height += 1;
            m.did(line, ACCESS, observer);
        }
    }

    #[inline(always)]
    fn pop(m: &mut Copier, observer: &mut impl Observer<Copier>) {
        m.vars.height -= 1;
        m.vars.copycell = m.memory.pop_outside(m.outside_index(m.vars.height));
        m.did(Line::PopCopy, ACCESS, observer);
        m.vars.height -= 1;
        m.vars.oldcell = m.memory.pop_outside(m.outside_index(m.vars.height));
        m.depth -= 1;
        m.did(Line::PopOld, ACCESS.and(CELL), observer);
    }
}
