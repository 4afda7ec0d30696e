//! The plot under the slider, at any zoom.

use cellstep_engine::Run;
use cellstep_machine::{Clock, Position};
use cellstep_protocol::{Column, Strip};
use std::ops::ControlFlow;

const COLUMNS: u64 = 300;
/// A range up to about this many ticks long is replayed, for exact figures. A longer one is drawn from samples.
const REPLAYED_TICKS: u64 = 200_000;

pub fn strip(run: &mut dyn Run, grain: usize, (from, to): (u64, u64)) -> Strip {
    let width = (to - from).div_ceil(COLUMNS).max(1);
    let mut columns: Vec<Column> = Vec::new();
    let mut add = |clock: Clock, level: u64, marks: u16| {
        let stop = clock.next_stop(grain).clamp(from, to);
        let stop = stop - (stop - from) % width;
        match columns.last_mut().filter(|last| last.stop == stop) {
            // A column of one stop shows the level as the stop is reached.
            Some(last) => {
                *last = Column {
                    stop,
                    level: if width == 1 { level } else { last.level.max(level) },
                    marks: last.marks | marks,
                }
            }
            None => columns.push(Column { stop, level, marks }),
        }
    };
    let samples = run.samples();
    let first = samples.partition_point(|sample| sample.clock.stops[grain] < from);
    let past = samples.partition_point(|sample| sample.clock.next_stop(grain) <= to);
    let tick = |sample: usize| samples.get(sample).map_or(run.reach().tick, |sample| sample.clock.tick);
    if past.saturating_sub(first) as u64 > COLUMNS || tick(past) - tick(first.saturating_sub(1)) > REPLAYED_TICKS {
        samples.iter().take(past).skip(first).for_each(|sample| add(sample.clock, sample.level, sample.marks));
    } else {
        run.skim(Position::Stop { grain, index: from }, &mut |instant| {
            add(instant.clock(), instant.level(), instant.mark().map_or(0, |mark| 1 << mark));
            if instant.clock().stops[grain] < to { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    Strip { range: (from, to), columns }
}
