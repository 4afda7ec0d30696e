//! Looking for an event of some kind, in either direction, a window of the run at a time.

use cellstep_engine::{Instant, Run};
use cellstep_machine::{Access, Anchor, Clock, Position};
use serde::{Deserialize, Serialize};
use std::ops::{ControlFlow, Range};

const FIRST_WINDOW: u64 = 2_000;
const WIDEST_WINDOW: u64 = 250_000;
/// Events replayed before a window, to learn which line the run was on.
const RUN_UP: u64 = 100;

/// A direction in time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    /// Towards the start.
    Back,
    /// Towards the end.
    Forward,
}

/// How a slice of a search ended.
pub enum Progress<T> {
    /// There is more to search, or to index first.
    Unfinished,
    /// It is here.
    Found(T),
    /// There is none.
    Exhausted,
}

/// A kind of event.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// An arrival at one of these lines, counted from 1. A loop on one line arrives anew at each stop of the grain.
    Lines(Vec<usize>, Option<usize>),
    /// A stop on a grain, at a call depth less than this.
    Shallower(usize, u64),
    /// A write to this object.
    Write(Anchor),
    /// A decision. It is found at the step before, where it is asked about.
    Question,
    /// One with this mark.
    Mark(u8),
    /// A rise of this counter.
    Counter(usize),
    /// One that prints.
    Output,
}

/// A search under way.
pub struct Search {
    direction: Direction,
    target: Target,
    /// The bytes of the target's lines.
    lines: Vec<Range<usize>>,
    /// The tick nearest the unsearched part that has been searched.
    edge: u64,
    window: u64,
    /// As of the latest event: the line or the quantity that is watched, and the step.
    level: u64,
    step: Option<Clock>,
}

impl Search {
    /// A search of the run of `source` that starts beside the tick `from`.
    pub fn new(target: Target, direction: Direction, from: u64, source: &str) -> Self {
        let lines = if let Target::Lines(numbers, _) = &target { line_ranges(source, numbers) } else { Vec::new() };
        Self { direction, target, lines, edge: from, window: FIRST_WINDOW, level: 0, step: None }
    }

    /// Searches one more window, as far as `run` is indexed, for the nearest such event that `is_wanted`.
    pub fn advance(&mut self, run: &mut dyn Run, is_wanted: &mut dyn FnMut(Clock) -> bool) -> Progress<Clock> {
        let is_forward = self.direction == Direction::Forward;
        let (first, last) = match self.direction {
            Direction::Forward => (self.edge + 1, run.reach().tick.min(self.edge + self.window)),
            Direction::Back => (self.edge.saturating_sub(self.window).max(1), self.edge.saturating_sub(1)),
        };
        if first > last {
            return if is_forward && run.outcome().is_none() { Progress::Unfinished } else { Progress::Exhausted };
        }
        let goes_on = is_forward && self.window > FIRST_WINDOW;
        if !goes_on {
            (self.level, self.step) = (0, None);
        }
        let mut found = None;
        run.skim(Position::Tick(first.saturating_sub(if goes_on { 0 } else { RUN_UP })), &mut |instant| {
            let clock = instant.clock();
            if self.matches(instant) && clock.tick >= first && is_wanted(clock) {
                found = self.step.filter(|_| matches!(self.target, Target::Question)).or(Some(clock));
            }
            if clock.on.has(0) || clock.tick < first {
                self.step = Some(clock);
            }
            let is_done = clock.tick >= last || (found.is_some() && is_forward);
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        self.edge = if is_forward { last } else { first };
        self.window = WIDEST_WINDOW.min(self.window * 4);
        found.map_or(Progress::Unfinished, Progress::Found)
    }

    fn matches(&mut self, instant: &dyn Instant) -> bool {
        let is_on = |grain: usize| instant.clock().on.has(grain);
        let mut rises_to = |level: u64| level > std::mem::replace(&mut self.level, level);
        match self.target {
            Target::Lines(_, again) => instant.span().is_some_and(|span| {
                let line = self.lines.iter().position(|line| line.contains(&(span.start as usize)));
                let before = std::mem::replace(&mut self.level, line.map_or(0, |line| line as u64 + 1));
                line.is_some() && (self.level != before || again.is_some_and(is_on))
            }),
            Target::Shallower(grain, depth) => is_on(grain) && instant.call_depth_on(grain) < depth,
            Target::Write(wanted) => {
                let mut is_written = false;
                instant.touches(&mut |access, anchor| is_written |= access == Access::Write && anchor.overlaps(wanted));
                is_written
            }
            Target::Question => instant.question().is_some(),
            Target::Mark(mark) => instant.mark() == Some(mark),
            Target::Counter(counter) => rises_to(instant.counters().get(counter).map_or(0, |(_, value)| *value)),
            Target::Output => rises_to(instant.output().len() as u64),
        }
    }
}

fn line_ranges(source: &str, wanted: &[usize]) -> Vec<Range<usize>> {
    let mut end = 0;
    let ranges = source.split_inclusive('\n').map(|line| {
        end += line.len();
        end - line.len()..end
    });
    ranges.zip(1..).filter(|(_, number)| wanted.contains(number)).map(|(range, _)| range).collect()
}
