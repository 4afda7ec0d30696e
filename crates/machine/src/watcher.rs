//! The observer that keeps the clock and calls back. An event costs it one addition and one test.

use crate::{Batch, Clock, Event, Grains, MAX_GRAINS, Machine, Observer, Outcome};

const LANE_BITS: usize = 10;
/// The most events that a lane can count.
const LANE: u64 = (1 << LANE_BITS) - 1;
/// Where the countdown starts in a tally, above a lane for each grain.
const COUNTDOWN: usize = LANE_BITS * MAX_GRAINS;
const RUN_OUT: u64 = 1 << 63;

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

/// A watch whose clock lags by the events in `tally`.
struct Timer {
    /// A lane of stops for each grain, under a count of events that reaches the sign bit when the timer runs out.
    tally: u64,
    /// For how many events it was wound.
    wound: u64,
    /// How many events were quiet then.
    quiet: u64,
    wants_pause: bool,
    watch: Watch,
}

impl Timer {
    /// What one event adds to the tally. The product has grain k's bit at the foot of lane k, among others.
    #[inline(always)]
    fn share(grains: Grains) -> u64 {
        const fn every(bits: usize) -> u64 {
            ((1 << (bits * MAX_GRAINS)) - 1) / ((1 << bits) - 1)
        }
        (u64::from(grains.bits()) * const { every(LANE_BITS - 1) }) & const { every(LANE_BITS) } | 1 << COUNTDOWN
    }

    #[inline(always)]
    fn elapsed(&self) -> u64 {
        (self.tally >> COUNTDOWN) + self.wound - (RUN_OUT >> COUNTDOWN)
    }

    /// Brings the clock up to date. The timer then has to be wound.
    #[inline(never)]
    fn settle(&mut self) {
        self.watch.clock.tick += self.elapsed();
        for (grain, stops) in self.watch.clock.stops.iter_mut().enumerate() {
            *stops += self.tally >> (grain * LANE_BITS) & LANE;
        }
    }

    /// Sets the timer to run out at the next callback or pause, or before a lane can overflow.
    #[inline(never)]
    fn wind(&mut self) {
        let Watch { clock, wake_at, pause_at, .. } = self.watch;
        let (to_wake, to_pause) = (wake_at.saturating_sub(clock.tick).max(1), pause_at.saturating_sub(clock.tick));
        self.wants_pause = to_pause == 0;
        self.quiet = to_pause.min(to_wake - 1);
        self.wound = to_wake.min(if self.wants_pause { LANE } else { to_pause.min(LANE) });
        self.tally = RUN_OUT - (self.wound << COUNTDOWN);
    }

    #[inline(always)]
    fn add(&mut self, Batch { events, stops, last, marks }: Batch) {
        self.watch.marks |= marks;
        if events > 0 {
            self.watch.clock.on = last;
        }
        if events >= self.wound - self.elapsed() {
            return self.add_many(events, stops);
        }
        let [a, b, c, d, e] = stops;
        let lanes = a | b << LANE_BITS | c << (2 * LANE_BITS) | d << (3 * LANE_BITS) | e << (4 * LANE_BITS);
        self.tally += lanes | events << COUNTDOWN;
    }

    #[cold]
    #[inline(never)]
    fn add_many(&mut self, events: u64, stops: [u64; MAX_GRAINS]) {
        self.settle();
        self.watch.clock.tick += events;
        for (total, stops) in self.watch.clock.stops.iter_mut().zip(stops) {
            *total += stops;
        }
        self.wind();
    }
}

type Callback<'a, M> = &'a mut dyn FnMut(&M, &<M as Machine>::Event, &mut Watch);

/// Keeps the clock, and calls back only at the ticks that the callback asks for.
pub(crate) struct Watcher<'a, M: Machine> {
    timer: Timer,
    draws: bool,
    callback: Callback<'a, M>,
}

impl<'a, M: Machine> Watcher<'a, M> {
    /// Runs `machine` until it pauses or ends. Gives its ending, and the watch as it then stands.
    #[inline(never)]
    pub fn run(machine: &mut M, watch: Watch, draws: bool, callback: Callback<'a, M>) -> (Option<Outcome>, Watch) {
        let timer = Timer { tally: 0, wound: 0, quiet: 0, wants_pause: false, watch };
        let mut watcher = Self { timer, draws, callback };
        watcher.timer.wind();
        let outcome = machine.run(&mut watcher);
        watcher.timer.settle();
        (outcome, watcher.timer.watch)
    }

    #[cold]
    #[inline(never)]
    fn wake(&mut self, machine: &M, event: M::Event) {
        self.timer.settle();
        let watch = &mut self.timer.watch;
        if watch.clock.tick >= watch.wake_at {
            (self.callback)(machine, &event, watch);
        }
        self.timer.wind();
    }
}

impl<M: Machine> Observer<M> for Watcher<'_, M> {
    #[inline(always)]
    fn step(&mut self, machine: &M, event: M::Event) {
        let (timer, grains) = (&mut self.timer, event.grains());
        timer.watch.clock.on = grains;
        if let Some(mark) = event.mark() {
            timer.watch.marks |= 1 << mark;
        }
        timer.tally += Timer::share(grains);
        if timer.tally >= RUN_OUT {
            self.wake(machine, event);
        }
    }

    #[inline(always)]
    fn wants_pause(&self) -> bool {
        self.timer.wants_pause
    }

    #[inline(always)]
    fn draws(&self) -> bool {
        self.draws
    }

    #[inline(always)]
    fn quiet_events(&self) -> u64 {
        self.timer.quiet.saturating_sub(self.timer.elapsed())
    }

    #[inline(always)]
    fn step_batch(&mut self, batch: Batch) {
        debug_assert!(batch.events <= self.quiet_events(), "a batch hides an event that is due to be seen");
        self.timer.add(batch);
    }
}
