//! The paper's Algorithms 1 and 2, and the variant for processes.
//!
//! GNR is the newest choice point's number. It is kept as the word UNDF(GNR), ready to be stored in each new slot.

use super::Strategy;
use crate::machine::Prolog;
use crate::term::Generation;

impl Prolog {
    #[inline(always)]
    pub(crate) fn gnr(&self) -> Generation {
        self.fresh.generation()
    }

    #[inline(always)]
    pub(crate) fn set_gnr(&mut self, generation: Generation) {
        self.fresh = self.fresh.with_generation(generation);
    }

    /// A slot is trailed only if it is older than the newest choice point: backtracking discards anything younger.
    #[inline(always)]
    pub(super) fn is_of_an_older_generation(&self, slot: Generation) -> bool {
        self.gnr() > slot
    }

    /// A higher generation may be another process's, so only the very same one is known to be young.
    #[inline(always)]
    pub(super) fn is_of_another_generation(&self, slot: Generation) -> bool {
        self.gnr() != slot || slot == Generation(0)
    }

    /// Whether TRY has no number left to give.
    #[inline(always)]
    pub(crate) fn generations_are_spent(&self) -> bool {
        self.max_gnr >= self.last_generation
    }

    /// TRY. Algorithm 1 is `GNR++`, which is the same with a MaxGNR that always equals GNR.
    #[inline(always)]
    pub(crate) fn next_generation(&mut self) {
        if self.strategy.has_generations() {
            self.max_gnr.0 += 1;
            self.set_gnr(self.max_gnr);
        }
    }

    /// TRUST, given the generation of the choice point that is now the newest.
    #[inline(always)]
    pub(crate) fn generation_after_trust(&mut self, newest: Generation) {
        self.set_gnr(newest);
        // The sound strategies leave MaxGNR: slots made under a cut choice point may still carry a higher number.
        if matches!(self.strategy, Strategy::Gen1 | Strategy::Gen2Printed) {
            self.max_gnr = newest;
        }
    }

    /// CUT. Slots of the generations that it cuts live on, which Algorithm 1 does not allow for.
    #[inline(always)]
    pub(crate) fn generation_after_cut(&mut self, newest: Generation) {
        self.set_gnr(newest);
        if self.strategy == Strategy::Gen1 {
            self.max_gnr = newest;
        }
    }
}
