//! The machine: a value stack, a heap, and the counters.

pub mod builtin;
mod collector;
pub mod heap;
mod interpreter;
mod marks;
mod primitives;
mod prune;
mod sprint;
pub mod step;
pub mod value;
mod walks;

use crate::compile::{self, code::Code};
use crate::history::Strategy;
use crate::history::printed::Fault;
use crate::history::switch::Switch;
use crate::view::touches;
use builtin::Builtin;
use cellstep_engine::{Program, console};
use cellstep_machine::{
    Access, Anchor, Counters, Diagnostic, Machine, Message, Observer, Outcome, Phase, Span, Status, Store, limits,
};
use heap::Heap;
use std::rc::Rc;
use step::{CALL_GRAIN, Step};
use value::{Value, Version};

/// The fewest allocations between two collections.
const LEAST_ALLOWANCE: usize = 4096;

pub const COUNTERS: [&str; 9] =
    ["appends", "cells_copied", "undos", "redos", "undos_skipped", "switches", "cells", "versions", "collections"];

/// The run is over, and [`Lisp::ending`] says why.
pub struct Halt;

pub type Fallible<T> = Result<T, Halt>;

/// Where a call returns to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    pub pc: u32,
    pub base: u32,
}

#[derive(Clone, Default)]
pub struct Counts {
    pub appends: u64,
    pub cells_copied: u64,
    pub undos: u64,
    pub redos: u64,
    pub undos_skipped: u64,
    pub switches: u64,
    pub collections: u64,
}

/// A DLisp program in progress.
#[derive(Clone)]
pub struct Lisp {
    pub strategy: Strategy,
    pub code: Rc<Code>,
    /// The instruction that is running, and the next.
    pub at: usize,
    pub pc: usize,
    /// Where the frame's first argument is on the stack.
    pub base: usize,
    pub stack: Vec<Value>,
    pub frames: Vec<Frame>,
    /// A value for each symbol.
    pub globals: Vec<Value>,
    pub heap: Heap,
    /// The latest switch of version.
    pub switch: Switch,
    pub counts: Counts,
    /// What a `print` or `=` has still to visit, so that it can pause.
    pending: Vec<Value>,
    /// The line that is being printed.
    line: Vec<u8>,
    output: Vec<u8>,
    /// Allocations since the last collection, and how many call for the next.
    allocated: usize,
    allowance: usize,
    /// The stack height that has been counted against the memory limit.
    stack_room: usize,
    pub ending: Option<Outcome>,
    pub fault: Option<Fault>,
}

impl Lisp {
    pub fn load(program: &Program) -> Result<Self, Diagnostic> {
        let (code, strategy) =
            (compile::compile(&program.source, &console::entries(program))?, Strategy::named(&program.strategy));
        let entry = code.functions[0].entry as usize;
        Ok(Self {
            strategy,
            at: entry,
            pc: entry,
            base: 0,
            stack: Vec::new(),
            frames: Vec::new(),
            globals: code
                .symbols
                .iter()
                .map(|name| Builtin::named(name).map_or(Value::UNSET, Value::builtin))
                .collect(),
            code: Rc::new(code),
            heap: Heap { is_checked: strategy == Strategy::Printed, ..Heap::default() },
            switch: Switch::to(Version::NONE),
            counts: Counts::default(),
            pending: Vec::new(),
            line: Vec::new(),
            output: Vec::new(),
            allocated: 0,
            allowance: LEAST_ALLOWANCE,
            stack_room: 0,
            ending: None,
            fault: None,
        })
    }

    /// The value that is `depth` below the top of the stack.
    #[inline(always)]
    pub fn peek(&self, depth: usize) -> Value {
        self.stack.get(self.stack.len().wrapping_sub(depth + 1)).copied().unwrap_or(Value::UNSET)
    }

    /// Replaces the top `count` values with `result`.
    #[inline(always)]
    fn give(&mut self, count: usize, result: Value) {
        self.stack.truncate(self.stack.len() - count);
        self.stack.push(result);
    }

    #[cold]
    pub fn halt(&mut self, status: Status, why: Message) -> Halt {
        let why = Diagnostic { spans: self.place().into_iter().collect(), ..Diagnostic::error(why) };
        self.ending = Some(Outcome::stopped(status, why));
        Halt
    }

    /// The running instruction's place, unless it was typed at the console.
    fn place(&self) -> Option<Span> {
        Some(self.code.sites[self.at].span).filter(|span| span.end <= self.code.written)
    }

