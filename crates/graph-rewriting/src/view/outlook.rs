//! The graph that the picture is laid out for.
//!
//! In the middle of a rewrite the links are half made, and a layout that followed them would change at every step.
//! So while the head is taken apart the picture keeps the graph as it stood, and from then on it has the graph as it
//! will stand. Either is the machine's graph with a few corrections, no more of them than the rule has instructions.

use super::ages::Age;
use super::{Stage, names};
use crate::compile::code::{End, Op, Reg, Rule};
use crate::machine::Rewriter;
use crate::machine::graph::{LOOSE, NONE, Port};
use crate::machine::step::Step;
use rustc_hash::FxHashMap;

/// A longer body is shown as it is at each step.
const MOST_INSTRUCTIONS: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AtomFacts {
    pub functor: u32,
    pub arity: u32,
    pub value: i64,
    pub home: u32,
    pub age: Age,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MembraneFacts {
    pub parent: u32,
    pub name: u32,
    pub age: Age,
}

pub struct Outlook<'a> {
    m: &'a Rewriter,
    /// The far ends that differ from the machine's.
    peers: FxHashMap<Port, Port>,
    /// What the body has still to make or put back, by the address that it will have.
    pub coming_atoms: Vec<(u32, AtomFacts)>,
    pub coming_membranes: Vec<(u32, MembraneFacts)>,
    /// What the rule has removed, as far as it is still in the picture.
    pub removed_atoms: Vec<u32>,
    pub removed_membranes: Vec<u32>,
}

impl<'a> Outlook<'a> {
    pub fn of(stage: &Stage<'a>) -> Self {
        let (m, peers) = (stage.m, FxHashMap::default());
        let (coming_atoms, coming_membranes) = (Vec::new(), Vec::new());
        let removed_membranes = stage.head_membranes().filter(|it| m.graph.membrane(*it).is_removed).collect();
        let mut outlook =
            Self { m, peers, coming_atoms, coming_membranes, removed_atoms: stage.ghosts(), removed_membranes };
        if let (Some(Step::Built(pc)), Some(rule)) = (stage.step, stage.rule)
            && rule.code.end - rule.commit <= MOST_INSTRUCTIONS
        {
            let rest = &m.code.ops[pc as usize + 1..rule.code.end as usize];
            if takes_apart(&m.code.ops[pc as usize]) || rest.iter().any(brings_context) {
                outlook.look_back(stage.built(), rule);
            } else {
                outlook.look_ahead(rest);
            }
        }
        outlook
    }

    /// Takes out the clamps that have been spliced into links.
    fn look_back(&mut self, done: &[Op], rule: &Rule) {
        for op in done.iter().rev() {
            if let Op::Clamp { to, context } = *op {
                let (atom, count) = (self.m.at(to), rule.contexts[context as usize].exits.len() as u32);
                for index in 0..count {
                    let [inner, outer] = [index, count + index].map(|index| self.far_end(Port { atom, index }));
                    self.link(inner, outer);
                }
            }
        }
    }

    /// Works out what the `rest` of the body will do.
    fn look_ahead(&mut self, rest: &[Op]) {
        let (m, graph) = (self.m, &self.m.graph);
        let mut filled: FxHashMap<Reg, u32> = FxHashMap::default();
        let (mut atoms, mut membranes) = (graph.next_atoms(), graph.next_membranes());
        for op in rest {
            let at = |register: Reg| filled.get(&register).copied().unwrap_or_else(|| m.at(register));
            let port = |(register, index): End| Port { atom: at(register), index };
            match *op {
                Op::NewAtom { to, mem, .. } | Op::CopyAtom { to, mem, .. } => {
                    let (functor, value, forebear) = m.atom_to_make(op);
                    let (arity, age) = (m.code.symbols.get(functor).arity, m.atom_age(forebear, to));
                    let address = atoms(arity);
                    self.coming_atoms.push((address, AtomFacts { functor, arity, value, home: at(mem), age }));
                    filled.insert(to, address);
                }
                Op::NewMem { to, mem, name, heir } => {
                    let (address, age) = (membranes.next().unwrap_or(NONE), m.membrane_age(heir, to));
                    self.coming_membranes.push((address, MembraneFacts { parent: at(mem), name, age }));
                    filled.insert(to, address);
                }
                Op::AddMem { child, mem, name } => {
                    let age = m.membrane_ages.of(at(child));
                    self.coming_membranes.push((at(child), MembraneFacts { parent: at(mem), name, age }));
                }
                Op::NewLink { from, to } => self.link(port(from), port(to)),
                Op::Relink { new, old } => self.link(port(new), self.far_end(port(old))),
                Op::Unify { left, right } => self.link(self.far_end(port(left)), self.far_end(port(right))),
                _ => {}
            }
        }
        self.removed_atoms.clear();
        // A membrane whose contents are dropped is there until it is freed, and so are those round it.
        let is_coming = |it: u32| self.coming_membranes.iter().any(|(address, _)| *address == it);
        let mut staying = Vec::new();
        for &membrane in self.removed_membranes.iter().rev().filter(|it| !is_coming(**it)) {
            let holds_one = staying.iter().any(|inner| graph.membrane(*inner).parent == membrane);
            if holds_one || graph.membrane(membrane).children > 0 || graph.population(membrane) > 0 {
                staying.push(membrane);
            }
        }
        self.removed_membranes = staying;
    }

