//! The machine that the algorithms run on: memory, a few variables, and the counters.

#[cfg(test)]
mod invariant;
mod lines;
pub mod memory;
pub mod notes;
mod schedule;
pub mod setup;
pub mod step;
pub mod store;
pub mod word;

use crate::random::SplitMix;
use crate::syntax::{self, Original, most_cells};
use crate::view::names;
use cellstep_engine::Program;
use cellstep_machine::{
    Access, Anchor, Counters, Diagnostic, Machine, Message, Observer, Outcome, Span, Status, Store,
};
use memory::Memory;
use notes::Notes;
use setup::Setup;
use std::rc::Rc;
use step::{ACCESS, ACCESS_GRAIN, Line, Step};
use word::{Address, Cell, Kind, Word};

/// One walk's variables, under the names of the paper's Figs. 3 and 4. The rivals use them for their own.
#[derive(Clone, Default)]
pub(crate) struct Variables {
    pub copy: Option<Address>,
    pub oldcell: Option<Address>,
    pub copycell: Option<Address>,
    /// `oldcar` and `oldcdr`.
    pub old: Option<Cell>,
    pub copycar: Option<Address>,
    pub copycdr: Option<Address>,
    pub stack: Option<Address>,
    /// In a contiguous area, the last address in use.
    pub n: Option<Address>,
    /// The way back, in the original and in the copy, for the algorithms that reverse pointers.
    pub back: Option<Cell>,
    pub phase: crate::copy::Phase,
    /// Whether the cells ran out, so that the walk only puts the original back as it was.
    pub is_retreating: bool,
    /// Words on its outside stack.
    pub height: usize,

    // These are for the view: the cell being copied and the latest child, each with its copy; and the type of the former.
    pub in_hand: Option<(Address, Address)>,
    pub child: Option<(Address, Address)>,
    pub kind: Kind,
}

/// Why a copy cannot go on.
#[derive(Clone, Copy)]
pub(crate) enum Stop {
    Exhausted,
    Cycle,
    /// A cell of the original was read while another copy had it changed.
    Disturbed,
}

/// A copy in progress.
#[derive(Clone)]
pub struct Copier {
    pub(crate) setup: Setup,
    pub(crate) original: Rc<Original>,
    pub(crate) memory: Memory,
    pub(crate) notes: Notes,
    /// The variables of the copy or worker whose turn it is, which is `agent`; and of all of them between turns.
    pub(crate) vars: Variables,
    pub(crate) agent: usize,
    pub(crate) parked: Vec<Variables>,
    /// The agents still to have their turn in this round.
    round: Vec<usize>,
    random: SplitMix,
    needs_checks: bool,
    copied_twice: Option<Address>,
    /// Subtrees that are waiting, or else the depth of the walk.
    pub(crate) depth: u64,
    pub(crate) cells: u64,
    pub(crate) finished: u64,
    pub(crate) rounds: u64,
    pub(crate) ff_cells: u64,
    output: Vec<u8>,
}

impl Copier {
    /// Reads the program's tree into memory.
    pub fn load(program: &Program) -> Result<Self, Diagnostic> {
        let mut original = syntax::read(&program.source)?;
        let mut setup = Setup::new(program, &original)?;
        if setup.free > most_cells() + 3 {
            (original.refusal, setup.free) = (Some(syntax::too_many_cells(original.about[0].span)), 0);
        }
        let readers = vec![0; if original.is_tree { 0 } else { original.about.len() }];
        let counts = vec![0; setup.agents()];
        let mut copier = Self {
            memory: Memory::new(&original.store, &setup),
            notes: Notes { first: original.about.len() as u32, taken: Vec::new(), readers, counts },
            vars: Variables::default(),
            agent: 0,
            parked: vec![Variables::default(); setup.agents()],
            round: Vec::new(),
            random: SplitMix(setup.seed),
            needs_checks: !original.is_tree || setup.copies > 1,
            copied_twice: None,
            depth: 0,
            cells: 0,
            finished: 0,
            rounds: 0,
            ff_cells: 0,
            output: Vec::new(),
            original: Rc::new(original),
            setup,
        };
        if copier.original.root.cell().is_none() && copier.original.refusal.is_none() {
            (0..setup.copies).for_each(|_| copier.print_copy());
        }
        Ok(copier)
    }

