//! The few stops round the one on screen.
//!
//! Going back means restoring the whole store, which for a large one takes longer than a step should. So the stops
//! that the user is heading for are gathered between steps, and a step then needs no replay at all.

use crate::{OutputLine, transcript};
use cellstep_engine::{Run, Sight};
use cellstep_machine::{Clock, Position};
use cellstep_scene::{Diagram, Lens};
use std::ops::{ControlFlow, RangeInclusive};

/// A run of fewer ticks than this has a store too small to matter.
const LONG_RUN: u64 = 50_000;
/// Stops further apart than this, in ticks, cost more to gather than they save.
const DENSE: u64 = 200;
/// How many stops are ready on either side, and how many are gathered at once behind a user who is stepping back.
const BESIDE: u64 = 2;
const BATCH: u64 = 12;

type Seen = (Sight<Diagram>, Vec<OutputLine>);

/// Makes the frames of one run. It keeps the stops round the latest, so that a step needs no replay.
#[derive(Default)]
pub struct FrameBuilder {
    /// The grain and lens that they were seen through.
    through: (usize, Lens),
    seen: Vec<Seen>,
    /// The ticks of the sight shown before this one, and of this one.
    shown: [u64; 2],
}

fn is_at(clock: Clock, position: Position) -> bool {
    match position {
        Position::Stop { grain, index } => clock.on.has(grain) && clock.stops[grain] == index,
        _ => position == Position::Tick(clock.tick),
    }
}

impl FrameBuilder {
    /// What there is to see at `position`, with the end of the output.
    pub(crate) fn at(&mut self, run: &mut (dyn Run + 'static), position: Position, grain: usize, lens: &Lens) -> Seen {
        if (self.through.0, &self.through.1) != (grain, lens) {
            *self = Self { through: (grain, lens.clone()), ..Self::default() };
        }
        if let Some(index) = self.worth_keeping(run, position).filter(|_| self.find(position).is_none()) {
            let has_before = self.find(Position::Stop { grain, index: index.saturating_sub(1) }).is_some();
            self.gather(run, index, index.saturating_sub(u64::from(!has_before))..=index);
        }
        let seen = self.find(position).cloned();
        let seen =
            seen.unwrap_or_else(|| run.at(position, |it| (Sight::with_diagram(it, grain, lens), transcript(it))));
        self.shown = [self.shown[1], seen.0.clock.tick];
        seen
    }

    /// Gathers what the next steps from `position`, which is on screen, will show.
    pub fn look_ahead(&mut self, run: &mut dyn Run, position: Position) {
        let Some(index) = self.worth_keeping(run, position) else { return };
        let grain = self.through.0;
        let is_missing = |index: &u64| self.find(Position::Stop { grain, index: *index }).is_none();
        let came_from = self.find(Position::Tick(self.shown[0])).map(|(sight, _)| sight.clock.stops[grain]);
        let stops = if came_from == Some(index + 1) {
            (index.saturating_sub(BESIDE)..index).rfind(is_missing).map(|last| last.saturating_sub(BATCH)..=last)
        } else {
            let last = (index + BESIDE).min(run.reach().stops[grain] - 1);
            (index + 1..=last).find(is_missing).map(|first| first..=last)
        };
        stops.into_iter().for_each(|stops| self.gather(run, index, stops));
    }

    fn find(&self, position: Position) -> Option<&Seen> {
        self.seen.iter().find(|(sight, _)| is_at(sight.clock, position))
    }

    /// The number of the stop at `position`, if it is one whose neighbours are worth keeping.
    fn worth_keeping(&self, run: &dyn Run, position: Position) -> Option<u64> {
        let (reach, Position::Stop { grain, index }) = (run.reach(), position) else { return None };
        let is_long_and_dense = reach.tick >= LONG_RUN && reach.tick / DENSE <= reach.stops[grain];
        // The last stop is left out, since it changes when the run ends or keeps going.
        (grain == self.through.0 && index < reach.stops[grain] && is_long_and_dense).then_some(index)
    }

    /// Replays `stops`, and forgets those that are far from `index`.
    fn gather(&mut self, run: &mut dyn Run, index: u64, stops: RangeInclusive<u64>) {
        let ((grain, lens), (first, last)) = (self.through.clone(), (*stops.start(), *stops.end()));
        let is_kept = |stop: u64| stop.abs_diff(index) <= 2 * BATCH && !stops.contains(&stop);
        self.seen.retain(|(sight, _)| is_kept(sight.clock.stops[grain]));
        run.scan(Position::Stop { grain, index: first }, &mut |instant| {
            if instant.clock().on.has(grain) {
                self.seen.push((Sight::with_diagram(instant, grain, &lens), transcript(instant)));
            }
            if instant.clock().stops[grain] < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
}
