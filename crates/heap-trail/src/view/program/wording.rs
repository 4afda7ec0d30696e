//! Goals, variables and alternatives in the program's own words.

use crate::machine::Prolog;
use crate::machine::process::Choice;
use crate::machine::step::Step;
use crate::proof::choices::{Alternative, Mark};
use crate::proof::terms::{NOW, Name, Time};
use crate::proof::{Kind, Proof};
use crate::syntax::writer::{self, Style};
use crate::term::{Address, Memory, Word};
use crate::view::names::{cell_id, clipped};
use cellstep_machine::{Argument, Id, Message};

/// How many words of a goal are written.
const MOST_WORDS: usize = 120;
/// The most characters of a goal in a sentence, and of one variable's value.
pub const LONGEST_GOAL: usize = 72;
const LONGEST_VALUE: usize = 40;
/// How many items of a list in a sentence are named.
const MOST_NAMED: usize = 4;

/// A proof at one event.
#[derive(Clone, Copy)]
pub struct Teller<'a> {
    pub m: &'a Prolog,
    pub proof: &'a Proof,
    pub event: Option<Step>,
}

pub fn goal_id(id: u64) -> Id {
    Id::new('P', id)
}

/// The first few of `items` with commas between, and how many there are in all.
pub fn listed(items: impl Iterator<Item = String>) -> (String, usize) {
    let items: Vec<_> = items.take(10_000).collect();
    let more = if items.len() > MOST_NAMED { format!(" (+{})", items.len() - MOST_NAMED) } else { String::new() };
    (items[..items.len().min(MOST_NAMED)].join(", ") + &more, items.len())
}

impl Teller<'_> {
    pub fn name(&self, name: Name) -> String {
        if !name.is_given() {
            return if name == Name::ELIDED { "..." } else { "_" }.into();
        }
        let digits = Some(name.0.arity()).filter(|number| *number > 0).map_or(String::new(), |it| it.to_string());
        let subscript = digits.chars().filter_map(|digit| char::from_u32(digit as u32 - '0' as u32 + '₀' as u32));
        self.m.lexicon.atoms.text(name.0.name()).chars().chain(subscript).collect()
    }

    /// A term whose variables hold their names.
    pub fn write(&self, words: &[Word], term: Word, priority: u16) -> String {
        let name = |variable: Word| Some(self.name(Name(words[variable.address()])));
        let style = Style { spaced: true, airy: true, priority, bytes: 400, name: Some(&name), ..Style::QUOTED };
        writer::write(Memory(words), &self.m.lexicon, term, style)
    }

    /// `term` as it stood at `time`.
    pub fn term(&self, term: Word, time: Time, priority: u16) -> String {
        let mut words = Vec::new();
        let copy = self.proof.terms.freeze(self.m, (term, time), MOST_WORDS, &mut words, &mut |_, _| {});
        self.write(&words, copy, priority)
    }

    /// A goal with its present arguments, or as it was called if it has failed.
    pub fn goal(&self, goal: usize) -> String {
        let goal = &self.proof.goals[goal];
        match goal.kind {
            Kind::Query if goal.clause.is_none() || self.proof.goals.len() > 1 => "?-".into(),
            Kind::Query => format!("?- {}", self.term(goal.term, if goal.has_failed { 0 } else { NOW }, 1200)),
            _ => self.term(goal.term, if goal.has_failed { goal.called } else { NOW }, 999),
        }
    }

    /// A goal as a sentence names it.
    pub fn named_goal(&self, goal: usize, time: Time) -> Argument {
        let own = &self.proof.goals[goal];
        if own.kind == Kind::Query {
            return Argument::Message(Message::new("the-query"));
        }
        Argument::Name(clipped(self.term(own.term, time, 999), LONGEST_GOAL), goal_id(own.id))
    }

    /// `X = a, Y = b`, for the variables that `goal` was called with and has bound, and how many there are.
    pub fn bindings(&self, goal: usize) -> (String, usize) {
        let (goal, terms, mut variables) = (&self.proof.goals[goal], &self.proof.terms, Vec::new());
        terms.freeze(self.m, (goal.term, goal.called), MOST_WORDS, &mut Vec::new(), &mut |variable, name| {
            if name.is_given() && variables.iter().all(|(_, own)| *own != name) {
                variables.push((variable, name));
            }
        });
        let values = variables.into_iter().map(|(variable, name)| (self.name(name), self.term(variable, NOW, 699)));
        listed(
            values
                .filter(|(name, value)| name != value)
                .map(|(name, value)| format!("{name} = {}", clipped(value, LONGEST_VALUE))),
        )
    }

    /// The cells of the heap that the arguments of `term` are or point at.
    pub fn cells(&self, term: Word) -> Vec<Id> {
        let slots = self.proof.terms.heap_parts(self.m, term).into_iter();
        slots.map(|slot| cell_id(self.m.cell_of(slot).address())).collect()
    }

    /// The name of the variable that a slot of the heap is, or was before it was bound.
    pub fn variable_at(&self, slot: Address) -> Option<String> {
        Some(self.name(self.proof.terms.name_at(self.m, slot)?))
    }

    /// The message `key` about what a choice point has left.
    pub fn remaining(&self, key: &'static str, alternative: Alternative) -> Message {
        let (kind, (clauses, count)) = match alternative {
            Alternative::Clauses(_) => {
                ("clauses", listed(alternative.clauses(self.m).map(|number| number.to_string())))
            }
            Alternative::Stored(0) => ("stored", Default::default()),
            Alternative::Stored(number) => ("from", (number.to_string(), 1)),
            Alternative::Branch => ("branch", Default::default()),
            Alternative::Solutions | Alternative::Hidden => ("solutions", Default::default()),
        };
        Message::new(key).choice("kind", kind).text("clauses", clauses).number("count", count)
    }

    /// The proof's side of the choice point at `index`, if it has one.
    pub fn mark(&self, index: usize) -> Option<&Mark> {
        let marks = &self.proof.marks;
        marks.get(marks.partition_point(|mark| mark.choice < index)).filter(|mark| mark.choice == index)
    }

    /// The goal of the choice point at `index`, as it was called.
    pub fn owner(&self, index: usize) -> Option<(String, Id)> {
        let mark = self.mark(index).filter(|mark| mark.alternative != Alternative::Hidden)?;
        let goal = &self.proof.goals[mark.goal];
        let text = if mark.goal == 0 { "?-".into() } else { self.term(goal.term, goal.called, 999) };
        Some((text, goal_id(goal.id)))
    }

    /// The index of the choice point that will undo the trail entry at `height`.
    pub fn undoer(&self, height: usize) -> usize {
        self.m.process.choices.partition_point(|choice: &Choice| choice.trail as usize <= height).saturating_sub(1)
    }
}
