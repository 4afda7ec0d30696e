//! The abstract machine: its registers and areas, under Warren's names.

mod arguments;
mod building;
mod choice;
mod collector;
pub mod control;
pub mod database;
mod errors;
#[cfg(test)]
mod fast_paths;
pub mod globals;
pub mod heap;
mod housekeeping;
pub mod marks;
mod moves;
pub mod notes;
mod operations;
pub mod ports;
pub mod process;
mod queries;
mod run;
mod screen;
pub mod search;
mod selection;
pub mod step;
mod unify;

use crate::compile::code::{Code, QueryKind};
use crate::compile::instruction::{Label, NEXT_QUERY, REGISTERS, X};
use crate::compile::loader::Loader;
use crate::compile::predicates::Predicates;
use crate::syntax::reader::Lexicon;
use crate::term::{Address, Generation, Memory, Word};
use crate::trail::Strategy;
use crate::trail::oracle::CutChoice;
use crate::view::scout::Scout;
use cellstep_engine::Program;
use cellstep_machine::{Access, Anchor, Counters, Diagnostic, Machine, Observer, Outcome, Span, Store};
use database::Database;
use globals::Globals;
use heap::Heap;
use notes::InHand;
use ports::Port;
use process::Process;
use queries::Session;
use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::rc::Rc;
use step::{GOAL_GRAIN, Step};

/// Why execution does not go on to the next instruction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Fail,
    /// The ball is in [`Prolog::ball`].
    Throw,
    /// The outcome is in the session.
    End,
}

pub type Attempt<T = ()> = Result<T, Stop>;

/// The observer, as code outside the interpreter's loop sees it.
pub type Watcher<'a> = &'a mut dyn Observer<Prolog>;

#[inline(always)]
pub fn require(holds: bool) -> Attempt {
    if holds { Ok(()) } else { Err(Stop::Fail) }
}

/// The argument and temporary registers.
#[derive(Clone)]
pub struct Registers(pub [Word; REGISTERS]);

impl Index<X> for Registers {
    type Output = Word;

    #[inline(always)]
    fn index(&self, register: X) -> &Word {
        &self.0[usize::from(register) % REGISTERS]
    }
}

impl IndexMut<X> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, register: X) -> &mut Word {
        &mut self.0[usize::from(register) % REGISTERS]
    }
}

#[derive(Clone, Default)]
pub struct Counts {
    pub inferences: u64,
    pub bindings: u64,
    /// Trail entries pushed, of one word and of two.
    pub short_entries: u64,
    pub long_entries: u64,
    pub peak_trail_words: u64,
    pub collections: u64,
    pub overflows: u64,
}

impl Counts {
    pub fn trail_pushes(&self) -> u64 {
        self.short_entries + self.long_entries
    }
}

/// A Prolog machine with a program loaded.
#[derive(Clone)]
pub struct Prolog {
    pub strategy: Strategy,
    pub code: Rc<Code>,
    /// For the view: the text of the first goal that is no directive, if there is one.
    pub first_goal: Rc<str>,
    /// For the view: a second run of the program, which looks ahead.
    pub scout: Option<Rc<Scout>>,
    pub predicates: Predicates,
    pub lexicon: Lexicon,
    pub database: Database,
    pub globals: Globals,
    pub heap: Heap,
    /// The stacks of the process that is running.
    pub process: Process,
    pub waiting: VecDeque<Process>,

    /// P, the instruction that is running.
    pub p: Label,
    pub x: Registers,
    /// B0, how many choice points there were when this predicate was called.
    pub b0: usize,
    /// HB, the top of the global stack as the newest choice point has it.
    pub hb: Address,
    /// What the next unbound slot will hold: GNR, and a serial number.
    pub fresh: Word,
    pub max_gnr: Generation,
    /// The largest number that fits the generation bits.
    pub last_generation: Generation,
    /// `fresh` as it was when control last entered this clause.
    pub clause_start: Word,

    /// The record of a term being thrown.
    pub ball: Vec<Word>,
    /// Unification's push-down list, empty between instructions.
    pub pdl: Vec<(Word, Word)>,
    pub cut_choices: Vec<CutChoice>,
    pub in_hand: InHand,
    pub session: Session,
    pub counts: Counts,
}

