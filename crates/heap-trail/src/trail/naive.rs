//! A heap with no generations. Only compiled code can know that a slot is young, and only if it made the slot.

use crate::machine::Prolog;
use crate::term::Word;

impl Prolog {
    /// Control has entered another clause, or passed a choice point.
    #[inline(always)]
    pub(crate) fn leave_clause(&mut self) {
        self.clause_start = self.fresh;
    }

    #[inline(always)]
    pub(super) fn is_from_this_clause(&self, unbound: Word) -> bool {
        self.age(unbound) <= self.age(self.clause_start)
    }
}