    /// The whole store.
    pub fn store(&self) -> &[Cell] {
        &self.memory.store.cells
    }

    /// The root of the original.
    pub fn root(&self) -> Word {
        self.original.root
    }

    /// The root of the copy that was worked on last. An atom is its own copy.
    pub fn copy(&self) -> Word {
        self.vars.copy.map_or(self.original.root, Word::from)
    }

    /// The head of the free list.
    pub fn avail(&self) -> Option<Address> {
        self.memory.avail
    }

    /// The one place in memory that `step` read or wrote, if it was an access.
    pub(crate) fn touched(&self, step: Step) -> Option<(Access, Anchor)> {
        let outside = |access, word: usize| Some((access, names::entry_id(word as u64 / 2).slot(word % 2)));
        match step.line {
            Line::PushOld | Line::PushCopy => outside(Access::Write, self.vars.height - 1),
            Line::PopCopy | Line::PopOld => outside(Access::Read, self.vars.height),
            Line::Exhausted => None,
            _ => step.grains.has(ACCESS_GRAIN).then(|| (self.memory.latest.0, names::id(self.memory.latest.1).into())),
        }
    }

    #[cold]
    fn stop(&mut self, stop: Stop, observer: &mut impl Observer<Self>) -> Outcome {
        let (line, status, key) = match stop {
            Stop::Exhausted => (Line::Exhausted, Status::Failed, "out-of-cells"),
            Stop::Cycle => (Line::Cycle, Status::Fault, "came-round"),
            Stop::Disturbed => (Line::Disturbed, Status::Fault, "disturbed"),
        };
        self.did(line, ACCESS, observer);
        let cell = self.vars.in_hand.map_or(Address(0), |(original, _)| original);
        Outcome::stopped(status, Diagnostic::error(self.about(key, cell)).at(self.original.about[cell.index()].span))
    }

    fn about(&self, key: &'static str, cell: Address) -> Message {
        let message = Message::new(key).code("strategy", self.setup.strategy.name()).number("free", self.setup.free);
        message.code("cell", names::cell(self, cell)).number("agent", self.agent + 1)
    }
}

impl Machine for Copier {
    type Event = Step;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        if let Some(refusal) = &self.original.refusal {
            return Some(refusal.clone());
        }
        let warning =
            |m: &Self, cell| Diagnostic::warning(m.about("copied-twice", cell)).at(m.original.about[cell.index()].span);
        match self.setup.strategy.run(self, observer) {
            Ok(is_done) => is_done.then(|| Outcome {
                diagnostics: self.copied_twice.iter().map(|cell| warning(self, *cell)).collect(),
                ..Outcome::finished()
            }),
            Err(stop) => Some(self.stop(stop, observer)),
        }
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        let (Memory { store, tags, outside, .. }, notes) = (&mut self.memory, &mut self.notes);
        vec![&mut store.cells, &mut store.fields, tags, outside, &mut notes.taken, &mut notes.readers, &mut self.output]
    }

    fn pace(&self) -> u64 {
        4
    }

    fn counters(&self) -> Counters {
        vec![
            ("accesses", self.memory.reads + self.memory.writes),
            ("reads", self.memory.reads),
            ("writes", self.memory.writes),
            ("cells", self.cells),
            ("ff_cells", self.ff_cells),
            ("original_writes", self.memory.original_writes),
            ("workspace_words", self.memory.peak_outside_words),
            ("rounds", if self.setup.agents() > 1 { self.rounds } else { self.cells }),
        ]
    }

    fn output(&self) -> &[u8] {
        &self.output
    }

    fn level(&self) -> u64 {
        self.depth
    }

    fn span(&self, _: &Step) -> Option<Span> {
        Some(self.original.about[self.vars.in_hand?.0.index()].span)
    }

    fn touches(&self, step: &Step, touch: &mut dyn FnMut(Access, Anchor)) {
        if let Some((access, anchor)) = self.touched(*step) {
            touch(access, anchor);
        }
    }
}
