//! One strategy's run, and the place in it that the user wants to see.

use cellstep_engine::{Engine, Instant, Program, Run, console};
use cellstep_frame::{FrameBuilder, Framing, LaneFrame, Progress, Sentence, transcript};
use cellstep_machine::{Clock, Diagnostic, Message, Phase, Position, Status};
use cellstep_protocol::ConsoleEnd;
use cellstep_scene::{Narration, Tone};

pub struct Lane {
    pub program: Program,
    pub run: Result<Box<dyn Run>, Vec<Diagnostic>>,
    pub wanted: Position,
    /// The clock at a position, from the last time that it was visited.
    pub seen: Option<(Position, Clock)>,
    pub frames: FrameBuilder,
    /// The final counters, once they have been looked up.
    pub totals: Option<Vec<u64>>,
    console_end: Option<ConsoleEnd>,
}

impl Lane {
    pub fn new(engine: &Engine, program: Program) -> Self {
        Self {
            run: engine.run(&program),
            program,
            wanted: Position::Tick(0),
            seen: None,
            frames: FrameBuilder::default(),
            totals: None,
            console_end: None,
        }
    }

    pub fn keep_going(&mut self, steps: u64) {
        self.run.iter_mut().for_each(|run| run.keep_going(steps));
        (self.totals, self.console_end) = (None, None);
    }

    /// There is none until the run has ended.
    pub fn console_end(&mut self) -> Option<&ConsoleEnd> {
        if let (None, Ok(run)) = (&self.console_end, &mut self.run) {
            let (status, has_entry) = (run.outcome()?.status, !console::entries(&self.program).is_empty());
            let look = |end: &dyn Instant| ConsoleEnd {
                answer: has_entry.then(|| transcript(end)),
                is_lasting: end.phase() == Phase::Lasting && matches!(status, Status::Finished | Status::Failed),
                is_waiting: end.phase() == Phase::Waiting,
            };
            let has_use = has_entry || run.reads_input() && status == Status::Failed;
            self.console_end = Some(if has_use { run.glance(Position::End, look) } else { ConsoleEnd::default() });
        }
        self.console_end.as_ref()
    }

    /// The frame at the wanted position, unless the program was refused.
    pub fn frame(&mut self, framing: &Framing) -> Option<LaneFrame> {
        let is_waiting = self.console_end().is_some_and(|end| end.is_waiting);
        let (mut frame, clock) =
            self.frames.frame(self.run.as_mut().ok()?.as_mut(), &self.program.source, self.wanted, framing);
        if is_waiting && frame.ending.is_some() {
            let waiting = Narration { message: Message::new("waiting"), tone: Tone::Read };
            frame.sentence = Sentence::of(&waiting, framing.words);
        }
        // Noting the clock saves replaying for it.
        self.seen = self.has_arrived().then_some((self.wanted, clock));
        Some(frame)
    }

    pub fn is_indexed(&self) -> bool {
        self.run.as_ref().map_or(true, |run| run.outcome().is_some())
    }

    pub fn reach(&self) -> Clock {
        self.run.as_ref().map_or(Clock::START, |run| run.reach())
    }

    /// Whether indexing has got as far as the wanted position.
    pub fn has_arrived(&self) -> bool {
        self.is_indexed() || self.reach().ticks_to(self.wanted) == 0
    }

    /// The clock at the wanted position, or as near to it as indexing has got.
    pub fn clock(&mut self) -> Clock {
        match (self.seen, &mut self.run) {
            (Some((position, clock)), Ok(run)) if position == self.wanted && clock.tick < run.reach().tick => clock,
            (_, Ok(run)) => run.glance(self.wanted, |instant| instant.clock()),
            (_, Err(_)) => Clock::START,
        }
    }

    /// Goes to the first step after the previous stop on `grain`. A stop that took no steps stays as it is.
    pub fn go_down_from(&mut self, grain: usize) {
        let here = self.clock();
        let (Ok(run), Some(index)) = (&mut self.run, here.next_stop(grain).checked_sub(1)) else { return };
        let before = run.glance(Position::Stop { grain, index }, |instant| instant.clock().steps());
        if before < here.steps() {
            self.wanted = Position::Stop { grain: 0, index: before + 1 };
        }
    }

    pub fn go_up_to(&mut self, grain: usize) {
        self.wanted = Position::Stop { grain, index: self.clock().next_stop(grain) };
    }
}

/// The first event after which the output is longer than `offset` bytes.
pub fn printer(run: &mut (dyn Run + 'static), offset: usize) -> Clock {
    let reach = run.reach();
    first_where(run, reach, &|instant| instant.output().len() > offset)
}

/// Looks for the first event of the console's latest entry. It is not before `tick`, which doubles as indexing allows.
pub fn find_entry(run: &mut (dyn Run + 'static), tick: &mut u64) -> Progress<Clock> {
    let (has_begun, reach) = (|instant: &dyn Instant| instant.phase() != Phase::Preparing, run.reach().tick);
    if *tick > reach && run.outcome().is_none() {
        return Progress::Unfinished;
    }
    let (clock, is_found) = run.glance(Position::Tick(*tick), |instant| (instant.clock(), has_begun(instant)));
    if is_found || *tick > reach {
        return Progress::Found(first_where(run, clock, &has_begun));
    }
    *tick = 2 * *tick + 1;
    Progress::Unfinished
}

/// The first event up to `after` from which `holds` is true, or else `after`.
fn first_where(run: &mut (dyn Run + 'static), mut after: Clock, holds: &dyn Fn(&dyn Instant) -> bool) -> Clock {
    let mut before = 0;
    while after.tick - before > 1 {
        let middle = before.midpoint(after.tick);
        match run.glance(Position::Tick(middle), |instant| holds(instant).then(|| instant.clock())) {
            Some(clock) => after = clock,
            None => before = middle,
        }
    }
    after
}
