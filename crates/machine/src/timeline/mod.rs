//! Any step of a run, by checkpoint and replay.
//!
//! One machine, the *head*, runs ahead and leaves checkpoints: that is indexing. A second, the *cursor*, is restored
//! from them and replayed to wherever the user looks.

mod checkpoints;
mod index;
mod samples;

use crate::watcher::{Watch, Watcher};
use crate::{Clock, Machine, Outcome, Position};
use checkpoints::Checkpoints;
use index::Head;
pub use samples::Sample;
use samples::Samples;
use std::ops::ControlFlow;

/// A replay that is longer than this, and dearer than a checkpoint, leaves one shortly before its target.
const LONG_REPLAY: u64 = 50_000;
const SHORTLY_BEFORE: u64 = 5_000;

/// A machine as it stood just after an event.
pub struct Moment<'a, M: Machine> {
    /// The machine.
    pub machine: &'a M,
    /// The event, or `None` at the start.
    pub event: Option<&'a M::Event>,
    /// When.
    pub clock: Clock,
}

/// A run that can be viewed at any point indexed so far.
pub struct Timeline<M: Machine> {
    /// `None` once the program has ended.
    head: Option<Head<M>>,
    /// A machine paused between instructions, with its clock unless it has ended.
    cursor: Option<(M, Option<Clock>)>,
    checkpoints: Checkpoints<M>,
    samples: Samples,
    /// The furthest point that can be viewed.
    reach: Clock,
    outcome: Option<Outcome>,
    max_steps: u64,
}

impl<M: Machine> Timeline<M> {
    /// A timeline of `machine` that stops after `max_steps` steps. Nothing is indexed yet.
    pub fn new(mut machine: M, max_steps: u64) -> Self {
        Self {
            checkpoints: Checkpoints::new(&mut machine),
            samples: Samples::new(Sample::of(&machine, Clock::START, 0)),
            head: Some(Head::new(machine)),
            cursor: None,
            reach: Clock::START,
            outcome: None,
            max_steps,
        }
    }

    /// The furthest point that can be viewed: the end, once there is an outcome.
    pub fn reach(&self) -> Clock {
        if self.outcome.is_some() { self.reach.ended() } else { self.reach }
    }

    /// How the run ended, once indexing has got there.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// Evenly spaced samples of the indexed part.
    pub fn samples(&self) -> &[Sample] {
        &self.samples.taken
    }

    /// The memory that checkpoints take beyond the program's own.
    pub fn checkpoint_bytes(&self) -> usize {
        self.checkpoints.bytes()
    }

    /// A new machine at the start of the run.
    pub fn restart(&self) -> M {
        self.checkpoints.start().restore(None)
    }

    /// Calls `visit` at `from` and at each later event, until it breaks or the reach is passed.
    /// A `from` past the reach means the reach.
    pub fn scan(&mut self, from: Position, visit: &mut dyn FnMut(Moment<M>) -> ControlFlow<()>) {
        let reach = self.reach();
        let mut from = if self.reach.ticks_to(from) > 0 { Position::Tick(reach.tick) } else { from };
        if Clock::START.ticks_to(from) == 0 {
            let (machine, clock) = self.cursor_before(from);
            let flow = visit(Moment { machine: &machine, event: None, clock });
            self.cursor = Some((machine, Some(clock)));
            if flow.is_break() || reach.tick == 0 {
                return;
            }
            from = Position::Tick(1);
        }
        let (mut machine, clock) = self.approach(from);
        let mut callback = |machine: &M, event: &M::Event, watch: &mut Watch| {
            let remaining = watch.clock.ticks_to(from);
            if remaining > 0 {
                watch.wake_at = watch.clock.tick + remaining;
                return;
            }
            let is_last = watch.clock.tick == reach.tick;
            let clock = if is_last { reach } else { watch.clock };
            if visit(Moment { machine, event: Some(event), clock }).is_break() || is_last {
                watch.stop();
            }
        };
        let (ending, watch) = Watcher::run(&mut machine, Watch::at(clock), true, &mut callback);
        self.cursor = Some((machine, ending.is_none().then_some(watch.clock)));
    }

    /// The latest machine available from which `position` is still to come.
    fn cursor_before(&mut self, position: Position) -> (M, Clock) {
        let checkpoint = self.checkpoints.before(position);
        match self.cursor.take() {
            Some((machine, Some(clock))) if clock.tick >= checkpoint.clock.tick && clock.ticks_to(position) > 0 => {
                (machine, clock)
            }
            spare => (checkpoint.restore(spare.map(|(machine, _)| machine)), checkpoint.clock),
        }
    }

    /// Like [`Timeline::cursor_before`], but if this is a step back and a long replay, makes the next one short.
    fn approach(&mut self, position: Position) -> (M, Clock) {
        let is_step_back =
            self.cursor.as_ref().is_some_and(|(_, clock)| match (clock.unwrap_or(self.reach), position) {
                (was, Position::Stop { grain, index }) => {
                    (index..index.saturating_add(SHORTLY_BEFORE)).contains(&was.stops[grain])
                }
                (was, Position::Tick(tick)) => (tick..tick.saturating_add(LONG_REPLAY)).contains(&was.tick),
                (_, Position::End) => false,
            });
        let (mut machine, clock) = self.cursor_before(position);
        let remaining = clock.ticks_to(position);
        if !is_step_back || remaining < LONG_REPLAY.max(checkpoints::cost_in_ticks(&mut machine)) {
            return (machine, clock);
        }
        let watch = Watch { wake_at: u64::MAX, pause_at: clock.tick + remaining - SHORTLY_BEFORE, ..Watch::at(clock) };
        let (ending, Watch { clock, .. }) = Watcher::run(&mut machine, watch, true, &mut |_, _, _| {});
        if ending.is_some() || clock.ticks_to(position) == 0 {
            // One long instruction ran past the target.
            self.cursor = Some((machine, None));
            return self.cursor_before(position);
        }
        self.checkpoints.set_nearby(&mut machine, clock);
        (machine, clock)
    }
}
