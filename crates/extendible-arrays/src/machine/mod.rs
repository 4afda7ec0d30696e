//! The P-machine: a stack of frames, a heap, and files.

pub mod arithmetic;
#[cfg(test)]
mod fast_paths;
mod files;
pub mod format;
mod frames;
pub mod heap;
mod interpreter;
pub mod memory;
mod sets;
mod sprint;
pub mod step;
mod text;

use crate::arrays::{Focus, Strategy};
use crate::compile::code::Code;
use crate::compile::{self, types::Ty};
use crate::syntax::message;
use cellstep_engine::Program;
use cellstep_machine::{
    Access, Anchor, Counters, Diagnostic, Echo, Grains, Machine, Observer, Outcome, Phase, Span, Status, Store,
};
use files::Files;
use heap::Heap;
use std::rc::Rc;
use step::{ARRAY_GRAIN, Did, Step};

pub const COUNTERS: [&str; 6] =
    ["instructions", "array_words", "elements_moved", "extensions", "peak_array_words", "heap_words"];

/// The run is over, and [`PMachine::ending`] says why.
pub struct Halt;

pub type Fallible<T> = Result<T, Halt>;

/// Which routine a frame belongs to. P4 needs no such list, but freeing on exit and the stage do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    pub routine: u32,
    pub mp: u32,
}

#[derive(Clone, Default)]
pub struct Counts {
    pub instructions: u64,
    pub array_words: u64,
    pub peak_array_words: u64,
    pub elements_moved: u64,
    pub extensions: u64,
}

impl Counts {
    pub fn add_array_words(&mut self, words: u64) {
        self.array_words += words;
        self.peak_array_words = self.peak_array_words.max(self.array_words);
    }
}

/// A Pascal program in progress.
#[derive(Clone)]
pub struct PMachine {
    pub strategy: Strategy,
    pub code: Rc<Code>,
    /// The instruction that is running.
    pub at: usize,
    /// P4's registers: the next instruction, the current frame, the top cell, and the highest that the frame can use.
    pub pc: usize,
    pub mp: usize,
    pub sp: usize,
    pub ep: usize,
    pub stack: Vec<i64>,
    pub heap: Heap,
    pub frames: Vec<Frame>,
    pub files: Files,
    pub counts: Counts,
    pub focus: Focus,
    /// The address last used through the stack, round which long arrays are drawn.
    pub recent: i64,
    /// Whether the run ended because the focus was sent to the wrong partial array.
    pub is_misdirected: bool,
    pub ending: Option<Outcome>,
}

impl PMachine {
    pub fn load(program: &Program) -> Result<Self, Vec<Diagnostic>> {
        let (mut code, strategy) = (compile::compile(&program.source)?, Strategy::named(&program.strategy));
        if strategy != Strategy::History {
            compile::unfuse_elements(&mut code);
        }
        let mut heap = Heap::default();
        heap.is_monotone = program.option("allocator") == "monotone";
        Ok(Self {
            strategy,
            at: code.routines[0].entry,
            pc: code.routines[0].entry,
            code: Rc::new(code),
            mp: 0,
            sp: 0,
            ep: 0,
            stack: Vec::new(),
            heap,
            frames: vec![Frame { routine: 0, mp: 0 }],
            files: Files::new(&program.input, program.option(cellstep_engine::console::MORE_INPUT.name) == "ask"),
            counts: Counts::default(),
            focus: Focus::default(),
            recent: 0,
            is_misdirected: false,
            ending: None,
        })
    }

    #[cold]
    #[inline(never)]
    fn halt(&mut self, status: Status, key: &'static str, arguments: &[(&'static str, &str)]) -> Halt {
        let span = self.code.sites[self.at].span;
        let why = message(key, &[&[("text", self.code.text(span))], arguments].concat());
        self.ending = Some(Outcome::stopped(status, Diagnostic::error(why).at(span)));
        Halt
    }

    /// Ends the run for an error of the program's. The message may also use `$text`, the instruction's source.
    #[cold]
    pub fn fail(&mut self, key: &'static str, arguments: &[(&'static str, &str)]) -> Halt {
        self.halt(Status::Failed, key, arguments)
    }

    /// Ends the run for an error of the strategy's.
    #[cold]
    pub fn fault(&mut self, key: &'static str, arguments: &[(&'static str, &str)]) -> Halt {
        self.halt(Status::Fault, key, arguments)
    }

    /// Ends the run because `value` is not in `range`.
    #[cold]
    #[inline(never)]
    pub fn outside(&mut self, key: &'static str, dimension: usize, ty: Ty, value: i64, range: (i64, i64)) -> Halt {
        let (value, range) = (self.code.types.spell(ty, value), self.code.types.spell_range(ty, range));
        self.fail(key, &[("dimension", &dimension.to_string()), ("value", &value), ("range", &range)])
    }
}

impl Machine for PMachine {
    type Event = Step;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        let code = Rc::clone(&self.code);
        loop {
            if observer.wants_pause() {
                return None;
            }
            self.sprint(&code, observer);
            let Ok(did) = self.execute(&code) else { break };
            // An `extend` that has more partial arrays to allocate is not over yet.
            let is_over = !matches!(did, Did::Extend { .. }) || self.pc != self.at;
            self.counts.instructions += u64::from(is_over);
            let grains = if is_over { code.instructions[self.at].grains } else { Grains::only(ARRAY_GRAIN) };
            observer.step(self, Step { did, grains });
            if !is_over {
                let count = self.extend_quietly(observer.quiet_events());
                observer.step_batch(Step { did, grains }.repeated(count));
            }
        }
        self.counts.instructions += 1;
        let did = if self.ending.is_none() { Did::Finish } else { Did::Stop };
        observer.step(self, Step { did, grains: Grains::NONE });
        Some(self.ending.clone().unwrap_or_else(Outcome::finished))
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        let mut stores: Vec<&mut dyn Store> = vec![&mut self.stack, &mut self.frames];
        stores.extend(self.heap.stores());
        stores.extend(self.files.stores());
        stores
    }

    fn pace(&self) -> u64 {
        64
    }

    fn counters(&self) -> Counters {
        let Counts { instructions, array_words, peak_array_words, elements_moved, extensions } = self.counts;
        let values = [instructions, array_words, elements_moved, extensions, peak_array_words, self.heap.in_use];
        COUNTERS.into_iter().zip(values).collect()
    }

    fn output(&self) -> &[u8] {
        &self.files.output
    }

    fn level(&self) -> u64 {
        self.sp as u64 + self.heap.in_use
    }

    fn call_depth(&self) -> u64 {
        self.frames.len() as u64
    }

    fn span(&self, _: &Step) -> Option<Span> {
        Some(self.code.sites[self.at].span)
    }

    fn touches(&self, step: &Step, touch: &mut dyn FnMut(Access, Anchor)) {
        crate::view::touches::report(self, step.did, touch);
    }

    fn reads_input(&self) -> bool {
        self.code.reads_input
    }

    fn phase(&self) -> Phase {
        if self.files.is_waiting { Phase::Waiting } else { Phase::Running }
    }

    fn echoes(&self, most: usize) -> Vec<Echo> {
        self.files.echoes(most)
    }
}
