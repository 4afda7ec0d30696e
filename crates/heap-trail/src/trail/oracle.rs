//! The check that runs beside a flawed strategy. It knows a slot's true age from its serial number.

use crate::compile::instruction::Label;
use crate::machine::step::Step;
use crate::machine::{Prolog, Stop};
use crate::term::{Address, Generation, Word};
use cellstep_machine::{Message, Status};

/// How many cut choice points are remembered, to name in a fault.
const REMEMBERED: usize = 4096;

/// A choice point that was cut after slots had been made under it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CutChoice {
    pub generation: Generation,
    pub born: Word,
    pub alternative: Label,
}

impl Prolog {
    /// How many slots have been made since the one whose serial number is in `unbound`.
    #[inline(always)]
    pub(crate) fn age(&self, unbound: Word) -> u32 {
        (self.fresh.serial() << 3).wrapping_sub(unbound.serial() << 3)
    }

    #[inline(never)]
    pub(super) fn is_truly_older(&self, unbound: Word) -> bool {
        self.process.choices.last().is_some_and(|newest| self.age(unbound) > self.age(newest.born))
    }

    #[cold]
    pub(crate) fn remember_cut(&mut self, level: usize) {
        if self.cut_choices.len() > REMEMBERED {
            self.cut_choices.drain(..REMEMBERED / 2);
        }
        let fertile = self.process.choices[level..].iter().filter(|choice| choice.born.serial() != self.fresh.serial());
        self.cut_choices.extend(fertile.map(|it| CutChoice {
            generation: it.born.generation(),
            born: it.born,
            alternative: it.alternative,
        }));
    }

    /// The cut choice point that had GNR's number before the slot `unbound` was made.
    pub(crate) fn namesake(&self, unbound: Word) -> Option<CutChoice> {
        self.cut_choices
            .iter()
            .rfind(|cut| cut.generation == self.gnr() && self.age(cut.born) >= self.age(unbound))
            .copied()
    }

    /// Adds the facts of a lost undo to `message`.
    pub(crate) fn with_namesakes(&self, message: Message, unbound: Word) -> Message {
        let name = |label: Option<Label>| label.map_or("?".into(), |label| self.owner_name(label));
        let first = self.namesake(unbound);
        message
            .text("generation", unbound.generation().0.to_string())
            .text("gnr", self.gnr().0.to_string())
            .choice("known", if first.is_some() { "yes" } else { "no" })
            .code("first", name(first.map(|cut| cut.alternative)))
            .code("second", name(self.process.choices.last().map(|choice| choice.alternative)))
    }

    #[cold]
    pub(super) fn lose_undo(&mut self, slot: Address, was: Word) -> Stop {
        let message = self.with_namesakes(Message::new("fault-lost-undo"), was);
        let choices = [
            self.namesake(was).map(|cut| cut.alternative),
            self.process.choices.last().map(|choice| choice.alternative),
        ];
        let [first, second] = choices.map(|label| label.map(|label| self.code.site(label).span).unwrap_or_default());
        let diagnostic = self.placed(message, &[self.span_here(), first, second]);
        self.end(Status::Fault, Some(diagnostic), Step::LostUndo { slot: slot as u32, was })
    }
}