impl Prolog {
    /// Compiles the program.
    pub fn load(program: &Program) -> Result<Self, Vec<Diagnostic>> {
        let entries = cellstep_engine::console::entries(program);
        let Loader { lexicon, predicates, database, code, .. } =
            Loader::load(&program.source, program.option("goal"), &entries)?;
        let number = |name: &str| program.number(name).unwrap_or(1);
        let (strategy, fresh) = (Strategy::named(&program.strategy), Word::UNBOUND.with_generation(Generation(1)));
        let goal = match code.queries.iter().find(|query| query.kind != QueryKind::Directive) {
            Some(query) if query.span.end > 0 => &program.source[query.span.within(&program.source)],
            _ => entries
                .last()
                .map_or(program.option("goal"), |entry| entry.text.trim().trim_start_matches("?-"))
                .trim_end_matches('.'),
        };
        Ok(Self {
            first_goal: crate::view::one_line(goal).into(),
            scout: None,
            strategy,
            code: Rc::new(code),
            predicates,
            lexicon,
            database,
            globals: Globals::default(),
            heap: Heap::new(number("heap-words") as usize),
            process: Process::new(0),
            waiting: VecDeque::new(),
            p: NEXT_QUERY,
            x: Registers([Word::NIL; REGISTERS]),
            b0: 0,
            hb: 0,
            fresh,
            max_gnr: Generation(0),
            last_generation: Generation(((1u64 << number("generation-bits")) - 1) as u32),
            clause_start: fresh,
            ball: Vec::new(),
            pdl: Vec::new(),
            cut_choices: Vec::new(),
            in_hand: InHand::default(),
            session: Session::new(number("solutions"), program.option(cellstep_engine::console::ENTRIES.name)),
            counts: Counts::default(),
        })
    }

    #[inline(always)]
    pub fn memory(&self) -> Memory<'_> {
        Memory(&self.heap.words)
    }

    #[inline(always)]
    pub fn deref(&self, word: Word) -> Word {
        self.memory().deref(word)
    }

    /// An argument register, dereferenced.
    #[inline(always)]
    pub fn argument(&self, register: X) -> Word {
        self.deref(self.x[register])
    }
}

impl Machine for Prolog {
    type Event = Step;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        self.heap.notes.is_kept = observer.draws();
        let code = Rc::clone(&self.code);
        self.execute(&code, observer).then(|| self.conclude(observer))
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        let (atoms, session) = (&mut self.lexicon.atoms, &mut self.session);
        let mut stores: Vec<&mut dyn Store> = vec![
            &mut atoms.text,
            &mut atoms.ends,
            &mut atoms.table.buckets,
            &mut self.lexicon.operators.0,
            &mut self.predicates.entries,
            &mut self.predicates.table.buckets,
            &mut self.globals.entries,
            &mut self.globals.table.buckets,
            &mut self.ball,
            &mut self.cut_choices,
            &mut session.output,
            &mut session.captured,
        ];
        stores.extend(self.database.stores().into_iter().chain(self.heap.stores()).chain(self.process.stores()));
        stores
    }

    fn loose_bytes(&self) -> usize {
        size_of::<Self>() + self.waiting.iter().map(Process::bytes).sum::<usize>()
    }

    fn pace(&self) -> u64 {
        // Restoring a large heap takes much of a seek's time, which leaves less for replaying.
        if self.heap.words.len() > 1 << 20 { 2 } else { 4 }
    }

    fn sweeps(&self) -> u64 {
        self.counts.collections
    }

    fn counters(&self) -> Counters {
        let counts = &self.counts;
        vec![
            ("trail_pushes", counts.trail_pushes()),
            ("bindings", counts.bindings),
            ("inferences", counts.inferences),
            ("trail_words", counts.short_entries + 2 * counts.long_entries),
            ("peak_trail_words", counts.peak_trail_words.max(self.process.trail.len() as u64)),
            ("heap_words", self.heap.peak() as u64),
            ("allocated_words", self.heap.allocated()),
            ("collections", counts.collections),
            ("overflows", counts.overflows),
        ]
    }

    fn output(&self) -> &[u8] {
        &self.session.output
    }

    fn phase(&self) -> cellstep_machine::Phase {
        self.console_phase()
    }

    fn level(&self) -> u64 {
        self.process.trail.len() as u64
    }

    fn call_depth(&self) -> u64 {
        self.process.depth() + u64::from(!self.code.site(self.p).framed)
    }

    fn call_depth_on(&self, grain: usize, step: Option<&Step>) -> u64 {
        // A goal is open at its call and its redo, and no longer at its exit.
        let is_open = matches!(step, Some(Step::Call(..) | Step::Port(Port::Redo)));
        match grain {
            GOAL_GRAIN => u64::from(self.process.level.depth()).saturating_sub(is_open.into()),
            _ => self.call_depth(),
        }
    }

    fn span(&self, step: &Step) -> Option<Span> {
        let span = match *step {
            Step::Fetch { clause, .. } => self.database.clauses[clause as usize].span,
            Step::Query | Step::NoAnswer => self.query()?.span,
            // Indexing is no place in the source, so a breakpoint on the caller's line is not met again here.
            Step::Port(Port::Held(goal) | Port::Refuted(goal)) => self.code.source_map.goals[goal as usize].span,
            Step::Switch { .. } | Step::Port(_) | Step::End => return None,
            _ => self.span_here(),
        };
        (span.end > 0).then_some(span)
    }

    fn touches(&self, step: &Step, touch: &mut dyn FnMut(Access, Anchor)) {
        crate::view::touches::report(self, *step, touch);
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.code.warnings.clone()
    }
}
