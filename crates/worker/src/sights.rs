//! The few stops round the one on screen.
//!
//! Going back means restoring the whole store, which for a large one takes longer than a step should. So a replay of a
//! long run also keeps what it sees just before and after its target, and most steps then need no replay at all.

use cellstep_engine::{Run, Sight};
use cellstep_machine::{Clock, Position};
use cellstep_protocol::OutputLine;
use cellstep_scene::Lens;
use std::ops::ControlFlow;

/// A run of fewer ticks than this has a store too small to matter.
const LONG_RUN: u64 = 50_000;
/// Stops further apart than this, in ticks, cost more to gather than they save.
const DENSE: u64 = 200;
/// How many stops are kept on each side of a seek, and ahead of a user who is stepping.
const BESIDE: u64 = 2;
const AHEAD: u64 = 24;
/// How much of the end of the output is shown.
const OUTPUT_BYTES: usize = 6_000;
const OUTPUT_LINES: usize = 120;

type Seen = (Sight, Vec<OutputLine>);

#[derive(Default)]
pub struct Sights {
    /// The grain and lens that they were seen through.
    through: (usize, Lens),
    seen: Vec<Seen>,
}

fn is_at(clock: Clock, position: Position) -> bool {
    match position {
        Position::Stop { grain, index } => clock.on.has(grain) && clock.stops[grain] == index,
        _ => position == Position::Tick(clock.tick),
    }
}

impl Sights {
    /// What there is to see at `position`, with the end of the output.
    pub fn at(&mut self, run: &mut (dyn Run + 'static), position: Position, grain: usize, lens: &Lens) -> Seen {
        if (self.through.0, &self.through.1) != (grain, lens) {
            *self = Self { through: (grain, lens.clone()), seen: Vec::new() };
        }
        if self.find(position).is_none() {
            self.gather(run, position);
        }
        self.find(position)
            .cloned()
            .unwrap_or_else(|| run.at(position, |it| (Sight::of(it, grain, lens), tail(it.output()))))
    }

    fn find(&self, position: Position) -> Option<&Seen> {
        self.seen.iter().find(|(sight, _)| is_at(sight.clock, position))
    }

    fn gather(&mut self, run: &mut dyn Run, position: Position) {
        let (reach, (grain, lens)) = (run.reach(), self.through.clone());
        let Position::Stop { grain: own, index } = position else { return };
        // The last stop is left out, since it changes when the run ends or keeps going.
        if own != grain
            || index >= reach.stops[grain]
            || reach.tick < LONG_RUN
            || reach.tick / DENSE > reach.stops[grain]
        {
            return;
        }
        let has = |index| self.find(Position::Stop { grain, index }).is_some();
        let (first, last) = match (has(index + 1), index > 0 && has(index - 1)) {
            (true, _) => (index.saturating_sub(AHEAD), index),
            (_, true) => (index, index + AHEAD / 2),
            _ => (index.saturating_sub(BESIDE), index + BESIDE),
        };
        let last = last.min(reach.stops[grain] - 1);
        self.seen.retain(|(sight, _)| {
            sight.clock.stops[grain].abs_diff(index) <= AHEAD && !(first..=last).contains(&sight.clock.stops[grain])
        });
        run.scan(Position::Stop { grain, index: first }, &mut |instant| {
            if instant.clock().on.has(grain) {
                self.seen.push((Sight::of(instant, grain, &lens), tail(instant.output())));
            }
            if instant.clock().stops[grain] < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
}

fn tail(output: &[u8]) -> Vec<OutputLine> {
    let is_boundary = |at: &usize| output.get(*at).is_none_or(|byte| byte & 0xc0 != 0x80);
    let start = (output.len().saturating_sub(OUTPUT_BYTES)..).find(is_boundary).unwrap_or(0);
    let mut offset = output.len();
    let line = |line: &[u8]| {
        offset -= line.len();
        OutputLine { offset, text: String::from_utf8_lossy(line).trim_end_matches('\n').into() }
    };
    let mut lines: Vec<_> =
        output[start..].split_inclusive(|byte| *byte == b'\n').rev().take(OUTPUT_LINES).map(line).collect();
    lines.reverse();
    lines
}
