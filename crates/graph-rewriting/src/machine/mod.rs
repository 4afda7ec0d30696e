//! The machine: a stack of membranes with work to do, the search for a match, and the rewrite.

mod contexts;
pub mod graph;
mod guards;
mod matching;
mod membranes;
mod rewrite;
mod rule_sets;
pub mod step;

use crate::compile::code::{Code, End, Reg, Rule};
use crate::compile::compile;
use crate::search::Strategy;
use crate::syntax::writer;
use crate::view::ages::Ages;
use cellstep_engine::Program;
use cellstep_machine::{Access, Anchor, Counters, Diagnostic, Machine, Observer, Outcome, Span, Store, limits};
use graph::{Graph, NONE, Port, ROOT};
use rule_sets::RuleSets;
use std::rc::Rc;
use step::Step;

/// A vector may hold twice what is in it, so the contents get half of the limit.
fn most_bytes() -> usize {
    limits::memory_bytes() / 2
}

/// An atom or a membrane, or a value of the guard, which may be in no atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register {
    pub at: u32,
    pub functor: u32,
    pub value: i64,
}

/// A list whose candidates are being tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Choice {
    /// The `findatom` or `anymem`.
    pub pc: u32,
    pub tried: u32,
    /// The height of the trail, and the patterns that were matched, before it.
    pub(crate) trail: u32,
    pub(crate) matched: u64,
    /// The instructions at which the last few candidates failed, in rotation.
    pub dead_ends: [u32; 4],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Start on the top membrane's first rule.
    Restart,
    NextRule,
    /// Go on with the next candidate of the newest choice.
    Backtrack,
}

/// An LMNtal program being run.
#[derive(Clone)]
pub struct Rewriter {
    pub code: Rc<Code>,
    pub strategy: Strategy,
    pub exact_floats: bool,
    pub graph: Graph,
    rule_sets: RuleSets,
    pub stack: Vec<u32>,
    phase: Phase,
    /// The rule in hand, the end of its set, and the holding of that set, or `NONE` for the system rules.
    rule: u32,
    last_rule: u32,
    holding: u32,
    pub registers: Vec<Register>,
    pub choices: Vec<Choice>,
    /// For the view: the choice that last ran out of candidates, if it had any.
    pub spent: Option<Choice>,
    /// The registers that were matched by following links, which backtracking clears.
    pub(crate) trail: Vec<Reg>,
    /// A bit for each connected pattern that is matched.
    pub(crate) matched: u64,
    /// The atoms of the ground contexts, and for each register its range of them.
    pub(crate) members: Vec<u32>,
    extents: Vec<(u32, u32)>,
    /// A scratch number for each atom, `NONE` between instructions.
    marks: Vec<u32>,
    /// For the view: the atom that a body made last, round which a large graph is drawn.
    pub last_made: u32,
    /// For the view: the order of atoms, and of membranes.
    pub atom_ages: Ages,
    pub membrane_ages: Ages,
    /// For the view: the atoms that the last copy or move brought.
    pub arrivals: Vec<u32>,
    pub rewrites: u64,
    pub candidates: u64,
    pub backtracks: u64,
    /// The candidates before this attempt.
    pub earlier_candidates: u64,
    attempts: u64,
    output: Vec<u8>,
}

impl Rewriter {
    /// Compiles the program and builds its initial graph.
    pub fn load(program: &Program) -> Result<Self, Vec<Diagnostic>> {
        let strategy = Strategy::named(&program.strategy);
        let code = Rc::new(compile(&program.source, strategy)?);
        let empty = Register { at: ROOT, functor: NONE, value: 0 };
        let mut rewriter = Self {
            strategy,
            exact_floats: program.option("floats") == "exact",
            graph: Graph::new(code.symbols.functors.len() as u32),
            rule_sets: RuleSets::default(),
            stack: vec![ROOT],
            phase: Phase::Restart,
            rule: 0,
            last_rule: 0,
            holding: NONE,
            registers: vec![empty; code.rules[0].registers as usize],
            choices: Vec::new(),
            spent: None,
            trail: Vec::new(),
            matched: 0,
            members: Vec::new(),
            extents: Vec::new(),
            marks: Vec::new(),
            last_made: NONE,
            atom_ages: Ages::default(),
            membrane_ages: Ages::default(),
            arrivals: Vec::new(),
            rewrites: 0,
            candidates: 0,
            backtracks: 0,
            earlier_candidates: 0,
            attempts: 0,
            output: Vec::new(),
            code: Rc::clone(&code),
        };
        for op in &code.ops[..code.rules[0].code.end as usize] {
            rewriter.build(&code, &code.rules[0], op, false);
        }
        let registers = code.rules[1..].iter().map(|rule| rule.registers as usize).max().unwrap_or(1);
        (rewriter.registers, rewriter.extents) = (vec![empty; registers], vec![(0, 0); registers]);
        Ok(rewriter)
    }

