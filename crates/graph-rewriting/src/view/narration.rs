//! One sentence for each step.

use super::Stage;
use super::names::{self, membrane_argument};
use super::outlook::Outlook;
use crate::compile::code::{End, Op, Reg, Rule, Type};
use crate::machine::graph::NONE;
use crate::machine::step::Step;
use crate::search::dynamic;
use cellstep_machine::{Argument, Message};
use cellstep_scene::{Narration, Tone};

impl Stage<'_> {
    pub fn narrate(&self, grain: usize) -> Narration {
        let m = self.m;
        let (message, tone) = match (self.step, self.rule) {
            (Some(Step::Finish), _) => (Message::new("say-finish").number("candidates", m.candidates), Tone::Good),
            (Some(Step::OutOfMemory), _) => (Message::new("say-out-of-memory"), Tone::Fault),
            (Some(Step::Quiet), _) => (Message::new("say-quiet"), Tone::Stack),
            (Some(step), Some(rule)) => self.in_rule(step, rule, grain),
            _ => (Message::new("say-start").number("atoms", m.graph.live_atoms), Tone::Plain),
        };
        let message = message.choice("strategy", m.strategy.name()).number("rewrites", m.rewrites);
        Narration { tone, message: message.with("here", membrane_argument(m, m.at(0))) }
    }

    fn in_rule(&self, step: Step, rule: &Rule, grain: usize) -> (Message, Tone) {
        let m = self.m;
        let (message, tone) = match step {
            Step::Chose(pc) => (self.choice(pc, rule), Tone::Read),
            Step::Took(pc) => {
                let tried = m.choices.last().map_or(0, |choice| choice.tried);
                let key = if self.source(pc).is_some_and(|it| it.1 == NONE) { "say-take-membrane" } else { "say-take" };
                (self.about_list(key, pc).number("nth", tried + 1), Tone::Read)
            }
            Step::Passed(pc) => (self.test(pc, rule, "yes"), Tone::Read),
            Step::Failed(pc) => (Message::new("say-dead-end").message("why", self.test(pc, rule, "no")), Tone::Fault),
            Step::Exhausted(pc) => (self.about_list("say-exhausted", pc), Tone::Fault),
            Step::GaveUp(pc) if self.source(pc).is_some() => (self.about_list("say-gave-up", pc), Tone::Fault),
            Step::GaveUp(pc) => (self.test(pc, rule, "no"), Tone::Fault),
            Step::Commit => (Message::new("say-commit"), Tone::Good),
            Step::Built(pc) => (self.change(pc), Tone::Write),
            Step::Rewrote => (Message::new(if grain == 0 { "say-proceed" } else { "say-rewrote" }), Tone::Write),
            _ if rule.span.is_none() => (Message::new("say-system"), Tone::Plain),
            _ if m.at(0) != 0 => (Message::new("say-attempt-within"), Tone::Plain),
            _ => (Message::new("say-attempt"), Tone::Plain),
        };
        let message = message.code("rule", names::rule(rule)).number("tried", m.candidates - m.earlier_candidates);
        let choice = m.choices.last().filter(|_| !self.is_rewriting());
        (choice.iter().fold(message, |it, choice| it.with("candidate", self.candidate(choice.pc))), tone)
    }

    /// An atom's name, which lights it up if it is in the picture. A clamp is not, nor is the head once the body is.
    fn atom_argument(&self, atom: u32) -> Argument {
        let is_live = names::exists(self.m, atom) && self.m.graph.atom(atom).list != NONE;
        match is_live || Outlook::of(self).atom(atom).is_some() {
            true => Argument::Name(names::atom(self.m, atom), names::atom_id(atom)),
            false => Argument::Code(names::atom(self.m, atom)),
        }
    }

    fn candidate(&self, pc: u32) -> Argument {
        match self.source(pc) {
            Some((_, NONE, register)) => membrane_argument(self.m, self.m.at(register)),
            source => self.atom_argument(self.m.at(source.map_or(0, |it| it.2))),
        }
    }

    fn about_list(&self, key: &'static str, pc: u32) -> Message {
        let (mem, functor, _) = self.source(pc).unwrap_or((0, NONE, 0));
        let message = Message::new(key).name("list", names::list(self.m, functor), names::list_id(mem, functor));
        message.number("length", self.length(mem, functor).unwrap_or(0))
    }

    /// Why this plan: its list, beside the longest of the others that were open.
    fn choice(&self, pc: u32, rule: &Rule) -> Message {
        let m = self.m;
        let chosen = self.source(pc).map(|(mem, functor, _)| (mem, functor));
        let others = rule.starts.iter().filter(|start| Some((start.mem, start.functor)) != chosen);
        let rivals = others.filter_map(|start| Some((dynamic::list_of(start, &m.registers, &m.graph)?.0, start)));
        let Some((length, rival)) = rivals.max_by_key(|(length, _)| *length) else {
            return self.about_list("say-only-choice", pc);
        };
        let is_tie = chosen.and_then(|(mem, functor)| self.length(mem, functor)) == Some(length);
        let message = self.about_list(if is_tie { "say-tie" } else { "say-choose" }, pc).number("longest", length);
        message.name("rival", names::list(m, rival.functor), names::list_id(rival.mem, rival.functor))
    }

    fn atom(&self, key: &'static str, register: Reg) -> Message {
        Message::new(key).with("atom", self.atom_argument(self.m.at(register)))
    }

    fn membrane(&self, key: &'static str, register: Reg) -> Message {
        Message::new(key).with("membrane", membrane_argument(self.m, self.m.at(register)))
    }

    fn link(&self, key: &'static str, end: End) -> Message {
        let peer = self.m.graph.peer(self.m.port(end));
        self.atom(key, end.0)
            .number("port", end.1)
            .with("other", self.atom_argument(peer.atom))
            .number("arrival", peer.index)
    }

    fn test(&self, pc: u32, rule: &Rule, holds: &'static str) -> Message {
        let m = self.m;
        let values = |key: &'static str, a: Reg, b: Reg| {
            Message::new(key).code("left", names::value(m, a)).code("right", names::value(m, b))
        };
        let message = match m.code.ops[pc as usize] {
            Op::Deref { from, arrives, .. } => self.link("say-deref", from).number("wanted", arrives),
            Op::Func { atom, functor, value } => {
                let it = m.graph.atom(m.at(atom));
                let is_astray = holds == "no" && (it.functor, it.value) == (functor, value);
                let wanted = if m.code.symbols.is_data(functor) {
                    m.code.symbols.label(functor, value)
                } else {
                    names::list(m, functor)
                };
                self.atom(if is_astray { "say-lockmem" } else { "say-func" }, atom).code("wanted", wanted)
            }
            Op::NeqAtom { atom, .. } | Op::Apart { value: atom } => self.atom("say-neqatom", atom),
            Op::EqLink { from, .. } => self.link("say-eqlink", from),
            Op::LockMem { atom, .. } => self.atom("say-lockmem", atom),
            Op::Enter { from, .. } => self.link("say-enter", from),
            Op::MemName { mem, .. } => self.membrane("say-memname", mem),
            Op::NeqMem { mem } => self.membrane("say-neqmem", mem),
            Op::NAtoms { mem, .. } => self.membrane("say-natoms", mem).number("count", m.graph.population(m.at(mem))),
            Op::NMems { mem, .. } => {
                self.membrane("say-nmems", mem).number("count", m.graph.membrane(m.at(mem)).children)
            }
            Op::NoRules { mem } => self.membrane("say-norules", mem),
            Op::Stable { mem } => self.membrane("say-stable", mem),
            Op::FreeLinks { context } => self.membrane("say-freelinks", rule.contexts[context as usize].mem),
            Op::DerefAtom { from, .. } => self.link("say-derefatom", from),
            Op::Is { value, kind } => {
                let kind = match kind {
                    Type::Int => "int",
                    Type::Float => "float",
                    Type::String => "string",
                    Type::Unary => "unary",
                };
                values("say-is", value, value).code("type", kind)
            }
            Op::IsGround { context } => self.atom("say-isground", rule.contexts[context as usize].reg),
            Op::AllocAtom { to, .. } => values("say-constant", to, to),
            Op::Compute { to, .. } if holds == "yes" => values("say-compute", to, to),
            Op::Compute { .. } => Message::new("say-zero"),
            Op::Compare { left, right, .. } | Op::SameFunc { left, right, .. } => values("say-compare", left, right),
            Op::EqGround { .. } => Message::new("say-eqground"),
            Op::Uniq => Message::new("say-uniq"),
            _ => Message::new("say-never"),
        };
        message.choice("holds", holds).code("guard", names::clipped(self.guard(pc).unwrap_or(""), 40))
    }

    fn change(&self, pc: u32) -> Message {
        let m = self.m;
        match m.code.ops[pc as usize] {
            Op::RemoveAtom { atom } => self.atom("say-remove", atom),
            Op::RemoveGround { ground } => self.atom("say-remove-ground", ground),
            Op::RemoveMem { mem } => self.membrane("say-remove-membrane", mem),
            Op::Clamp { .. } => Message::new("say-clamp"),
            Op::TakeRules { mem, .. } => self.membrane("say-take-rules", mem),
            Op::NewMem { to, .. } => self.membrane("say-new-membrane", to),
            Op::AddMem { child, .. } => self.membrane("say-keep-membrane", child),
            Op::MoveCells { mem, .. } => self.membrane("say-move", mem),
            Op::CopyCells { .. } | Op::CopyGround { .. } => Message::new("say-copy").number("count", m.arrivals.len()),
            Op::CopyRules { mem, .. } | Op::LoadRuleSet { mem, .. } => self.membrane("say-rules", mem),
            Op::CopyAtom { to, .. } => self.atom("say-value", to),
            Op::NewAtom { to, mem, functor, .. } => {
                self.atom("say-new", to).name("list", names::list(m, functor), names::list_id(mem, functor))
            }
            Op::NewLink { from, .. } => self.link("say-newlink", from),
            Op::Relink { new, .. } => self.link("say-relink", new),
            Op::Unify { left, right } => {
                let [left, right] = [left, right].map(|end| self.atom_argument(m.graph.peer(m.port(end)).atom));
                Message::new("say-unify").with("atom", left).with("other", right)
            }
            Op::EnqueueMem { mem } => self.membrane("say-enqueue", mem),
            Op::FreeAtom { atom } => Message::new("say-free").code("address", format!("#{}", m.at(atom))),
            _ => Message::new("say-free-rest"),
        }
    }
}
