//! Running to the end with no one watching.

use crate::watcher::{Watch, Watcher};
use crate::{Clock, Counters, Machine, Outcome, limits};

/// The result of a whole run.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// How it ended.
    pub outcome: Outcome,
    /// Steps on the fine grain.
    pub steps: u64,
    /// What the program wrote.
    pub output: String,
    /// The final counters.
    pub counters: Counters,
}

impl Report {
    fn of(machine: &impl Machine, outcome: Outcome, steps: u64) -> Self {
        let output = String::from_utf8_lossy(machine.output()).into_owned();
        Self { outcome, steps, output, counters: machine.counters() }
    }
}

/// Runs `machine` flat out, for at most `max_steps` steps.
pub fn finish<M: Machine>(machine: &mut M, max_steps: u64) -> Report {
    finish_with_progress(machine, max_steps, &mut |_| {})
}

/// Like [`finish`], and natively tells `progress` the count of steps every few million.
pub fn finish_with_progress<M: Machine>(machine: &mut M, max_steps: u64, progress: &mut dyn FnMut(u64)) -> Report {
    let (steps, outcome) = run_most_of_the_way(machine, max_steps, progress);
    if let Some(outcome) = outcome {
        return Report::of(machine, outcome, steps);
    }
    // The limit may fall inside an instruction. Note how things stand there, and see whether another event follows.
    let at_limit = |machine: &M, steps| Report::of(machine, limits::out_of_steps(max_steps), steps);
    let mut limited = (steps >= max_steps).then(|| at_limit(machine, steps));
    let mut exceeded = false;
    let mut callback = |machine: &M, _: &M::Event, watch: &mut Watch| {
        if limited.is_some() {
            exceeded = true;
            watch.stop();
        } else if watch.clock.steps() == max_steps {
            limited = Some(at_limit(machine, max_steps));
        } else {
            watch.wake_at = watch.clock.tick.saturating_add(max_steps - watch.clock.steps());
        }
    };
    let mut clock = Clock::START;
    clock.stops[0] = steps;
    let (outcome, watch) = Watcher::run(machine, Watch::at(clock), false, &mut callback);
    let steps = watch.clock.steps();
    match (outcome, limited) {
        (Some(outcome), _) if !exceeded => Report::of(machine, outcome, steps),
        (_, limited) => limited.unwrap_or_else(|| at_limit(machine, steps)),
    }
}

/// Runs with the cheapest observer until near the limit. Only an instruction longer than the margin overshoots it.
#[cfg(not(target_arch = "wasm32"))]
fn run_most_of_the_way<M: Machine>(
    machine: &mut M,
    max_steps: u64,
    progress: &mut dyn FnMut(u64),
) -> (u64, Option<Outcome>) {
    const MARGIN: u64 = 10_000_000;
    const SLICE: u64 = 5_000_000;
    let (mut observer, near) = (crate::observer::Unwatched { steps: 0, pause_at: 0 }, max_steps.saturating_sub(MARGIN));
    while observer.steps < near {
        observer.pause_at = near.min(observer.steps + SLICE);
        if let Some(outcome) = machine.run(&mut observer) {
            return (observer.steps, Some(outcome));
        }
        progress(observer.steps);
    }
    (observer.steps, None)
}

/// In the browser, a second copy of every interpreter would cost more download than it saves time.
#[cfg(target_arch = "wasm32")]
fn run_most_of_the_way<M: Machine>(_: &mut M, _: u64, _: &mut dyn FnMut(u64)) -> (u64, Option<Outcome>) {
    (0, None)
}
