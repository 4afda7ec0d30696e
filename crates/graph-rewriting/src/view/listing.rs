//! The rule's instructions, written as SLIM writes them.

use super::Stage;
use super::names;
use crate::compile::code::{EQUAL, GREATER, LESS, Op, Type};
use crate::machine::graph::NONE;
use crate::machine::step::Step;
use cellstep_machine::Message;
use cellstep_scene::{Fact, Line, Panel, Tone};

const LINES: u32 = 18;

impl Stage<'_> {
    /// The guard that the instruction at `pc` comes from.
    pub fn guard(&self, pc: u32) -> Option<&str> {
        let guards = &self.rule?.guards;
        let index = guards.binary_search_by_key(&pc, |(at, _)| *at).ok()?;
        Some(guards[index].1.as_str()).filter(|source| !source.is_empty())
    }

    /// An instruction in a few characters, with no registers.
    pub fn brief(&self, pc: u32) -> String {
        let (name, _, last) = self.instruction(pc);
        match (self.guard(pc), self.m.code.ops[pc as usize]) {
            (Some(guard), _) => guard.into(),
            (_, Op::FindAtom { functor, .. }) => format!("findatom {}", names::list(self.m, functor)),
            (_, Op::Func { .. }) => format!("func {}", last.replace('\'', "").replace('_', "/")),
            (_, Op::Deref { from, arrives, .. }) => format!("deref {}→{arrives}", from.1),
            _ => name,
        }
    }

    /// An instruction's name, its numbers, and its functor if it has one.
    fn instruction(&self, pc: u32) -> (String, Vec<u32>, String) {
        let symbols = &self.m.code.symbols;
        let (mut last, mut name) = (String::new(), String::new());
        let mut functor = |functor: u32, value: i64| {
            let label = names::clipped(&symbols.label(functor, value), 12);
            last = if symbols.is_data(functor) { label } else { format!("'{label}'_{}", symbols.get(functor).arity) };
        };
        let (word, numbers): (&str, &[u32]) = match self.m.code.ops[pc as usize] {
            Op::Choose | Op::ChooseFirst => ("choose", &[]),
            Op::Matched { .. } | Op::Whole => ("matched", &[]),
            Op::Gate { .. } => ("whenknown", &[]),
            Op::FindAtom { to, mem, functor: it } => {
                functor(it, 0);
                ("findatom", &[to, mem])
            }
            Op::AnyMem { to, mem } => ("anymem", &[to, mem]),
            Op::Deref { to, from, arrives } => ("deref", &[to, from.0, from.1, arrives]),
            Op::Func { atom, functor: it, value } => {
                functor(it, value);
                ("func", &[atom])
            }
            Op::NeqAtom { atom, class } => {
                let rivals = self.rule.iter().flat_map(|rule| &rule.classes[class as usize]).filter(|it| **it != atom);
                return ("neqatom".into(), [atom].into_iter().chain(rivals.copied().take(4)).collect(), last);
            }
            Op::EqLink { from, to } => ("eqlink", &[from.0, from.1, to.0, to.1]),
            Op::LockMem { mem, atom } => ("lockmem", &[mem, atom]),
            Op::Enter { mem, from } => ("lockmem", &[mem, from.0, from.1]),
            Op::MemName { mem, .. } => ("memname", &[mem]),
            Op::NeqMem { mem } => ("neqmem", &[mem]),
            Op::NAtoms { mem, count } => ("natoms", &[mem, count]),
            Op::NMems { mem, count } => ("nmems", &[mem, count]),
            Op::NoRules { mem } => ("norules", &[mem]),
            Op::Stable { mem } => ("stable", &[mem]),
            Op::FreeLinks { .. } => ("freelinks", &[]),
            Op::DerefAtom { to, from, .. } => ("derefatom", &[to, from.0, from.1]),
            Op::Is { value, kind: Type::Int } => ("isint", &[value]),
            Op::Is { value, kind: Type::Float } => ("isfloat", &[value]),
            Op::Is { value, kind: Type::String } => ("isstring", &[value]),
            Op::Is { value, kind: Type::Unary } => ("isunary", &[value]),
            Op::Apart { value } => ("neqatom", &[value]),
            Op::IsGround { context } => ("isground", &[self.rule.map_or(0, |it| it.contexts[context as usize].reg)]),
            Op::AllocAtom { to, functor: it, value } => {
                functor(it, value);
                ("allocatom", &[to])
            }
            Op::Compute { to, how, left, right } => {
                name = format!("{how:?}").to_lowercase();
                ("", &[to, left, right][..if left == right { 2 } else { 3 }])
            }
            Op::Compare { passes, is_float, left, right } => {
                name.push(if is_float { 'f' } else { 'i' });
                let relations =
                    [(LESS, "lt"), (LESS | EQUAL, "le"), (GREATER, "gt"), (GREATER | EQUAL, "ge"), (EQUAL, "eq")];
                (relations.iter().find(|it| it.0 == passes).map_or("ne", |it| it.1), &[left, right])
            }
            Op::SameFunc { wanted, left, right } => (if wanted { "samefunc" } else { "neqfunc" }, &[left, right]),
            Op::EqGround { wanted, left, right } => (if wanted { "eqground" } else { "neqground" }, &[left, right]),
            Op::Uniq => ("uniq", &[]),
            Op::Never => ("stop", &[]),
            Op::Commit => {
                last = format!("\"{}\",0", self.rule.map_or(String::new(), |rule| names::clipped(&rule.name, 14)));
                ("commit", &[])
            }
            Op::RemoveAtom { atom } => ("removeatom", &[atom]),
            Op::RemoveGround { ground } => ("removeground", &[ground]),
            Op::RemoveMem { mem } => ("removemem", &[mem]),
            Op::Clamp { to, .. } => ("getlinks", &[to]),
            Op::TakeRules { to, mem } => ("takerules", &[to, mem]),
            Op::NewMem { to, mem, .. } => ("newmem", &[to, mem]),
            Op::AddMem { child, mem, .. } => ("addmem", &[mem, child]),
            Op::MoveCells { mem, from } => ("movecells", &[mem, from]),
            Op::CopyCells { to, mem, .. } => ("copycells", &[to, mem]),
            Op::CopyGround { to, mem, .. } => ("copyground", &[to, mem]),
            Op::CopyRules { mem, from, .. } => ("copyrules", &[mem, from]),
            Op::LoadRuleSet { mem, set } => ("loadruleset", &[mem, set]),
            Op::CopyAtom { to, mem, from } => ("copyatom", &[to, mem, from]),
            Op::NewAtom { to, mem, functor: it, value, .. } => {
                functor(it, value);
                ("newatom", &[to, mem])
            }
            Op::NewLink { from, to } => ("newlink", &[from.0, from.1, to.0, to.1]),
            Op::Relink { new, old } => ("relink", &[new.0, new.1, old.0, old.1]),
            Op::Unify { left, right } => ("unify", &[left.0, left.1, right.0, right.1]),
            Op::EnqueueMem { mem } => ("enqueuemem", &[mem]),
            Op::FreeAtom { atom } => ("freeatom", &[atom]),
            Op::FreeGround { ground } => ("freeground", &[ground]),
            Op::FreeRules { rules } => ("clearrules", &[rules]),
            Op::FreeMem { mem } => ("freemem", &[mem]),
            Op::Proceed => ("proceed", &[]),
        };
        (name + word, numbers.to_vec(), last)
    }

    pub fn panels(&self) -> Vec<Panel> {
        let Some(rule) = self.rule else { return Vec::new() };
        let ops = &self.m.code.ops;
        let (current, tone) = match self.step {
            Some(Step::Chose(_)) if !self.m.choices.is_empty() => (rule.whole - 1, Tone::Read),
            Some(Step::Chose(_)) => (rule.code.start, Tone::Read),
            Some(Step::Took(pc) | Step::Passed(pc)) => (pc, Tone::Read),
            Some(Step::Failed(pc) | Step::Exhausted(pc) | Step::GaveUp(pc)) => (pc, Tone::Fault),
            Some(Step::Commit) => (rule.commit, Tone::Good),
            Some(Step::Built(pc)) => (pc, Tone::Write),
            Some(Step::Rewrote) => (rule.code.end - 1, Tone::Write),
            _ => (NONE, Tone::Plain),
        };
        // Of the plans, only those that the search is in are in play.
        let is_idle = |pc: u32| {
            let plan = rule.starts.iter().rfind(|start| start.plan <= pc && pc < rule.joins);
            plan.is_some_and(|it| {
                self.step != Some(Step::Chose(it.plan)) && self.m.choices.iter().all(|choice| choice.pc != it.plan)
            })
        };
        let page = if current == NONE {
            0
        } else {
            (current - rule.code.start).saturating_sub(LINES - 4).next_multiple_of(LINES / 2)
        };
        let first = (rule.code.start + page).min(rule.code.end.saturating_sub(LINES)).max(rule.code.start);
        let mut lines = Vec::new();
        if first == rule.code.start {
            let current = self.step == Some(Step::Attempt);
            lines.push(Line { text: format!("spec [1,{}]", rule.registers).into(), tone: Tone::Plain, current });
        }
        for pc in first..rule.code.end.min(first + LINES) {
            let (name, mut numbers, last) = self.instruction(pc);
            // SLIM's instructions also name the membrane.
            let takes_membrane = matches!(
                ops[pc as usize],
                Op::RemoveAtom { .. } | Op::NewLink { .. } | Op::Relink { .. } | Op::Unify { .. }
            );
            numbers.extend((takes_membrane && rule.head.membranes.len() + rule.body.membranes.len() == 2).then_some(0));
            let operands: Vec<String> =
                numbers.iter().map(u32::to_string).chain(Some(last).filter(|it| !it.is_empty())).collect();
            let is_inner = pc > rule.code.start && pc < rule.joins && rule.starts.iter().all(|start| start.plan != pc);
            let text = format!("{}{name} [{}]", if is_inner { "  " } else { "" }, operands.join(","));
            let tone = if pc == current {
                tone
            } else if is_idle(pc) {
                Tone::Muted
            } else {
                Tone::Plain
            };
            lines.push(Line { text: text.into(), tone, current: pc == current });
        }
        let held = self.matched().into_iter().take(6);
        let mut facts: Vec<Fact> = held
            .map(|(register, atom)| {
                Fact::new(register.to_string(), names::atom(self.m, atom)).about(Some(names::atom_id(atom)))
            })
            .collect();
        let here = self.m.at(0);
        facts.insert(0, Fact::new("0", names::membrane(self.m, here)).about(Some(names::membrane_id(here))));
        vec![Panel::Listing(Message::new("instructions"), lines), Panel::Facts(Message::new("registers"), facts)]
    }
}
