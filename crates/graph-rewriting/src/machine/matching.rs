//! The search for a match: takes candidates, follows links, and backtracks.

use super::graph::{NONE, chain};
use super::step::Step;
use super::{Phase, Rewriter};
use crate::compile::code::{Code, Op, Reg, Rule};
use crate::search::one_pattern;
use cellstep_machine::Observer;

impl Rewriter {
    /// Returns whether `rule` has matched. If not, it has failed or is to go on after a pause.
    #[inline(always)]
    pub(super) fn search(&mut self, code: &Code, rule: &Rule, observer: &mut impl Observer<Self>) -> bool {
        let mut pc = NONE;
        if self.phase != Phase::Backtrack {
            self.registers[1..rule.atom_registers().end].iter_mut().for_each(|register| register.at = NONE);
            self.trail.clear();
            self.members.clear();
            (pc, self.matched, self.earlier_candidates) = (rule.code.start, 0, self.candidates);
            self.attempts += 1;
            observer.step(self, Step::Attempt);
        }
        // The pattern whose plan ended last.
        let mut newest = 0;
        loop {
            if pc == NONE {
                let Some(&choice) = self.choices.last().filter(|_| !observer.wants_pause()) else {
                    self.phase = if self.choices.is_empty() { Phase::NextRule } else { Phase::Backtrack };
                    return false;
                };
                pc = self.next_candidate(code, choice, observer);
                continue;
            }
            let op = &code.ops[pc as usize];
            let holds = match *op {
                Op::ChooseFirst => {
                    let (start, first) = one_pattern::choose_first(&rule.starts, self.at(0), &self.graph);
                    observer.step(self, Step::Chose(start.plan));
                    pc = self.for_each(start.plan, start.reg, first, true, observer);
                    continue;
                }
                Op::Choose => {
                    pc = self.findatom(rule, observer);
                    continue;
                }
                Op::FindAtom { to, mem, functor } => {
                    let first = self.graph.list(self.at(mem), functor).map_or(NONE, |list| list.first);
                    pc = self.for_each(pc, to, first, true, observer);
                    continue;
                }
                Op::AnyMem { to, mem } => {
                    pc = self.for_each(pc, to, self.graph.membrane(self.at(mem)).first_child, false, observer);
                    continue;
                }
                Op::Matched { bit } => {
                    (newest, pc) = (bit, rule.joins);
                    self.matched |= bit;
                    // The first gate is passed here, which saves a dispatch for every candidate.
                    if let Op::Gate { needs, length } = code.ops[pc as usize] {
                        pc += self.gate(needs, length, newest);
                    }
                    continue;
                }
                Op::Gate { needs, length } => {
                    pc += self.gate(needs, length, newest);
                    continue;
                }
                Op::Whole | Op::Commit => return true,
                Op::Deref { to, from, arrives } => {
                    let peer = self.graph.peer(self.port(from));
                    self.bind(to, peer.atom);
                    peer.index == arrives
                }
                Op::Func { atom, functor, value } => {
                    let it = self.graph.atom(self.at(atom));
                    let holds = it.functor == functor && it.value == value;
                    holds && self.is_at_home(rule, atom)
                }
                Op::NeqAtom { atom, class } => {
                    rule.classes[class as usize].iter().all(|other| *other == atom || self.at(*other) != self.at(atom))
                }
                Op::EqLink { from, to } => self.graph.peer(self.port(from)) == self.port(to),
                _ => self.test(code, rule, op),
            };
            if holds {
                observer.step(self, Step::Passed(pc));
                pc += 1;
            } else {
                self.dead_end(pc, Step::Failed(pc), observer);
                pc = NONE;
            }
        }
    }

    /// How far to go on from a gate: into its tests if the `newest` pattern was the last that they needed.
    #[inline(always)]
    fn gate(&self, needs: u64, length: u32, newest: u64) -> u32 {
        if needs & newest != 0 && needs & !self.matched == 0 { 1 } else { 1 + length }
    }

    #[inline(always)]
    fn bind(&mut self, register: Reg, at: u32) {
        self.set(register, at);
        self.trail.push(register);
    }

    /// Whether the atom lies in the membrane that the head puts it in, as far as that is matched.
    #[inline(always)]
    fn is_at_home(&self, rule: &Rule, atom: Reg) -> bool {
        self.graph.live_membranes == 0 || {
            let wanted = self.at(rule.head.atoms[atom as usize - rule.head.membranes.len()].mem as Reg);
            wanted == NONE || wanted == self.graph.home(self.at(atom))
        }
    }

    /// Matches the head's membrane `mem`, and those round it, with `membrane` and those round that.
    pub(super) fn lock(&mut self, rule: &Rule, mut mem: Reg, mut membrane: u32) -> bool {
        while self.at(mem) == NONE && membrane != NONE && !self.is_head_membrane(rule, membrane) {
            self.bind(mem, membrane);
            (mem, membrane) = (rule.head.membranes[mem as usize].parent as Reg, self.graph.membrane(membrane).parent);
        }
        membrane != NONE && self.at(mem) == membrane
    }

    /// As [`Self::lock`], with whichever membrane round `atom` is as deep as `mem`.
    pub(super) fn enter(&mut self, rule: &Rule, mem: Reg, atom: u32) -> bool {
        let outwards = || chain(self.graph.home(atom), |membrane| self.graph.membrane(membrane).parent);
        let depth = outwards().position(|membrane| membrane == self.at(0));
        let extra = depth.and_then(|depth| depth.checked_sub(rule.head.membranes[mem as usize].depth as usize));
        extra.and_then(|extra| outwards().nth(extra)).is_some_and(|membrane| self.lock(rule, mem, membrane))
    }

    pub(super) fn is_head_membrane(&self, rule: &Rule, membrane: u32) -> bool {
        self.registers[..rule.head.membranes.len()].iter().any(|register| register.at == membrane)
    }

    pub(super) fn is_head_atom(&self, rule: &Rule, atom: u32) -> bool {
        self.registers[rule.atom_registers()].iter().any(|register| register.at == atom)
    }
}
