//! A compiled program.

use super::guards::Guard;
use super::instruction::{Instruction, Label, Y};
use super::predicates::PredicateId;
use super::source_map::{Part, SourceMap};
use crate::term::table::Table;
use crate::term::{Atom, Word};
use cellstep_machine::{Diagnostic, Span};

/// What is known of the machine once an instruction has run.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// Empty in the library, and in a goal that is not part of the source.
    pub span: Span,
    /// Whether the current environment is this clause's own.
    pub framed: bool,
    /// The last of its slots to have been set, as an index into [`Code::slots`]. 0 is none.
    pub live: u32,
    /// An index into [`Code::units`].
    pub unit: u32,
    pub part: Part,
}

/// An environment slot, in a list of those that are set.
#[derive(Clone, Copy, Default)]
pub struct LiveSlot {
    pub slot: Y,
    pub name: Option<Atom>,
    pub before: u32,
}

/// A clause, a query, or the indexing of a predicate.
#[derive(Clone, Copy, Default)]
pub struct Unit {
    /// `None` for a query.
    pub predicate: Option<PredicateId>,
    /// Which clause, from 1. Indexing is 0.
    pub clause: u32,
    pub start: Label,
    /// How many registers are named as arguments.
    pub arguments: usize,
    /// An index into [`SourceMap::texts`], if the user wrote it.
    pub text: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum QueryKind {
    /// `:- Goal`, whose failure is a warning.
    Directive,
    /// The `goal` option, or a main initialization.
    Goal,
    /// `?- Goal`, which shows its bindings.
    Shown,
    /// An entry at the console, which shows so many answers. One that `declares` has acted already.
    Typed { answers: u64, declares: bool },
}

impl QueryKind {
    pub fn shows_bindings(self) -> bool {
        matches!(self, Self::Shown | Self::Typed { .. })
    }
}

#[derive(Clone, Copy)]
pub struct Query {
    pub kind: QueryKind,
    pub entry: Label,
    /// An index into [`Code::names`].
    pub names: u32,
    pub span: Span,
}

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// What the machine runs. Views show `instructions`.
    pub fused: Vec<Instruction>,
    /// The same for a watched machine, which reports the end of each goal that is done in place.
    pub traced: Vec<Instruction>,
    pub source_map: SourceMap,
    pub guards: Vec<Guard>,
    pub sites: Vec<Site>,
    pub slots: Vec<LiveSlot>,
    pub units: Vec<Unit>,
    pub tables: Vec<Table>,
    pub constants: Vec<[Word; 2]>,
    /// The labels that soft cuts move alternatives to, in order.
    pub stubs: Vec<Label>,
    pub queries: Vec<Query>,
    /// Each query's variables, in the order in which they were written.
    pub names: Vec<Vec<Atom>>,
    pub warnings: Vec<Diagnostic>,
    /// The library's clauses that the machine itself enters.
    pub entries: Entries,
}

#[derive(Default)]
pub struct Entries {
    pub and: Label,
    pub or: Label,
    pub if_then_else: Label,
    pub soft_if: Label,
    pub process: Label,
    pub body: Label,
    /// The continuation of a goal under `catch/3`.
    pub after_catch: Label,
}

impl Code {
    /// Code that holds only the instructions at fixed labels.
    pub fn new() -> Self {
        let mut code = Self { slots: vec![LiveSlot::default()], units: vec![Unit::default()], ..Self::default() };
        for instruction in [Instruction::Fail, Instruction::RetryClause, Instruction::Exhausted, Instruction::NextQuery]
        {
            code.emit(instruction, Site::default());
        }
        code
    }

    pub fn here(&self) -> Label {
        self.instructions.len() as Label
    }

    pub fn begin(&mut self, predicate: Option<PredicateId>, clause: u32, arguments: usize) {
        self.units.push(Unit { predicate, clause, start: self.here(), arguments, text: None });
    }

    pub fn emit(&mut self, instruction: Instruction, site: Site) -> Label {
        self.instructions.push(instruction);
        self.sites.push(Site { unit: self.units.len() as u32 - 1, ..site });
        self.here() - 1
    }

    /// Makes the instruction at `label` jump to the next one emitted.
    pub fn land(&mut self, label: Label) {
        use Instruction::*;
        let here = self.here();
        if let Jump(target)
        | TryMeElse(target, _)
        | RetryMeElse(target)
        | Compare(.., target)
        | Order(.., target)
        | Is(.., target) = &mut self.instructions[label as usize]
        {
            *target = here;
        }
    }

    /// The `trust_me; fail` before the else branch of a soft cut. Given that stub, it gives it back.
    pub fn stub_before(&self, alternative: Label) -> Label {
        if self.stubs.binary_search(&alternative).is_ok() { alternative } else { alternative - 2 }
    }

    pub fn site(&self, label: Label) -> Site {
        self.sites[label as usize]
    }

    pub fn unit(&self, label: Label) -> Unit {
        self.units[self.site(label).unit as usize]
    }

    /// The environment slots that are set at `label`, the latest first.
    pub fn live_slots(&self, label: Label) -> impl Iterator<Item = LiveSlot> {
        let slot = |index: u32| (index > 0).then(|| self.slots[index as usize]);
        std::iter::successors(slot(self.site(label).live), move |live| slot(live.before))
    }
}
