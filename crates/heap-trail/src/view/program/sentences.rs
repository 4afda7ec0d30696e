//! A sentence for each stop of the goal grain.

use super::wording::{LONGEST_GOAL, Teller, listed};
use crate::machine::ports::Port;
use crate::machine::step::Step;
use crate::proof::choices::Alternative;
use crate::proof::terms::NOW;
use crate::proof::{Kind, Reach};
use crate::term::{Atom, Word};
use crate::view::names::clipped;
use cellstep_machine::Message;
use cellstep_scene::{Narration, Tone};

impl Teller<'_> {
    /// `None` where the fine grain's sentence is already in the program's words.
    pub(super) fn sentence(&self) -> Option<Narration> {
        let (m, proof) = (self.m, self.proof);
        let Some(event) = self.event else {
            return Some(Narration { tone: Tone::Plain, message: Message::new("goal-start") });
        };
        let variable = |slot: u32| self.variable_at(slot as usize).unwrap_or_else(|| "_".into());
        let (message, tone) = match (event, proof.subject) {
            (Step::Query, _) => (
                Message::new("goal-query")
                    .code("goal", clipped(self.term(proof.goals[0].term, NOW, 1200), 2 * LONGEST_GOAL)),
                Tone::Stack,
            ),
            (Step::Call(..) | Step::Port(Port::Enter(_)), Some(goal)) => (self.call(goal), Tone::Read),
            (Step::Port(Port::Exit | Port::Held(_)), Some(goal)) => (self.exit(goal), Tone::Good),
            (Step::Port(Port::Fail | Port::Refuted(_)), Some(goal)) => (self.failure(goal), Tone::Fault),
            (Step::Port(Port::Redo), goal) => (self.redo(goal), Tone::Stack),
            (Step::Port(Port::Exit), None) => (Message::new("goal-old-exit"), Tone::Good),
            (Step::Port(Port::Fail), None) => {
                (Message::new("goal-old-fail").message("then", self.onward()), Tone::Fault)
            }
            (Step::Answer, _) => {
                let (answer, choices) = (clipped(m.answer_in_brief(), 2 * LONGEST_GOAL), m.process.choices.len());
                let message =
                    Message::new("goal-answer").choice("kind", if answer == "true" { "true" } else { "bindings" });
                (message.code("bindings", answer).number("choices", choices.saturating_sub(1)), Tone::Good)
            }
            (Step::Throw, _) => (Message::new("goal-throw").code("ball", m.thrown()), Tone::Fault),
            (Step::LostUndo { slot, .. }, _) => {
                (Message::new("goal-lost-undo").code("variable", variable(slot)), Tone::Fault)
            }
            (Step::Dangling { global, .. }, _) => (
                Message::new("goal-dangling").code("key", m.word_name(m.globals.entries[global as usize].key)),
                Tone::Fault,
            ),
            _ => return None,
        };
        Some(Narration { tone, message })
    }

    fn call(&self, goal: usize) -> Message {
        let (goals, index) = (&self.proof.goals, self.proof.goals[goal].parent);
        let (parent, is_first) = (&goals[index], goals[index + 1..goal].iter().all(|it| it.parent != index));
        let why = match parent.kind {
            _ if goals[goal].depth > parent.depth + 1 => "unknown",
            Kind::Query if is_first => "query-first",
            Kind::Query => "query-next",
            Kind::Given | Kind::Wrapper => "given",
            Kind::Own(_) if parent.clause.is_none_or(|clause| clause.number == 0) => "stored",
            Kind::Own(_) if is_first => "first",
            Kind::Own(_) => "next",
        };
        let message = Message::new("goal-call").choice("why", why).with("goal", self.named_goal(goal, NOW));
        let message = message.number("clause", parent.clause.map_or(0, |clause| clause.number));
        if why.starts_with("query") || why == "unknown" {
            message
        } else {
            message.with("parent", self.named_goal(index, NOW))
        }
    }

    fn exit(&self, index: usize) -> Message {
        let (proof, goal) = (self.proof, &self.proof.goals[index]);
        if proof.terms.value(self.m, goal.term) == Word::atom(Atom::CUT) {
            return Message::new("goal-cut")
                .with("goal", self.named_goal(index, NOW))
                .number("pruned", proof.lately.pruned);
        }
        let (bindings, count) = self.bindings(index);
        // `X = a` needs no "with X = a".
        let count = if bindings == self.term(goal.term, goal.called, 999) { 0 } else { count };
        let with = Message::new("goal-with").number("count", count).code("bindings", bindings);
        let choice = proof.marks.last().filter(|mark| mark.goal == index && mark.alternative != Alternative::Hidden);
        let more = choice.map_or(Message::new("nothing"), |mark| self.remaining("goal-more", mark.alternative));
        let message = match (goal.kind, goal.clause) {
            (Kind::Own(_), clause) => {
                let is_fact = clause.is_some() && proof.pending(self.m, index, Reach::Start).is_empty();
                let message = Message::new("goal-exit").choice("kind", if is_fact { "fact" } else { "rule" });
                message
                    .number("clause", clause.map_or(0, |clause| clause.number))
                    .with("goal", self.named_goal(index, goal.called))
            }
            _ => Message::new("goal-holds").with("goal", self.named_goal(index, goal.called)),
        };
        message.message("with", with).message("more", more)
    }

    fn redo(&self, goal: Option<usize>) -> Message {
        let (m, names) = (self.m, &self.proof.lately.unbound);
        // A variable that was named after the choice point is gone altogether.
        let (unbound, count) =
            listed(names.iter().filter(|name| self.proof.terms.is_in_use(**name)).map(|name| self.name(*name)));
        let (kind, clause) = match m.alternative(m.p) {
            _ if m.process.level.is_in_library() => ("solutions", 0),
            ("database", _) => ("stored", 0),
            _ if m.code.unit(m.p).text.is_none()
                && m.code.unit(m.p).predicate.is_some_and(|id| id.0 < m.predicates.hidden) =>
            {
                ("branch", 0)
            }
            other => other,
        };
        let message = Message::new("goal-redo").choice("kind", kind).number("clause", clause);
        let message =
            message.message("unbinds", Message::new("goal-unbinds").number("count", count).code("names", unbound));
        match goal {
            Some(goal) => message.with("goal", self.named_goal(goal, NOW)),
            None => message.message("goal", Message::new("goal-old")),
        }
    }
}
