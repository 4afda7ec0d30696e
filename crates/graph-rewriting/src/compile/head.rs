//! A head as the matcher sees it: connected patterns, membranes and the tests that wait for them.

use super::code::{Context, End, Exit, Op, Reg, Rule};
use super::process::Site;
use crate::syntax::error;
use crate::syntax::symbols::{CONS, NIL, Symbols};
use cellstep_machine::Diagnostic;
use cellstep_machine::Order;
use rustc_hash::{FxHashMap, FxHashSet};

/// The bit of a test that waits for the whole head. Patterns past the 63rd have it too.
pub const LAST: u64 = 1 << 63;

/// A test, with a bit for each connected pattern that it reads.
pub struct Test {
    pub op: Op,
    pub needs: u64,
    /// The guard that it comes from.
    pub source: String,
}

pub struct Head<'a> {
    pub rule: &'a mut Rule,
    pub wires: &'a [(Site, Site)],
    /// The far end of each port of each atom, and likewise of each context.
    pub peers: Vec<Vec<Site>>,
    pub exits: Vec<Vec<Site>>,
    /// The atoms in SLIM's order of preference: as written, but list cells after other symbols and data last.
    pub order: Vec<usize>,
    pub is_data: Vec<bool>,
    /// The number of each atom's connected pattern.
    pub pattern: Vec<usize>,
    /// Each atom's index in [`Rule::classes`].
    pub class: Vec<u32>,
    /// For each context that is not typed, its index in [`Rule::contexts`].
    pub processes: Vec<Option<u32>>,
    /// For each membrane, what its contents must be.
    pub contents: Vec<Contents>,
    pub tests: Vec<Test>,
}

#[derive(Clone, Default)]
pub struct Contents {
    pub atoms: u32,
    pub children: u32,
    pub has_process: bool,
    pub has_rules: bool,
    pub has_ground: bool,
}

impl<'a> Head<'a> {
    pub fn new(
        rule: &'a mut Rule,
        wires: &'a [(Site, Site)],
        typed: &FxHashSet<&str>,
        symbols: &Symbols,
    ) -> Result<Self, Diagnostic> {
        let head = &rule.head;
        let mut peers: Vec<_> = head.atoms.iter().map(|it| vec![Site::Free(0); it.links.len()]).collect();
        let mut exits: Vec<_> = head.contexts.iter().map(|it| vec![Site::Free(0); it.links.len()]).collect();
        for (near, far) in wires.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            match (near, far) {
                (Site::Atom(atom, port), _) => peers[atom][port as usize] = far,
                (Site::Context(context, port), _) => exits[context][port as usize] = far,
                (Site::Free(link), Site::Free(_)) => {
                    let connector = head.connectors.iter().find(|it| it.0 == link || it.1 == link);
                    return Err(error("head-connector", "", connector.map(|it| it.2).unwrap_or_default()));
                }
                _ => {}
            }
        }
        let is_data: Vec<bool> = head.atoms.iter().map(|atom| symbols.is_data(atom.functor)).collect();
        let mut order: Vec<usize> = (0..head.atoms.len()).collect();
        order.order_by_key(|atom| (is_data[*atom], matches!(head.atoms[*atom].functor, CONS | NIL)));
        let (mut pattern, mut count) = (vec![usize::MAX; order.len()], 0);
        for &start in &order {
            let mut waiting = vec![start];
            count += usize::from(pattern[start] == usize::MAX);
            while let Some(atom) = waiting.pop() {
                if pattern[atom] == usize::MAX {
                    pattern[atom] = count - 1;
                    waiting.extend(
                        peers[atom].iter().filter_map(|it| if let Site::Atom(it, _) = it { Some(*it) } else { None }),
                    );
                }
            }
        }
        let mut contents = vec![Contents::default(); head.membranes.len()];
        let (mut classes, mut class) = (FxHashMap::default(), Vec::new());
        for (index, atom) in head.atoms.iter().enumerate() {
            contents[atom.mem].atoms += 1;
            let number = *classes.entry((atom.mem, atom.functor)).or_insert(rule.classes.len());
            rule.classes.resize(classes.len(), Vec::new());
            rule.classes[number].push((head.membranes.len() + index) as Reg);
            class.push(number as u32);
        }
        head.membranes.iter().skip(1).for_each(|it| contents[it.parent].children += 1);
        head.rule_contexts.iter().for_each(|it| contents[it.mem].has_rules = true);
        let processes = head.contexts.iter().map(|it| (!typed.contains(it.name.as_str())).then_some(0)).collect();
        rule.registers = rule.atom_registers().end as u32;
        Ok(Self { rule, wires, peers, exits, order, is_data, pattern, class, processes, contents, tests: Vec::new() })
    }

    pub fn register(&mut self) -> Reg {
        self.rule.registers += 1;
        self.rule.registers - 1
    }

    pub fn end(&self, atom: usize, port: u32) -> End {
        (self.rule.atom_register(atom), port)
    }

    pub fn bit(&self, atom: usize) -> u64 {
        1 << self.pattern[atom].min(63)
    }

    /// Adds the tests that follow the guard: the free links of process contexts, exact contents, and `uniq`.
    pub fn finish(&mut self) {
        let mut late = Vec::new();
        for index in 0..self.processes.len() {
            if self.processes[index].is_none() {
                continue;
            }
            let mut exits = Vec::new();
            for site in self.exits[index].clone() {
                let exit = match site {
                    Site::Atom(atom, port) => Exit::Atom(self.end(atom, port)),
                    Site::Context(other, port) => match self.processes[other].filter(|_| other < index) {
                        Some(other) => Exit::Context(self.rule.contexts[other as usize].exits[port as usize].0),
                        None => Exit::Open,
                    },
                    Site::Free(_) => Exit::Open,
                };
                exits.push((self.register(), exit));
            }
            let (reg, context) = (self.register(), self.rule.contexts.len() as u32);
            let written = &self.rule.head.contexts[index];
            let has_bundle = written.is_bare || written.bundle.is_some();
            late.extend((!has_bundle || !exits.is_empty()).then_some(Op::FreeLinks { context }));
            self.contents[written.mem].has_process = true;
            self.rule.contexts.push(Context { reg, mem: written.mem as Reg, exits, has_bundle, is_ground: false });
            self.processes[index] = Some(context);
        }
        let exact = self.contents.iter().zip(0..).skip(1).filter(|(it, _)| it.has_ground && !it.has_process);
        late.extend(exact.map(|(it, mem)| Op::NAtoms { mem, count: it.atoms }));
        late.extend(self.rule.uniq.as_ref().map(|_| Op::Uniq));
        self.tests.extend(late.into_iter().map(|op| Test { op, needs: LAST, source: String::new() }));
    }
}
