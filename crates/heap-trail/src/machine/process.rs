//! The stacks of one process, and switching between processes.

use super::ports::{Level, Reopened};
use super::step::Step;
use super::{Attempt, Prolog, Watcher};
use crate::compile::code::Code;
use crate::compile::instruction::{EXHAUSTED, FAIL, Label, NEXT_QUERY, Y};
use crate::term::Word;
use crate::trail::Strategy;
use cellstep_machine::{Message, Status, Store};

/// An environment starts with the one before it, its continuation and level, and its size and depth.
pub const FRAME_HEADER: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Choice {
    /// The machine's `fresh` word just after TRY, and so this choice point's generation.
    pub born: Word,
    pub alternative: Label,
    pub e: u32,
    pub cp: Label,
    pub trail: u32,
    pub h: u32,
    /// The environments below this must be kept.
    pub frames_top: u32,
    /// Its arguments are the `arity` saved words before this.
    pub saved_top: u32,
    pub arity: u32,
    /// For the ports: the process's `level` and `low` when it was made.
    pub level: Level,
    pub low: u32,
}

#[derive(Clone, Default)]
pub struct Process {
    /// The query is process 0.
    pub number: u32,
    pub frames: Vec<Word>,
    pub choices: Vec<Choice>,
    /// The choice points' arguments, up to `saved_top`, and then spare words.
    pub saved: Vec<Word>,
    pub saved_top: usize,
    pub trail: Vec<Word>,
    /// Records of the solutions that `findall/3` has so far.
    pub bag: Vec<Word>,
    /// Where in the bag each open `findall/3` starts.
    pub bag_starts: Vec<usize>,
    /// E, the current environment. 0 is none.
    pub e: usize,
    /// CP, where to go on success.
    pub cp: Label,
    /// The newest choice point's `frames_top`.
    pub protected: usize,
    /// While it waits: the instruction to resume at, or [`FAIL`] for its continuation, and A1.
    pub resume: (Label, Word),
    /// For the ports: the goals that are open, and the fewest that have been since the newest choice point was made.
    pub level: Level,
    pub low: u32,
    pub reopened: Reopened,
}

#[cold]
#[inline(never)]
pub fn lengthen(words: &mut Vec<Word>, length: usize) {
    words.resize(length, Word::NIL);
}

impl Process {
    pub fn new(number: u32) -> Self {
        Self {
            number,
            frames: vec![Word(0); FRAME_HEADER],
            cp: NEXT_QUERY,
            resume: (FAIL, Word::NIL),
            ..Self::default()
        }
    }

    pub fn stores(&mut self) -> [&mut dyn Store; 6] {
        [&mut self.frames, &mut self.choices, &mut self.saved, &mut self.trail, &mut self.bag, &mut self.bag_starts]
    }

    pub fn bytes(&self) -> usize {
        let words = self.frames.len() + self.saved_top + self.trail.len() + self.bag.len();
        size_of::<Self>() + words * size_of::<Word>() + size_of_val(&self.choices[..])
    }

    #[inline(always)]
    pub fn y(&mut self, slot: Y) -> &mut Word {
        &mut self.frames[self.e + FRAME_HEADER + usize::from(slot)]
    }

    #[inline(always)]
    pub fn frames_top(&self) -> usize {
        self.protected.max(self.e + FRAME_HEADER + self.frames[self.e + 2].0 as u16 as usize)
    }

    /// How many environments the current one is the last of.
    #[inline(always)]
    pub fn depth(&self) -> u64 {
        self.frames[self.e + 2].0 >> 16
    }

    #[inline(always)]
    pub fn allocate(&mut self, size: Y, draws: bool) {
        let (frame, depth) = (self.frames_top(), self.depth() + 1);
        let end = frame + FRAME_HEADER + usize::from(size);
        if end > self.frames.len() {
            lengthen(&mut self.frames, end + 64);
        }
        let (header, level) = (&mut self.frames[frame..frame + FRAME_HEADER], if draws { self.level.0 } else { 0 });
        (header[0], header[1], header[2]) = (
            Word(self.e as u64),
            Word(u64::from(level) << 32 | u64::from(self.cp)),
            Word(depth << 16 | u64::from(size)),
        );
        self.e = frame;
    }

    #[inline(always)]
    pub fn deallocate(&mut self) {
        (self.e, self.cp) = self.caller(self.e);
    }

    /// The environment and continuation that `frame` returns to.
    #[inline(always)]
    pub fn caller(&self, frame: usize) -> (usize, Label) {
        (self.frames[frame].0 as usize, self.frames[frame + 1].0 as Label)
    }

    /// The level at which the clause of `frame` runs.
    #[inline(always)]
    pub fn level_of(&self, frame: usize) -> Level {
        Level((self.frames[frame + 1].0 >> 32) as u32)
    }

    /// Each environment that the instruction `at` can return through, with the instruction that it has reached.
    pub fn chain(&self, code: &Code, at: Label, e: usize, cp: Label) -> impl Iterator<Item = (usize, Label)> + use<'_> {
        let first = (e, if code.site(at).framed { at } else { cp - 1 });
        let caller =
            |(frame, _): &(usize, Label)| Some(self.caller(*frame)).map(|(frame, cp)| (frame, cp.saturating_sub(1)));
        std::iter::successors(Some(first), caller).take_while(|(frame, _)| *frame > 0)
    }
}

impl Prolog {
    /// `spawn/1`. The new process shares `goal`, and waits its turn.
    pub fn spawn(&mut self, goal: Word, observer: Watcher) -> Attempt {
        if !matches!(self.strategy, Strategy::Concurrent | Strategy::Naive) {
            let diagnostic = self
                .placed(Message::new("needs-concurrent").code("strategy", self.strategy.name()), &[self.span_here()]);
            return Err(self.end(Status::Failed, Some(diagnostic), Step::End));
        }
        self.session.processes += 1;
        self.waiting
            .push_back(Process { resume: (self.code.entries.process, goal), ..Process::new(self.session.processes) });
        observer.step(self, Step::Spawn);
        Ok(())
    }

    /// Runs the process that has waited longest. This one waits to `resume`, or else has ended.
    pub fn switch(&mut self, resume: Option<Label>, observer: Watcher) -> Label {
        let Some(next) = self.waiting.pop_front() else { return self.exit_goals(observer) };
        self.note_trail_peak();
        let old = std::mem::replace(&mut self.process, next);
        self.waiting.extend(resume.map(|resume| Process { resume: (resume, Word::NIL), ..old }));
        (self.p, self.x[0]) = self.process.resume;
        self.in_hand.arguments = 1;
        match self.process.choices.last() {
            Some(newest) => self.set_gnr(newest.born.generation()),
            None => self.push_choice(EXHAUSTED, 0, observer),
        }
        self.leave_clause();
        observer.step(self, Step::Resume);
        if self.p == FAIL { self.exit_goals(observer) } else { self.p }
    }
}
