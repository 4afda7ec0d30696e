//! Matching and copying the parts of a graph that a head does not spell out: ground and process contexts.

use super::graph::{NONE, Port, chain};
use super::{Register, Rewriter, most_bytes};
use crate::compile::code::{Context, Exit, Reg, Rule};

impl Rewriter {
    /// The atoms of the ground context in `register`, breadth first from its first link.
    pub fn ground(&self, register: Reg) -> &[u32] {
        let (start, end) = self.extents[register as usize];
        &self.members[start as usize..end as usize]
    }

    /// The inner end of a context's link.
    fn inner_end(&self, context: &Context, (register, exit): (Reg, Exit)) -> Port {
        match exit {
            Exit::Atom(end) if context.is_ground => self.graph.peer(self.port(end)),
            _ => Port { atom: self.at(register), index: self.registers[register as usize].functor },
        }
    }

    /// A connected graph that leaves by its written links only, and reaches no head atom and no wall.
    pub(super) fn is_ground(&mut self, rule: &Rule, context: &Context) -> bool {
        self.marks.resize(self.graph.atoms.len(), NONE);
        let ends: Vec<Port> = context.exits.iter().map(|exit| self.inner_end(context, *exit)).collect();
        let start = self.members.len();
        let (mut next, mut exits, mut holds) = (start, 0, true);
        self.members.push(ends[0].atom);
        self.marks[ends[0].atom as usize] = 0;
        while let Some(&atom) = self.members.get(next).filter(|_| holds) {
            holds = !self.is_head_atom(rule, atom) && self.graph.home(atom) == self.at(context.mem);
            next += 1;
            for (port, peer) in self.graph.links(atom) {
                if ends.contains(&port) {
                    exits += 1;
                } else if std::mem::replace(&mut self.marks[peer.atom as usize], 0) == NONE {
                    self.members.push(peer.atom);
                }
            }
        }
        self.members[start..].iter().for_each(|atom| self.marks[*atom as usize] = NONE);
        self.extents[context.reg as usize] = (start as u32, self.members.len() as u32);
        self.fetch(context.reg, ends[0].atom);
        holds && exits == ends.len()
    }

    /// Words that are the same for two ground contexts just when their graphs are.
    pub(super) fn encode(&mut self, register: Reg) -> Vec<u64> {
        let atoms = self.ground(register).to_vec();
        atoms.iter().zip(0..).for_each(|(atom, number)| self.marks[*atom as usize] = number);
        let mut words = vec![atoms.len() as u64];
        for &atom in &atoms {
            words.extend([self.graph.atom(atom).functor.into(), self.graph.atom(atom).value as u64]);
            words.extend(self.graph.links(atom).map(|(_, peer)| match self.marks[peer.atom as usize] {
                NONE => u64::MAX,
                number => u64::from(number) << 32 | u64::from(peer.index),
            }));
        }
        atoms.iter().for_each(|atom| self.marks[*atom as usize] = NONE);
        words
    }

    /// Finds the inner end of each written link of a process context. Without a bundle it may have no others.
    pub(super) fn free_links(&mut self, rule: &Rule, context: &Context) -> bool {
        let membrane = self.at(context.mem);
        let is_inside = |m: &Self, atom: u32| {
            let mut outwards = chain(m.graph.home(atom), |it| m.graph.membrane(it).parent);
            !m.is_head_atom(rule, atom) && outwards.find(|it| m.is_head_membrane(rule, *it)) == Some(membrane)
        };
        let known = |m: &Self, exit: Exit| match exit {
            Exit::Atom(end) => Some(m.graph.peer(m.port(end))),
            Exit::Context(other) => Some(m.graph.peer(m.inner_end(context, (other, Exit::Open)))),
            Exit::Open => None,
        };
        let named: Vec<Port> = context.exits.iter().filter_map(|(_, exit)| known(self, *exit)).collect();
        if !named.iter().all(|port| is_inside(self, port.atom)) {
            return false;
        }
        let mut others = Vec::new();
        if !context.has_bundle || named.len() < context.exits.len() {
            // What a typed context holds hangs from a head atom, and is no part of the process.
            let is_held = |atom: u32| self.members.contains(&atom) || rule.values.iter().any(|it| self.at(*it) == atom);
            for inner in self.graph.family(membrane, &|child| !self.is_head_membrane(rule, child)) {
                for atom in self.graph.atoms_in(inner).filter(|atom| !self.is_head_atom(rule, *atom)) {
                    let is_near = |peer: Port| self.graph.home(peer.atom) == inner && inner != membrane;
                    let leaving =
                        self.graph.links(atom).filter(|(_, peer)| !is_near(*peer) && !is_inside(self, peer.atom));
                    others.extend(leaving.map(|(port, _)| port).filter(|port| !named.contains(port) && !is_held(atom)));
                }
            }
        }
        let mut others = others.into_iter();
        for &(register, exit) in &context.exits {
            let Some(port) = known(self, exit).or_else(|| others.next()) else { return false };
            self.registers[register as usize] = Register { at: port.atom, functor: port.index, value: 0 };
        }
        context.has_bundle || others.next().is_none()
    }