    /// Whether an entry typed at the console is still to come. Until then nothing is printed.
    fn is_preparing(&self) -> bool {
        let top = self.frames.first().map_or(self.at, |frame| frame.pc as usize - 1);
        self.code.sites[top].span.start < self.code.entry
    }

    /// Whether this many more cells, versions and records, and `bytes` besides, are within the memory limit.
    fn fits(&self, cells: usize, versions: usize, records: usize, bytes: usize) -> bool {
        // There is at most one frame to a value on the stack.
        let stack = self.stack_room * (size_of::<Value>() + size_of::<Frame>()) + size_of_val(&self.pending[..]);
        let others = stack + self.line.len() + self.output.len() + bytes;
        self.heap.bytes_with(cells, versions, records) + others as u64 <= limits::memory_bytes() as u64
    }

    fn require(&mut self, fits: bool) -> Fallible<()> {
        if !fits {
            self.ending = Some(limits::out_of_memory());
            return Err(Halt);
        }
        Ok(())
    }

    /// Comes before every allocation, while all that is in use is still on the stack.
    #[inline]
    pub fn make_room(
        &mut self,
        cells: usize,
        versions: usize,
        records: usize,
        observer: &mut impl Observer<Self>,
    ) -> Fallible<()> {
        if self.allocated > self.allowance || !self.fits(cells, versions, records, 0) {
            // Near the limit, collecting over and over for a few cells would only put off the end.
            if self.allocated > self.allowance / 16 {
                let step = self.collect();
                observer.step(self, step);
            }
            self.require(self.fits(cells, versions, records, 0))?;
        }
        self.allocated += cells + versions + records;
        Ok(())
    }

    #[cold]
    fn collect(&mut self) -> Step {
        let heap = &mut self.heap;
        let (cells, versions) = (heap.cells_in_use(), heap.versions_in_use());
        heap.collect([&self.stack, &self.globals]);
        let size = heap.cars.len() + heap.versions.len() + heap.records.len();
        let live = size - heap.free_cells.len() - heap.free_versions.len() - heap.free_records.len();
        self.allowance = (2 * live + self.stack.len() + self.globals.len()).max(size / 2).max(LEAST_ALLOWANCE);
        self.allocated = 0;
        self.counts.collections += 1;
        Step::Collect {
            cells: (cells - heap.cells_in_use()) as u32,
            versions: (versions - heap.versions_in_use()) as u32,
        }
    }
}

impl Machine for Lisp {
    type Event = Step;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        let Halt = self.interpret(observer).err()?;
        let is_finished = self.ending.is_none();
        observer.step(self, if is_finished { Step::Finish } else { Step::Stop });
        Some(self.ending.clone().unwrap_or_else(Outcome::finished))
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        let mut stores = self.heap.stores();
        stores.extend::<[&mut dyn Store; 6]>([
            &mut self.stack,
            &mut self.frames,
            &mut self.globals,
            &mut self.pending,
            &mut self.line,
            &mut self.output,
        ]);
        stores
    }

    fn pace(&self) -> u64 {
        2
    }

    fn sweeps(&self) -> u64 {
        self.counts.collections
    }

    fn counters(&self) -> Counters {
        let Counts { appends, cells_copied, undos, redos, undos_skipped, switches, collections } = self.counts;
        let (cells, versions) = (self.heap.cells_in_use() as u64, self.heap.versions_in_use() as u64);
        let values = [appends, cells_copied, undos, redos, undos_skipped, switches, cells, versions, collections];
        COUNTERS.into_iter().zip(values).collect()
    }

    fn output(&self) -> &[u8] {
        &self.output
    }

    fn level(&self) -> u64 {
        self.heap.cells_in_use() as u64
    }

    fn call_depth(&self) -> u64 {
        self.frames.len() as u64
    }

    fn call_depth_on(&self, grain: usize, step: Option<&Step>) -> u64 {
        // Stepping over a call stops at its return.
        self.call_depth() - u64::from(grain == CALL_GRAIN && matches!(step, Some(Step::Call | Step::TailCall)))
    }

    fn span(&self, _: &Step) -> Option<Span> {
        self.place()
    }

    fn phase(&self) -> Phase {
        match self.is_preparing() {
            true => Phase::Preparing,
            false if self.code.entry_defines && self.ending.is_none() => Phase::Lasting,
            false => Phase::Running,
        }
    }

    fn touches(&self, step: &Step, touch: &mut dyn FnMut(Access, Anchor)) {
        touches::report(self, *step, usize::MAX, touch);
    }
}
