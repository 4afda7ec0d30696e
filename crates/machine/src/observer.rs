//! Who a machine reports to.
//!
//! An interpreter is compiled once for each observer type, so there are only two: one that counts and one that can
//! call back.

use crate::{Grains, MAX_GRAINS, Machine};

/// Hears of each event of a run.
pub trait Observer<M: Machine> {
    /// `machine` has just done `event`.
    fn step(&mut self, machine: &M, event: M::Event);

    /// Whether [`Machine::run`] should return before its next instruction.
    fn wants_pause(&self) -> bool;

    /// Whether the machine may be drawn. If not, it can skip bookkeeping that only its view reads.
    /// The answer is the same for the whole of a run, and must not change steps, counters or output.
    fn draws(&self) -> bool;

    /// How many of the next events no one will look at: none of them is drawn, and no pause is due before the last.
    ///
    /// Up to this many may be reported together by [`Observer::step_batch`], so a machine can run fused instructions
    /// even while it is watched. They must leave it as the plain ones would, in all that a view reads.
    fn quiet_events(&self) -> u64 {
        0
    }

    /// The machine has just done a batch of events, at most [`Observer::quiet_events`] of them.
    fn step_batch(&mut self, batch: Batch) {
        debug_assert_eq!(batch.events, 0, "this observer has to hear of each event");
    }
}

/// Consecutive events, summed up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Batch {
    /// How many there are.
    pub events: u64,
    /// How many of them are stops on each grain.
    pub stops: [u64; MAX_GRAINS],
    /// The grains of the last one.
    pub last: Grains,
    /// A bit for each kind of mark among them.
    pub marks: u16,
}

impl Batch {
    /// This batch and then `count` unmarked events, each a stop on `grains`.
    #[inline(always)]
    pub fn then(self, count: u64, grains: Grains) -> Self {
        let [a, b, c, d, e] = self.stops;
        let on = |grain: usize| count * u64::from(grains.has(grain));
        let stops = [a + on(0), b + on(1), c + on(2), d + on(3), e + on(4)];
        Self { events: self.events + count, stops, last: if count > 0 { grains } else { self.last }, ..self }
    }
}

/// Counts steps and nothing else, so that events compile away.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) struct Unwatched {
    pub steps: u64,
    pub pause_at: u64,
}

#[cfg(not(target_arch = "wasm32"))]
impl<M: Machine> Observer<M> for Unwatched {
    #[inline(always)]
    fn step(&mut self, _: &M, event: M::Event) {
        self.steps += u64::from(crate::Event::grains(&event).has(0));
    }

    #[inline(always)]
    fn wants_pause(&self) -> bool {
        self.steps >= self.pause_at
    }

    #[inline(always)]
    fn draws(&self) -> bool {
        false
    }

    #[inline(always)]
    fn quiet_events(&self) -> u64 {
        self.pause_at.saturating_sub(self.steps)
    }

    #[inline(always)]
    fn step_batch(&mut self, batch: Batch) {
        self.steps += batch.stops[0];
    }
}
