//! The instructions that match one connected pattern or one membrane. Both strategies are built from them.

use super::code::{Op, Reg};
pub use super::head::{Head, LAST};
use super::process::Site;
use crate::machine::graph::NONE;
use rustc_hash::FxHashSet;

/// What the instructions so far are known to have matched.
#[derive(Default)]
pub struct Known {
    pub atoms: FxHashSet<usize>,
    pub membranes: FxHashSet<usize>,
    classes: FxHashSet<u32>,
    /// Whether other patterns may have been matched too, in an order that is not known yet.
    pub is_partial: bool,
}

impl Head<'_> {
    /// Takes a candidate for `start` from its atom list, and follows links to the rest of its pattern.
    pub fn plan_pattern(&self, start: usize, known: &mut Known, ops: &mut Vec<Op>) {
        let (rule, atoms) = (&self.rule, &self.rule.head.atoms);
        let (to, it) = (rule.atom_register(start), &atoms[start]);
        ops.push(Op::FindAtom { to, mem: it.mem as Reg, functor: it.functor });
        ops.extend(self.is_data[start].then_some(Op::Func { atom: to, functor: it.functor, value: it.value }));
        self.distinct(start, known, ops);
        let (mut reached, mut next, mut followed) = (vec![start], 0, FxHashSet::default());
        while let Some(&atom) = reached.get(next) {
            next += 1;
            for (site, port) in self.peers[atom]
                .iter()
                .zip(0..)
                .filter(|(_, port)| !followed.contains(&(atom, *port)))
                .collect::<Vec<_>>()
            {
                let from = self.end(atom, port);
                match *site {
                    Site::Atom(other, arrives)
                        if followed.insert((atom, port)) && followed.insert((other, arrives)) =>
                    {
                        let (to, it) = (rule.atom_register(other), &atoms[other]);
                        if known.atoms.contains(&other) {
                            ops.push(Op::EqLink { from, to: (to, arrives) });
                            continue;
                        }
                        ops.extend([
                            Op::Deref { to, from, arrives },
                            Op::Func { atom: to, functor: it.functor, value: it.value },
                        ]);
                        if it.mem != atoms[atom].mem {
                            ops.push(Op::LockMem { mem: it.mem as Reg, atom: to });
                            self.plan_walls(it.mem, known, ops);
                        }
                        self.distinct(other, known, ops);
                        reached.push(other);
                    }
                    Site::Context(context, _) if self.processes[context].is_some() => {
                        let mem = rule.head.contexts[context].mem;
                        ops.push(Op::Enter { mem: mem as Reg, from });
                        self.plan_walls(mem, known, ops);
                    }
                    _ => {}
                }
            }
        }
    }

    fn distinct(&self, atom: usize, known: &mut Known, ops: &mut Vec<Op>) {
        let class = self.class[atom];
        let first = self.rule.head.membranes.len();
        let is_elsewhere = |reg: &Reg| self.pattern[*reg as usize - first] != self.pattern[atom];
        known.atoms.insert(atom);
        if !known.classes.insert(class)
            || (known.is_partial && self.rule.classes[class as usize].iter().any(is_elsewhere))
        {
            // Two numbers that hang from different ports are different already.
            let hangs =
                self.is_data[atom] && matches!(self.peers[atom][0], Site::Atom(other, _) if !self.is_data[other]);
            ops.extend((!hangs).then_some(Op::NeqAtom { atom: self.rule.atom_register(atom), class }));
        }
    }

    /// Takes a candidate for membrane `mem` from its parent's children.
    pub fn plan_membrane(&self, mem: usize, known: &mut Known, ops: &mut Vec<Op>) {
        let parent = self.rule.head.membranes[mem].parent;
        ops.push(Op::AnyMem { to: mem as Reg, mem: parent as Reg });
        ops.extend((self.contents[parent].children > 1).then_some(Op::NeqMem { mem: mem as Reg }));
        self.plan_walls(mem, known, ops);
    }

    /// Tests `mem` and the membranes round it, which have just been matched.
    fn plan_walls(&self, mut index: usize, known: &mut Known, ops: &mut Vec<Op>) {
        while index != 0 && known.membranes.insert(index) {
            let (it, contents, mem) = (&self.rule.head.membranes[index], &self.contents[index], index as Reg);
            ops.push(Op::MemName { mem, name: it.name });
            if !contents.has_process {
                ops.extend((!contents.has_ground).then_some(Op::NAtoms { mem, count: contents.atoms }));
                ops.push(Op::NMems { mem, count: contents.children });
            }
            ops.extend((!contents.has_rules).then_some(Op::NoRules { mem }));
            ops.extend(it.stable.then_some(Op::Stable { mem }));
            index = it.parent;
        }
    }

    /// Adds the tests whose needs are `wanted`.
    pub fn plan_tests(&mut self, wanted: &dyn Fn(u64) -> bool, ops: &mut Vec<Op>) {
        for test in self.tests.iter().filter(|test| wanted(test.needs)) {
            self.rule.guards.push((ops.len() as u32, test.source.clone()));
            ops.push(test.op);
        }
    }
}

impl Known {
    /// What is known at the start of a plan that may come at any point of the search, within membrane `mem`.
    pub fn within(head: &Head, mem: usize) -> Self {
        let outwards = std::iter::successors(Some(mem), |it| (*it != 0).then(|| head.rule.head.membranes[*it].parent));
        Self { membranes: outwards.collect(), is_partial: true, ..Self::default() }
    }
}

/// The functor that a [`Start`](super::code::Start) from a membrane's children has.
pub const CHILDREN: u32 = NONE;
