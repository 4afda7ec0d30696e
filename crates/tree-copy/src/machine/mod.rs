//! The machine that the algorithms run on: memory, a few variables, and the counters.

pub mod memory;
pub mod notes;
pub mod step;
pub mod word;

use crate::copy::Strategy;
use crate::syntax::{self, Original};
use crate::view::names;
use cellstep_engine::Program;
use cellstep_machine::{Access, Anchor, Counters, Diagnostic, Machine, Observer, Outcome, Span, Store};
use memory::Memory;
use notes::{Notes, Role};
use std::rc::Rc;
use step::Step;
use word::{Address, Cell, Kind, Word};

/// The variables of the paper's Figs. 3 and 4, under its names.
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
}

/// A copy in progress.
#[derive(Clone)]
pub struct Copier {
    pub(crate) strategy: Strategy,
    pub(crate) original: Rc<Original>,
    pub(crate) memory: Memory,
    pub(crate) vars: Variables,
    pub(crate) notes: Notes,
    /// The cell of the original that this turn of the loop copies.
    pub(crate) in_hand: Option<Address>,
    /// Forks whose cdr is still to be copied.
    pub(crate) depth: u64,
    cells: u64,
    ff_cells: u64,
    output: Vec<u8>,
}

impl Copier {
    /// Reads the program's tree into memory.
    pub fn load(program: &Program) -> Result<Self, Diagnostic> {
        let strategy = Strategy::named(&program.strategy);
        let (original, cells) = syntax::read(&program.source)?;
        let mut copier = Self {
            strategy,
            memory: Memory::new(cells, strategy.uses_free_list()),
            original: Rc::new(original),
            vars: Variables::default(),
            notes: Notes::default(),
            in_hand: None,
            depth: 0,
            cells: 0,
            ff_cells: 0,
            output: Vec::new(),
        };
        if copier.original.root.cell().is_none() && copier.original.refusal.is_none() {
            copier.print_copy();
        }
        Ok(copier)
    }

    /// The whole store.
    pub fn store(&self) -> &[Cell] {
        &self.memory.cells
    }

    /// The root of the original.
    pub fn root(&self) -> Word {
        self.original.root
    }

    /// The root of the copy. An atom is its own copy.
    pub fn copy(&self) -> Word {
        self.vars.copy.map_or(self.original.root, Word::from)
    }

    /// The head of the free list.
    pub fn avail(&self) -> Option<Address> {
        self.memory.avail
    }

    fn print_copy(&mut self) {
        syntax::write(self.copy(), &self.memory.cells, &self.original.atoms, &mut self.output);
    }

    /// The two lines that start every turn: read `oldcell`, and choose the case.
    #[inline(always)]
    pub(crate) fn read_old(&mut self, oldcell: Address, observer: &mut impl Observer<Self>) -> Cell {
        let old = self.memory.read(oldcell);
        (self.in_hand, self.vars.old) = (Some(oldcell), Some(old));
        (self.vars.copycar, self.vars.copycdr) = (None, None);
        self.cells += 1;
        self.ff_cells += u64::from(old.kind() == Kind::FF);
        observer.step(self, Step::Read);
        observer.step(self, Step::Classify(old.kind()));
        old
    }

    /// Gives `copycell` its final contents. After the last leaf, that ends the copy.
    #[inline(always)]
    pub(crate) fn fill(&mut self, copycell: Address, cell: Cell, is_last: bool, observer: &mut impl Observer<Self>) {
        self.memory.write(copycell, cell);
        self.note_role(copycell, Role::Final, observer);
        if is_last {
            self.vars.oldcell = None;
            self.print_copy();
            observer.step(self, Step::Finish);
        } else {
            observer.step(self, Step::Fill);
        }
    }

    #[inline(always)]
    pub(crate) fn move_copy(&mut self, copycell: Address, observer: &mut impl Observer<Self>) {
        self.vars.copycell = Some(copycell);
        observer.step(self, Step::MoveCopy);
    }

    #[inline(always)]
    pub(crate) fn move_old(&mut self, oldcell: Address, observer: &mut impl Observer<Self>) {
        self.vars.oldcell = Some(oldcell);
        observer.step(self, Step::MoveOld);
    }

    /// Notes that `twin`, the next cell of the copy area, is to become the copy of `original`.
    #[inline(always)]
    pub(crate) fn note_twin(&mut self, original: Address, twin: Address, observer: &impl Observer<Self>) {
        if observer.draws() {
            self.notes.twins.resize(self.memory.copy_area.index(), 0);
            self.notes.twins[original.index()] = twin.0;
            self.notes.taken.push((original, Role::Empty));
        }
    }

    #[inline(always)]
    pub(crate) fn note_role(&mut self, cell: Address, role: Role, observer: &impl Observer<Self>) {
        if observer.draws() {
            self.notes.taken[cell.index() - self.memory.copy_area.index()].1 = role;
        }
    }

    /// What a cell of the copy is to copy, and how far along it is.
    pub(crate) fn noted(&self, cell: Address) -> Option<(Address, Role)> {
        self.notes.taken.get(cell.index().checked_sub(self.memory.copy_area.index())?).copied()
    }

    /// The one place in memory that `step` read or wrote, if it was an access.
    pub(crate) fn touched(&self, step: Step) -> Option<(Access, Anchor)> {
        let cell = |access, address: Option<Address>| Some((access, names::id(address?).into()));
        let outside = |access, word: usize| Some((access, names::entry_id(word as u64 / 2).slot(word % 2)));
        match step {
            Step::TakeRoot | Step::Pop => cell(Access::Read, self.vars.copycell),
            Step::Read => cell(Access::Read, self.in_hand),
            Step::TakeCar => cell(Access::Read, self.vars.copycar),
            Step::TakeCdr => cell(Access::Read, self.vars.copycdr),
            Step::Fill | Step::Finish => cell(Access::Write, self.notes.twin(self.in_hand?)),
            Step::Push => cell(Access::Write, self.vars.stack),
            Step::PushOld | Step::PushCopy => outside(Access::Write, self.memory.outside.len() - 1),
            Step::PopCopy | Step::PopOld => outside(Access::Read, self.memory.outside.len()),
            _ => None,
        }
    }
}

impl Machine for Copier {
    type Event = Step;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        if let Some(refusal) = &self.original.refusal {
            return Some(refusal.clone());
        }
        self.strategy.run(self, observer).then(Outcome::finished)
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        let (memory, notes) = (&mut self.memory, &mut self.notes);
        vec![&mut memory.cells, &mut memory.outside, &mut notes.twins, &mut notes.taken, &mut self.output]
    }

    fn counters(&self) -> Counters {
        vec![
            ("accesses", self.memory.reads + self.memory.writes),
            ("reads", self.memory.reads),
            ("writes", self.memory.writes),
            ("cells", self.cells),
            ("ff_cells", self.ff_cells),
            ("original_writes", self.memory.original_writes),
            ("workspace_words", self.memory.peak_outside as u64),
        ]
    }

    fn output(&self) -> &[u8] {
        &self.output
    }

    fn level(&self) -> u64 {
        self.depth
    }

    fn span(&self, _: &Step) -> Option<Span> {
        Some(self.original.about[self.in_hand?.index()].span)
    }

    fn touches(&self, step: &Step, touch: &mut dyn FnMut(Access, Anchor)) {
        if let Some((access, anchor)) = self.touched(*step) {
            touch(access, anchor);
        }
    }
}
