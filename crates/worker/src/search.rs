//! Looking for the nearest event of some kind, in either direction, a window of the run at a time.

use cellstep_engine::{Instant, Run};
use cellstep_machine::{Access, Anchor, Clock, Message, Position};
use cellstep_protocol::{Direction, Seek};
use std::ops::{ControlFlow, Range};

const FIRST_WINDOW: u64 = 2_000;
const WIDEST_WINDOW: u64 = 250_000;
/// Events replayed before a window, to learn which line the run was on.
const RUN_UP: u64 = 100;

/// How a slice of a search ended.
pub enum Progress<T> {
    Unfinished,
    Found(T),
    Exhausted,
}

enum Test {
    /// The bytes of the lines that have breakpoints.
    Arrives(Vec<Range<usize>>),
    /// A stop on a grain, at a call depth less than this.
    Shallower(usize, u64),
    Writes(Anchor),
    Decides,
}

pub struct Search {
    pub lane: usize,
    direction: Direction,
    test: Test,
    shared_grain: usize,
    /// The tick nearest the unsearched part that has been searched.
    edge: u64,
    window: u64,
}

impl Search {
    /// A search that starts beside `here`, for a user who steps on `grain`.
    pub fn new(
        lane: usize,
        direction: Direction,
        seek: Seek,
        here: &dyn Instant,
        source: &str,
        [grain, shared_grain]: [usize; 2],
    ) -> Self {
        let test = match seek {
            Seek::Breakpoint(lines) => Test::Arrives(line_ranges(source, &lines)),
            Seek::Over => Test::Shallower(grain, here.call_depth_on(grain) + 1),
            Seek::Out => Test::Shallower(grain, here.call_depth_on(grain)),
            Seek::Write(anchor) => Test::Writes(anchor),
            Seek::Question => Test::Decides,
        };
        Self { lane, direction, test, shared_grain, edge: here.clock().tick, window: FIRST_WINDOW }
    }

    /// Searches one more window, as far as `run` is indexed.
    pub fn advance(&mut self, run: &mut dyn Run) -> Progress<Clock> {
        let (first, last) = match self.direction {
            Direction::Forward => (self.edge + 1, run.reach().tick.min(self.edge + self.window)),
            Direction::Back => (self.edge.saturating_sub(self.window).max(1), self.edge.saturating_sub(1)),
        };
        if first > last {
            let is_waiting = self.direction == Direction::Forward && run.outcome().is_none();
            return if is_waiting { Progress::Unfinished } else { Progress::Exhausted };
        }
        let (mut found, mut line, mut last_step) = (None, None, None);
        run.skim(Position::Tick(first.saturating_sub(RUN_UP)), &mut |instant| {
            let clock = instant.clock();
            if self.matches(instant, &mut line) && clock.tick >= first {
                // A question is asked on the step before its answer.
                found = last_step.filter(|_| matches!(self.test, Test::Decides)).or(Some(clock));
            }
            if clock.on.has(0) || clock.tick < first {
                last_step = Some(clock);
            }
            let is_done = clock.tick >= last || (found.is_some() && self.direction == Direction::Forward);
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        self.edge = if self.direction == Direction::Forward { last } else { first };
        self.window = WIDEST_WINDOW.min(self.window * 4);
        found.map_or(Progress::Unfinished, Progress::Found)
    }

    /// `line` is the breakpoint on whose line the latest event with a span was.
    fn matches(&self, instant: &dyn Instant, line: &mut Option<usize>) -> bool {
        match &self.test {
            Test::Arrives(lines) => instant.span().is_some_and(|span| {
                let before =
                    std::mem::replace(line, lines.iter().position(|line| line.contains(&(span.start as usize))));
                // A loop on one line arrives anew at each shared stop.
                line.is_some() && (*line != before || instant.clock().on.has(self.shared_grain))
            }),
            Test::Shallower(grain, depth) => instant.clock().on.has(*grain) && instant.call_depth_on(*grain) < *depth,
            Test::Decides => instant.question().is_some(),
            Test::Writes(wanted) => {
                let mut is_written = false;
                instant
                    .touches(&mut |access, anchor| is_written |= access == Access::Write && anchor.overlaps(*wanted));
                is_written
            }
        }
    }

    /// Where to go and what to say when there is no such event. Continuing runs off the end; a write stays put.
    pub fn when_exhausted(&self) -> (Option<Position>, Option<Message>) {
        let (end, direction) = match self.direction {
            Direction::Back => (Position::Tick(0), "back"),
            Direction::Forward => (Position::End, "forward"),
        };
        let say = |key| Some(Message::new(key).choice("direction", direction));
        match self.test {
            Test::Arrives(_) => (Some(end), say("no-breakpoint")),
            Test::Shallower(..) => (Some(end), None),
            Test::Writes(_) => (None, say("no-write")),
            Test::Decides => (Some(end), say("no-question")),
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