    /// The rule that is being tried, or was last tried.
    pub fn rule(&self) -> Option<&Rule> {
        (self.rule != 0).then(|| &self.code.rules[self.rule as usize])
    }

    /// The registers that have been matched by following links from the candidate of `choice`, or from later ones.
    pub fn followed_since(&self, choice: &Choice) -> &[Reg] {
        &self.trail[choice.trail as usize..]
    }

    #[inline(always)]
    pub fn at(&self, register: Reg) -> u32 {
        self.registers[register as usize].at
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, register: Reg, at: u32) {
        self.registers[register as usize].at = at;
    }

    #[inline(always)]
    pub fn port(&self, (register, index): End) -> Port {
        Port { atom: self.at(register), index }
    }

    #[inline(always)]
    fn bytes(&self) -> usize {
        self.graph.bytes() + self.rule_sets.bytes() + 4 * (self.marks.len() + self.stack.len())
    }

    /// Moves to the first rule of `holding`, or after the last holding to the system rules.
    #[inline(always)]
    fn open(&mut self, code: &Code, holding: u32) {
        let rules =
            self.rule_sets.holdings.get(holding as usize).map_or(&code.system, |it| &code.sets[it.set as usize].0);
        (self.holding, self.last_rule) = (holding, rules.end);
        if rules.is_empty() { self.last_rule = 0 } else { self.rule = rules.start }
    }

    /// Rules are tried in source order, and from the first again after each rewrite.
    #[inline(always)]
    fn next_rule(&mut self, code: &Code) -> bool {
        if self.phase == Phase::Restart {
            let membrane = self.stack.last().copied().unwrap_or(ROOT);
            self.set(0, membrane);
            self.open(code, self.graph.membrane(membrane).rules);
        } else if self.rule + 1 < self.last_rule {
            self.rule += 1;
        } else if self.holding != NONE {
            self.open(code, self.rule_sets.holdings[self.holding as usize].next);
        } else {
            return false;
        }
        self.last_rule != 0
    }

    #[cold]
    fn print(&mut self) -> bool {
        let text = writer::write(&self.graph, &self.code.symbols, self.exact_floats, most_bytes() / 2);
        text.map(|text| self.output = text.into_bytes()).is_some()
    }
}

impl Machine for Rewriter {
    type Event = Step;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        let code = &*Rc::clone(&self.code);
        while !observer.wants_pause() {
            if self.phase == Phase::Backtrack || self.next_rule(code) {
                let rule = &code.rules[self.rule as usize];
                if !self.search(code, rule, observer) || self.rewrite(code, rule, observer) {
                    continue;
                }
            } else if let Some(membrane) = self.stack.pop().filter(|membrane| *membrane != ROOT) {
                self.graph.membranes[membrane as usize].is_waiting = false;
                self.phase = Phase::Restart;
                observer.step(self, Step::Quiet);
                continue;
            } else if self.print() {
                observer.step(self, Step::Finish);
                return Some(Outcome::finished());
            }
            observer.step(self, Step::OutOfMemory);
            return Some(limits::out_of_memory());
        }
        None
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        let (graph, sets) = (&mut self.graph, &mut self.rule_sets);
        vec![
            &mut graph.atoms,
            &mut graph.ports,
            &mut graph.spare_atoms,
            &mut graph.lists,
            &mut graph.buckets,
            &mut graph.membranes,
            &mut sets.holdings,
            &mut sets.spare,
            &mut sets.histories,
            &mut sets.firings,
            &mut sets.words,
            &mut sets.buckets,
            &mut self.stack,
            &mut self.registers,
            &mut self.choices,
            &mut self.trail,
            &mut self.members,
            &mut self.extents,
            &mut self.marks,
            &mut self.atom_ages.0,
            &mut self.membrane_ages.0,
            &mut self.arrivals,
            &mut self.output,
        ]
    }

    fn counters(&self) -> Counters {
        vec![
            ("candidates", self.candidates),
            ("backtracks", self.backtracks),
            ("rewrites", self.rewrites),
            ("attempts", self.attempts),
        ]
    }

    fn output(&self) -> &[u8] {
        &self.output
    }

    fn level(&self) -> u64 {
        self.graph.live_atoms.into()
    }

    /// A membrane's work is one level down, and so is each list that the search has open.
    fn call_depth(&self) -> u64 {
        (self.stack.len() + self.choices.len()) as u64
    }

    fn span(&self, step: &Step) -> Option<Span> {
        self.rule().filter(|_| !matches!(step, Step::Quiet | Step::Finish))?.span
    }

    fn touches(&self, step: &Step, touch: &mut dyn FnMut(Access, Anchor)) {
        crate::view::touches::touches(self, *step, touch);
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.code.warnings.clone()
    }
}
