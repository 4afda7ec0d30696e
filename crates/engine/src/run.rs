//! A [`Timeline`] of any engine, with the machine's type erased.

use crate::instant::{Instant, Surrounded};
use crate::lookahead::Lookahead;
use crate::{Loaded, Program, recording};
use cellstep_machine::{Clock, Diagnostic, Outcome, Position, Report, Sample, Timeline, finish_with_progress};
use cellstep_scene::{Narration, Question, View};
use std::cell::RefCell;
use std::ops::ControlFlow;

/// How far into a coarse step a question is looked for.
const QUESTION_TICKS: u64 = 2_000;

/// Makes a run of a machine that has `program` loaded.
pub fn start<M: View>(machine: M, program: &Program) -> Loaded {
    let (warnings, reads_input) = (machine.warnings(), machine.reads_input());
    let max_steps = program.max_steps;
    Ok(Box::new(Erased { fresh: Some(machine), timeline: None, lookahead: None, max_steps, warnings, reads_input }))
}

/// A loaded program. Apart from the first four, the methods are those of [`Timeline`].
#[allow(missing_docs)]
pub trait Run {
    /// Runs from the start to the end with no one watching.
    fn finish(self: Box<Self>) -> Report;
    /// Like [`Run::finish`], and tells `progress` the count of steps now and then.
    fn finish_with_progress(self: Box<Self>, _progress: &mut dyn FnMut(u64)) -> Report {
        self.finish()
    }
    /// Remarks on the source.
    fn warnings(&self) -> &[Diagnostic];
    /// Whether the program can read its standard input.
    fn reads_input(&self) -> bool;

    fn index(&mut self, ticks: u64);
    fn index_to(&mut self, position: Position);
    fn reach(&self) -> Clock;
    fn outcome(&self) -> Option<&Outcome>;
    fn can_keep_going(&self) -> bool;
    fn keep_going(&mut self, steps: u64);
    fn samples(&self) -> &[Sample];
    fn checkpoint_bytes(&self) -> usize;
    fn scan(&mut self, from: Position, visit: &mut dyn FnMut(&dyn Instant) -> ControlFlow<()>);
    /// Like `scan`, but quicker, for a visitor that shows nothing. It has no [`Recorder`](cellstep_scene::Recorder).
    fn skim(&mut self, from: Position, visit: &mut dyn FnMut(&dyn Instant) -> ControlFlow<()>) {
        self.scan(from, visit);
    }
}

type Scan = fn(&mut (dyn Run + 'static), Position, &mut dyn FnMut(&dyn Instant) -> ControlFlow<()>);

impl dyn Run {
    /// Calls `look` at `position`, or at the furthest point indexed if that comes first.
    pub fn at<T>(&mut self, position: Position, look: impl FnOnce(&dyn Instant) -> T) -> T {
        self.visit_one(Self::scan, position, look)
    }

    /// Like `at`, by way of [`Run::skim`].
    pub fn glance<T>(&mut self, position: Position, look: impl FnOnce(&dyn Instant) -> T) -> T {
        self.visit_one(Self::skim, position, look)
    }

    fn visit_one<T>(&mut self, scan: Scan, position: Position, look: impl FnOnce(&dyn Instant) -> T) -> T {
        let (mut look, mut seen) = (Some(look), None);
        scan(self, position, &mut |instant| {
            seen = look.take().map(|look| look(instant));
            ControlFlow::Break(())
        });
        seen.expect("a replay makes the events that indexing saw")
    }

    /// The first decision after `tick` and no later than the next stop on `grain`: the tick that makes it, the
    /// question, and that tick's narration.
    pub fn question_after(&mut self, tick: u64, grain: usize) -> Option<(u64, Question, Narration)> {
        let mut found = None;
        self.skim(Position::Tick(tick + 1), &mut |instant| {
            let clock = instant.clock();
            found = instant.question().filter(|_| clock.tick > tick).map(|it| (clock.tick, it, instant.narrate(0)));
            let is_done = found.is_some() || clock.on.has(grain) || clock.tick > tick + QUESTION_TICKS;
            if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        found
    }

    /// The values of the counters at the furthest point indexed.
    pub fn latest_counters(&mut self) -> Vec<u64> {
        match self.samples().last().filter(|last| last.clock.tick == self.reach().tick) {
            Some(last) => last.counters.clone(),
            None => self.glance(Position::End, |end| end.counters().iter().map(|(_, value)| *value).collect()),
        }
    }
}

/// The timeline is made on first use, so that a run which is only finished saves no checkpoint.
struct Erased<M: View> {
    fresh: Option<M>,
    timeline: Option<Timeline<M>>,
    lookahead: Option<RefCell<Lookahead<M>>>,
    max_steps: u64,
    warnings: Vec<Diagnostic>,
    reads_input: bool,
}

impl<M: View> Erased<M> {
    fn timeline(&mut self) -> &mut Timeline<M> {
        self.timeline.get_or_insert_with(|| {
            let machine = self.fresh.take().expect("the machine is fresh until it has a timeline");
            self.lookahead = M::LOOKS_AHEAD.then(|| RefCell::new(Lookahead::new(machine.clone(), self.max_steps)));
            Timeline::new(machine, self.max_steps)
        })
    }
}

impl<M: View> Run for Erased<M> {
    fn finish(self: Box<Self>) -> Report {
        self.finish_with_progress(&mut |_| {})
    }

    fn finish_with_progress(mut self: Box<Self>, progress: &mut dyn FnMut(u64)) -> Report {
        let mut machine = self.fresh.take().unwrap_or_else(|| self.timeline().restart());
        finish_with_progress(&mut machine, self.max_steps, progress)
    }

    fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    fn reads_input(&self) -> bool {
        self.reads_input
    }

    fn index(&mut self, ticks: u64) {
        self.timeline().index(ticks);
    }

    fn index_to(&mut self, position: Position) {
        self.timeline().index_to(position);
    }

    fn reach(&self) -> Clock {
        self.timeline.as_ref().map_or(Clock::START, Timeline::reach)
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.timeline.as_ref()?.outcome()
    }

    fn can_keep_going(&self) -> bool {
        self.timeline.as_ref().is_some_and(Timeline::can_keep_going)
    }

    fn keep_going(&mut self, steps: u64) {
        self.timeline().keep_going(steps);
    }

    fn samples(&self) -> &[Sample] {
        self.timeline.as_ref().map_or(&[], Timeline::samples)
    }

    fn checkpoint_bytes(&self) -> usize {
        self.timeline.as_ref().map_or(0, Timeline::checkpoint_bytes)
    }

    fn scan(&mut self, from: Position, visit: &mut dyn FnMut(&dyn Instant) -> ControlFlow<()>) {
        self.timeline();
        let (Some(timeline), lookahead) = (&mut self.timeline, self.lookahead.as_ref()) else { return };
        if M::RECORDED_TICKS > 0 {
            recording::scan(timeline, from, &mut |moment, recorder| visit(&Surrounded { moment, lookahead, recorder }));
        } else if M::LOOKS_AHEAD {
            timeline.scan(from, &mut |moment| visit(&Surrounded { moment, lookahead, recorder: None }));
        } else {
            self.skim(from, visit);
        }
    }

    fn skim(&mut self, from: Position, visit: &mut dyn FnMut(&dyn Instant) -> ControlFlow<()>) {
        self.timeline().scan(from, &mut |moment| visit(&moment));
    }
}