    /// Splices an atom into the written links of a process context, so that they can be handed on like an atom's.
    pub(super) fn clamp(&mut self, context: &Context) -> u32 {
        let count = context.exits.len() as u32;
        let atom = self.graph.clamp(2 * context.exits.len());
        for (exit, index) in context.exits.iter().zip(0..) {
            let inner = self.inner_end(context, *exit);
            self.graph.link(Port { atom, index: count + index }, self.graph.peer(inner));
            self.graph.link(Port { atom, index }, inner);
        }
        atom
    }

    /// Copies a context into `target`. Returns a clamp on the copy's links, or `None` if it would not fit in memory.
    pub(super) fn copy(&mut self, context: &Context, target: u32, draws: bool) -> Option<u32> {
        let mut atoms: Vec<(u32, u32)> = Vec::new();
        let mut membranes = vec![(self.at(context.mem), target)];
        if context.is_ground {
            atoms.extend(self.ground(context.reg).iter().map(|atom| (*atom, target)));
        }
        let mut next = 0;
        while let Some(&(old, new)) = membranes.get(next).filter(|_| !context.is_ground) {
            next += 1;
            atoms.extend(self.graph.atoms_in(old).map(|atom| (atom, new)));
            for child in self.graph.children(old).collect::<Vec<_>>().into_iter().rev() {
                let copy = self.graph.add_membrane(new, self.graph.membrane(child).name);
                let rules = self.graph.membrane(child).rules;
                self.rule_sets.copy(&mut self.graph.membranes[copy as usize].rules, rules, false);
                membranes.push((child, copy));
            }
            (self.bytes() <= most_bytes()).then_some(())?;
        }
        // An atom may bring a list with it.
        let bytes: u64 = atoms.iter().map(|(atom, _)| 64 + 8 * u64::from(self.graph.atom(*atom).arity)).sum();
        (self.bytes() as u64 + bytes <= most_bytes() as u64).then_some(())?;

        self.marks.resize(self.graph.atoms.len(), NONE);
        for &(atom, membrane) in &atoms {
            let it = *self.graph.atom(atom);
            self.marks[atom as usize] = self.graph.add(membrane, it.functor, it.arity, it.value);
        }
        let twin =
            |marks: &[u32], port: Port| Port { atom: marks.get(port.atom as usize).copied().unwrap_or(NONE), ..port };
        for &(atom, _) in &atoms {
            for port in (0..self.graph.atom(atom).arity).map(|index| Port { atom, index }) {
                self.graph.set_peer(twin(&self.marks, port), twin(&self.marks, self.graph.peer(port)));
            }
        }
        let clamp = self.graph.clamp(context.exits.len());
        for (exit, index) in context.exits.iter().zip(0..) {
            self.graph.link(Port { atom: clamp, index }, twin(&self.marks, self.inner_end(context, *exit)));
        }
        if draws {
            let copies = atoms.iter().map(|(atom, _)| (self.marks[*atom as usize], *atom));
            self.arrivals = copies.clone().map(|(copy, _)| copy).collect();
            copies.for_each(|(copy, original)| self.atom_ages.set(copy, self.atom_ages.of(original)));
            for &(original, copy) in &membranes[1..] {
                self.membrane_ages.set(copy, self.membrane_ages.of(original));
            }
        }
        atoms.iter().for_each(|(atom, _)| self.marks[*atom as usize] = NONE);
        Some(clamp)
    }
}