    fn link(&mut self, a: Port, b: Port) {
        self.peers.extend([(a, b), (b, a)]);
    }

    fn far_end(&self, port: Port) -> Port {
        let is_real = self.m.graph.atoms.get(port.atom as usize).is_some_and(|it| port.index < it.arity);
        self.peers.get(&port).copied().unwrap_or_else(|| if is_real { self.m.graph.peer(port) } else { LOOSE })
    }

    /// The far end of the link at `port`, if both ends are in the picture's graph and agree.
    pub fn peer(&self, port: Port) -> Option<Port> {
        Some(self.far_end(port)).filter(|peer| self.atom(peer.atom).is_some() && self.far_end(*peer) == port)
    }

    /// Whether the machine has yet to make the link at `port`.
    pub fn is_coming(&self, port: Port) -> bool {
        let (graph, peer) = (&self.m.graph, self.far_end(port));
        let is_made = |end: Port, other: Port| names::exists(self.m, end.atom) && graph.peer(end) == other;
        !(is_made(port, peer) && is_made(peer, port))
    }

    /// The atom at `address`, if the picture's graph has one.
    pub fn atom(&self, address: u32) -> Option<AtomFacts> {
        let graph = &self.m.graph;
        if !names::exists(self.m, address) {
            return self.coming_atoms.iter().find(|(it, _)| *it == address).map(|(_, facts)| *facts);
        }
        let it = graph.atom(address);
        let facts = AtomFacts {
            functor: it.functor,
            arity: it.arity,
            value: it.value,
            home: graph.home(address),
            age: self.m.atom_ages.of(address),
        };
        (it.list != NONE || self.removed_atoms.contains(&address)).then_some(facts)
    }

    /// Whether a membrane that has not been freed is in the picture's graph.
    pub fn has_membrane(&self, address: u32) -> bool {
        let is_coming = self.coming_membranes.iter().any(|(it, _)| *it == address);
        is_coming || !self.m.graph.membrane(address).is_removed || self.removed_membranes.contains(&address)
    }

    pub fn membrane(&self, address: u32) -> MembraneFacts {
        let coming = self.coming_membranes.iter().find(|(it, _)| *it == address);
        coming.map(|(_, facts)| *facts).unwrap_or_else(|| {
            let it = self.m.graph.membrane(address);
            MembraneFacts { parent: it.parent, name: it.name, age: self.m.membrane_ages.of(address) }
        })
    }
}

fn takes_apart(op: &Op) -> bool {
    use Op::*;
    matches!(op, RemoveAtom { .. } | RemoveGround { .. } | RemoveMem { .. } | Clamp { .. } | TakeRules { .. })
}

/// What these do cannot be foreseen without going through the whole context.
fn brings_context(op: &Op) -> bool {
    matches!(op, Op::MoveCells { .. } | Op::CopyCells { .. } | Op::CopyGround { .. })
}

impl Rewriter {
    /// The functor, value and forebear of the atom that `op` makes.
    fn atom_to_make(&self, op: &Op) -> (u32, i64, u32) {
        match *op {
            Op::NewAtom { functor, value, heir, .. } => {
                (functor, value, if heir == NONE { NONE } else { self.at(heir) })
            }
            Op::CopyAtom { from, .. } => {
                let from = self.registers[from as usize];
                (from.functor, from.value, from.at)
            }
            _ => (NONE, 0, NONE),
        }
    }
}
