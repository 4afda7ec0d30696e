//! Why a goal has failed, and where Prolog goes next.

use super::wording::{Teller, listed};
use crate::machine::ports::Port;
use crate::machine::step::Step;
use crate::proof::choices::Alternative;
use crate::proof::terms::Name;
use crate::proof::{Goal, Kind};
use crate::term::{Tag, Word};
use crate::view::names::clipped;
use cellstep_machine::Message;

/// How many reasons a sentence gives.
const MOST_REASONS: usize = 4;

/// What became of a clause.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    /// This argument clashed with its head.
    Clash(usize),
    Body,
    Cut,
}

impl Teller<'_> {
    pub(super) fn failure(&self, index: usize) -> Message {
        let goal = &self.proof.goals[index];
        let message = match goal.kind {
            Kind::Own(_) => Message::new("goal-fail").message("why", self.reasons(goal)),
            _ => Message::new("goal-refuted"),
        };
        message.with("goal", self.named_goal(index, goal.called)).message("then", self.onward())
    }

    pub(super) fn onward(&self) -> Message {
        let (process, say) = (&self.m.process, |kind| Message::new("goal-then").choice("kind", kind));
        let newest = process.choices.len().saturating_sub(1);
        match self.mark(newest).filter(|mark| mark.alternative != Alternative::Hidden) {
            _ if self.proof.lately.jump.is_some() && matches!(self.event, Some(Step::Port(Port::Refuted(_)))) => {
                say("branch")
            }
            _ if process.level.depth() > process.low => say("caller"),
            _ if newest == 0 => say("none"),
            Some(mark) => say("back").with("choice", self.named_goal(mark.goal, self.proof.goals[mark.goal].called)),
            None => say("other"),
        }
    }

    /// Each clause's fate. One that was neither tried nor cut was passed over for its first argument.
    fn fates(&self, goal: &Goal) -> Vec<(u32, Fate)> {
        let given_up = goal.given_up.iter().map(|(clause, at)| (*clause, at.map_or(Fate::Body, Fate::Clash)));
        let tried: Vec<_> = given_up.chain(goal.clause.map(|clause| (clause.number, Fate::Body))).collect();
        let Kind::Own(id) = goal.kind else { return tried };
        let (count, last) = (self.m.code.source_map.clauses(id).len() as u32, tried.last().map_or(0, |last| last.0));
        let mut next = tried.iter().peekable();
        let fate = |clause| {
            next.next_if(|it| it.0 == clause)
                .copied()
                .unwrap_or((clause, if goal.was_cut && clause > last { Fate::Cut } else { Fate::Clash(0) }))
        };
        if count > 0 { (1..=count).map(fate).collect() } else { tried.into_iter().filter(|it| it.0 > 0).collect() }
    }

    fn reasons(&self, goal: &Goal) -> Message {
        let (fates, mut kinds) = (if goal.is_resumed { Vec::new() } else { self.fates(goal) }, Vec::new());
        for (_, fate) in &fates {
            kinds.extend(Some(*fate).filter(|fate| kinds.len() < MOST_REASONS && !kinds.contains(fate)));
        }
        let reason = |fate: Fate| {
            let clauses = fates.iter().filter(|it| it.1 == fate).map(|it| it.0);
            let (first, (clauses, count)) =
                (clauses.clone().next().unwrap_or(1), listed(clauses.map(|it| it.to_string())));
            let message = match fate {
                Fate::Clash(at) => self.clash(goal, at, (count == 1).then_some(first)),
                Fate::Body => Message::new("why-body"),
                Fate::Cut => Message::new("why-cut"),
            };
            message.text("clauses", clauses).number("count", count)
        };
        let both = |first, rest| Message::new("why-both").message("first", first).message("rest", rest);
        let is_untried = !goal.is_resumed && goal.given_up.is_empty() && goal.clause.is_none();
        kinds.into_iter().map(reason).reduce(both).unwrap_or(Message::new(if is_untried {
            "why-none-stored"
        } else {
            "why-none-left"
        }))
    }

    /// The argument at `at`, with the head that it clashed with if there was only one.
    fn clash(&self, goal: &Goal, at: usize, clause: Option<u32>) -> Message {
        let term = self.proof.terms.value(self.m, goal.term);
        let argument = self.term(Word::reference(term.address() + 1 + at), goal.called, 699);
        let texts = if let Kind::Own(id) = goal.kind { self.m.code.source_map.clauses(id) } else { &[] };
        let head = clause.and_then(|clause| texts.get(clause as usize - 1)).map(|text| {
            let name =
                |word: &Word| text.names[word.generation().0 as usize].map_or(Name::ANONYMOUS, |it| Name::new(it, 0));
            let words: Vec<_> =
                text.words.iter().map(|word| if word.has(Tag::Unbound) { name(word).0 } else { *word }).collect();
            clipped(self.write(&words, text.head, 999), 48)
        });
        let message = Message::new("why-clash").number("position", at + 1).code("argument", clipped(argument, 32));
        message.choice("head", if head.is_some() { "shown" } else { "none" }).code("text", head.unwrap_or_default())
    }
}
