//! Replays the events before a position to a view's [`Recorder`].
//!
//! The run is divided into periods of [`View::RECORDED_TICKS`]. A recorder starts with each, and is shown in the next.

use cellstep_machine::{Clock, Moment, Position, Timeline};
use cellstep_scene::{Recorder, View};
use std::ops::ControlFlow::{self, Break, Continue};

type Visit<'a, M> = &'a mut dyn FnMut(Moment<M>, Option<&dyn Recorder<M>>) -> ControlFlow<()>;

/// Like [`Timeline::scan`], with the recorder that is shown at each event.
pub(crate) fn scan<M: View>(timeline: &mut Timeline<M>, from: Position, visit: Visit<M>) {
    if scan_after(timeline, tick_near(timeline, from), from, visit) {
        return;
    }
    let mut tick = 0;
    timeline.scan(from, &mut |moment| {
        tick = moment.clock.tick;
        Break(())
    });
    scan_after(timeline, tick, from, visit);
}

/// Records from early enough for the tick `guess`. Gives `false`, with nothing visited, if that is too late for `from`.
fn scan_after<M: View>(timeline: &mut Timeline<M>, guess: u64, from: Position, visit: Visit<M>) -> bool {
    let start_for = |tick: u64| (tick / M::RECORDED_TICKS).saturating_sub(1) * M::RECORDED_TICKS;
    let (start, last) = (start_for(guess), timeline.reach().tick);
    let (mut older, mut newer): (Option<Box<dyn Recorder<M>>>, _) = (None, None);
    let mut is_in_time = true;
    timeline.scan(Position::Tick(start), &mut |moment| {
        let Moment { machine, event, clock } = moment;
        if let Some(event) = event {
            older.iter_mut().chain(&mut newer).for_each(|recorder| recorder.record(machine, event));
        }
        if clock.tick % M::RECORDED_TICKS == 0 {
            older = std::mem::replace(&mut newer, machine.recorder());
        }
        if clock.ticks_to(from) > 0 && clock.tick < last {
            return Continue(());
        }
        is_in_time = start_for(clock.tick) >= start;
        if is_in_time { visit(moment, older.as_deref().or(newer.as_deref())) } else { Break(()) }
    });
    is_in_time
}

/// The tick of `position`, estimated from the samples on either side of it.
fn tick_near<M: View>(timeline: &Timeline<M>, position: Position) -> u64 {
    let (samples, reach) = (timeline.samples(), timeline.reach());
    let (grain, index) = match position {
        _ if reach.ticks_to(position) > 0 => return reach.tick,
        Position::Stop { grain, index } => (grain, index),
        _ => return Clock::START.ticks_to(position),
    };
    let later = samples.partition_point(|sample| sample.clock.stops[grain] < index);
    let Some(before) = later.checked_sub(1).map(|earlier| samples[earlier].clock) else { return 0 };
    let after = samples.get(later).map_or(reach, |sample| sample.clock);
    let part = (index - before.stops[grain]) as f64 / (after.stops[grain] - before.stops[grain]) as f64;
    // Starting too early costs some recording, and too late a second replay.
    before.tick + ((part - 0.05) * (after.tick - before.tick) as f64) as u64
}
