//! The instructions after `commit`. None of them can fail, unless memory runs out.

use super::graph::{LOOSE, NONE, Port};
use super::step::Step;
use super::{Phase, Rewriter, most_bytes};
use crate::compile::code::{Code, Op, Reg, Rule};
use cellstep_machine::Observer;

impl Rewriter {
    /// Replaces the matched head with the body. Returns `false` if the graph has outgrown its memory.
    #[inline(always)]
    pub(super) fn rewrite(&mut self, code: &Code, rule: &Rule, observer: &mut impl Observer<Self>) -> bool {
        observer.step(self, Step::Commit);
        let body = rule.commit + 1..rule.code.end - 1;
        for (op, pc) in code.ops[body.start as usize..body.end as usize].iter().zip(body) {
            if !self.build(code, rule, op, observer.draws()) {
                return false;
            }
            observer.step(self, Step::Built(pc));
        }
        self.rewrites += 1;
        self.phase = Phase::Restart;
        observer.step(self, Step::Rewrote);
        self.choices.clear();
        self.bytes() <= most_bytes()
    }

    #[inline(always)]
    fn new_atom(&mut self, code: &Code, (to, mem): (Reg, Reg), functor: u32, value: i64, forebear: u32, draws: bool) {
        let (membrane, arity) = (self.at(mem), code.symbols.get(functor).arity);
        let atom = self.graph.add(membrane, functor, arity, value);
        if draws {
            // A picture must not show the links of the atom that last had this address.
            (0..arity).for_each(|index| self.graph.set_peer(Port { atom, index }, LOOSE));
            self.last_made = atom;
            self.atom_ages.set(atom, self.atom_age(forebear, to));
        }
        self.set(to, atom);
    }

    #[inline(always)]
    pub(super) fn build(&mut self, code: &Code, rule: &Rule, op: &Op, draws: bool) -> bool {
        match *op {
            Op::RemoveAtom { atom } => self.graph.remove(self.at(atom)),
            Op::FreeAtom { atom } => self.graph.free(self.at(atom)),
            Op::NewAtom { to, mem, functor, value, heir } => {
                let forebear = if draws && heir != NONE { self.at(heir) } else { NONE };
                self.new_atom(code, (to, mem), functor, value, forebear, draws);
            }
            Op::CopyAtom { to, mem, from } => {
                let from = self.registers[from as usize];
                self.new_atom(code, (to, mem), from.functor, from.value, from.at, draws);
            }
            Op::NewLink { from, to } => self.graph.link(self.port(from), self.port(to)),
            // If two free links of the head are joined, the first to be handed on leaves its new end in the second.
            Op::Relink { new, old } => self.graph.link(self.port(new), self.graph.peer(self.port(old))),
            Op::Unify { left, right } => {
                self.graph.link(self.graph.peer(self.port(left)), self.graph.peer(self.port(right)));
            }
            _ => return self.build_rarer(code, rule, op, draws),
        }
        true
    }

    #[inline(never)]
    fn build_rarer(&mut self, code: &Code, rule: &Rule, op: &Op, draws: bool) -> bool {
        match *op {
            Op::RemoveGround { ground } | Op::FreeGround { ground } => {
                for index in 0..self.ground(ground).len() {
                    let atom = self.ground(ground)[index];
                    if matches!(op, Op::RemoveGround { .. }) { self.graph.remove(atom) } else { self.graph.free(atom) }
                }
            }
            Op::RemoveMem { mem } => self.graph.detach(self.at(mem)),
            Op::Clamp { to, context } => {
                let clamp = self.clamp(&rule.contexts[context as usize]);
                self.set(to, clamp);
            }
            Op::TakeRules { to, mem } => {
                let membrane = self.at(mem) as usize;
                self.registers[to as usize].at = std::mem::replace(&mut self.graph.membranes[membrane].rules, NONE);
            }
            Op::NewMem { to, mem, name, heir } => {
                let membrane = self.graph.add_membrane(self.at(mem), name);
                self.set(to, membrane);
                if draws {
                    self.membrane_ages.set(membrane, self.membrane_age(heir, to));
                }
            }
            Op::AddMem { child, mem, name } => {
                let child = self.at(child);
                self.graph.membranes[child as usize].name = name;
                self.graph.attach(child, self.at(mem));
            }
            Op::MoveCells { mem, from } => {
                let (to, from) = (self.at(mem), self.at(from));
                if draws {
                    self.arrivals = self.graph.atoms_in(from).collect();
                }
                self.graph.move_cells(to, from);
            }
            Op::CopyCells { to, mem, context } | Op::CopyGround { to, mem, context } => {
                let Some(clamp) = self.copy(&rule.contexts[context as usize], self.at(mem), draws) else {
                    return false;
                };
                self.set(to, clamp);
            }
            Op::CopyRules { mem, from, is_last } => {
                let (membrane, from) = (self.at(mem) as usize, self.at(from));
                self.rule_sets.copy(&mut self.graph.membranes[membrane].rules, from, is_last);
            }
            Op::LoadRuleSet { mem, set } => {
                let history = if code.sets[set as usize].1 { self.rule_sets.fork(NONE) } else { NONE };
                let membrane = self.at(mem) as usize;
                self.rule_sets.add(&mut self.graph.membranes[membrane].rules, set, history);
            }
            Op::EnqueueMem { mem } => {
                let membrane = self.at(mem);
                self.graph.membranes[membrane as usize].is_waiting = true;
                self.stack.push(membrane);
            }
            Op::FreeRules { rules } => self.rule_sets.free(self.at(rules)),
            Op::FreeMem { mem } if self.graph.membrane(self.at(mem)).children == 0 => {
                self.graph.free_membrane(self.at(mem))
            }
            Op::FreeMem { mem } => {
                for membrane in self.graph.family(self.at(mem), &|_| true) {
                    self.rule_sets.free(self.graph.membrane(membrane).rules);
                    self.graph.free_membrane(membrane);
                }
            }
            _ => {}
        }
        true
    }
}
