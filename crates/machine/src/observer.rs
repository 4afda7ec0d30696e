//! Who a machine reports to.
//!
//! An interpreter is compiled once for each observer type, so there are only two: one that counts and one that can
//! call back.

use crate::{Clock, Event, Machine};

/// Hears of each event of a run.
pub trait Observer<M: Machine> {
    /// `machine` has just done `event`.
    fn step(&mut self, machine: &M, event: M::Event);

    /// Whether [`Machine::run`] should return before its next instruction.
    fn wants_pause(&self) -> bool;

    /// Whether the machine may be drawn. If not, it can skip bookkeeping that only its view reads.
    /// The answer is the same for the whole of a run, and must not change events, counters or output.
    fn draws(&self) -> bool;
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
        self.steps += u64::from(event.grains().has(0));
    }

    #[inline(always)]
    fn wants_pause(&self) -> bool {
        self.steps >= self.pause_at
    }

    #[inline(always)]
    fn draws(&self) -> bool {
        false
    }
}

/// A [`Watcher`]'s state, which its callback reads and sets.
pub(crate) struct Watch {
    pub clock: Clock,
    /// A bit for each kind of mark seen since the callback last cleared it.
    pub marks: u16,
    /// The callback runs at every event from this tick on.
    pub wake_at: u64,
    /// The machine pauses at its first chance from this tick on.
    pub pause_at: u64,
}

impl Watch {
    pub fn at(clock: Clock) -> Self {
        Self { clock, marks: 0, wake_at: 0, pause_at: u64::MAX }
    }

    /// No more callbacks, and a pause as soon as possible.
    pub fn stop(&mut self) {
        self.wake_at = u64::MAX;
        self.pause_at = 0;
    }
}

type Callback<'a, M> = &'a mut dyn FnMut(&M, &<M as Machine>::Event, &mut Watch);

/// Keeps the clock, and calls back only at the ticks that the callback asks for.
pub(crate) struct Watcher<'a, M: Machine> {
    pub watch: Watch,
    pub draws: bool,
    pub callback: Callback<'a, M>,
}

impl<M: Machine> Watcher<'_, M> {
    #[cold]
    #[inline(never)]
    fn wake(&mut self, machine: &M, event: M::Event) {
        (self.callback)(machine, &event, &mut self.watch);
    }
}

impl<M: Machine> Observer<M> for Watcher<'_, M> {
    #[inline(always)]
    fn step(&mut self, machine: &M, event: M::Event) {
        self.watch.clock.advance(event.grains());
        if let Some(mark) = event.mark() {
            self.watch.marks |= 1 << mark;
        }
        if self.watch.clock.tick >= self.watch.wake_at {
            self.wake(machine, event);
        }
    }

    #[inline(always)]
    fn wants_pause(&self) -> bool {
        self.watch.clock.tick >= self.watch.pause_at
    }

    #[inline(always)]
    fn draws(&self) -> bool {
        self.draws
    }
}
