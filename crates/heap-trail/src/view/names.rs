//! What things are called, in pictures and in sentences.

use crate::compile::instruction::{EXHAUSTED, Instruction, Label, RETRY_CLAUSE};
use crate::compile::predicates::{PredicateId, indicator};
use crate::machine::Prolog;
use crate::machine::process::{Choice, FRAME_HEADER};
use crate::syntax::writer::{self, Style};
use crate::term::{Address, Tag, Word};
use cellstep_machine::{Anchor, Argument, Id};

/// Even names of one letter overrun a frame's text before this many.
const MOST_VARIABLES: usize = 256;

/// The most characters of a text. It is wrapped or cut to fit when it is drawn.
pub const LONGEST: usize = 400;

pub fn cell_id(cell: Address) -> Id {
    Id::new('h', cell as u64)
}

pub fn choice_id(index: usize) -> Id {
    Id::new('c', index as u64)
}

/// A trail entry, by the height at which it starts.
pub fn entry_id(height: usize) -> Id {
    Id::new('t', height as u64)
}

pub fn frame_id(frame: usize) -> Id {
    Id::new('e', frame as u64)
}

pub fn global_id(index: usize) -> Id {
    Id::new('g', index as u64)
}

/// `text`, cut to `most` characters.
pub fn clipped(text: String, most: usize) -> String {
    if text.chars().count() <= most { text } else { text.chars().take(most - 1).chain(['…']).collect() }
}

/// Source text with each run of white space as one space, cut to a length that can be drawn.
pub fn one_line(source: &str) -> String {
    clipped(source.split_whitespace().take(LONGEST).collect::<Vec<_>>().join(" "), LONGEST)
}

impl Prolog {
    /// A pointer to the cell that holds `slot`.
    pub(crate) fn cell_of(&self, slot: Address) -> Word {
        self.heap.notes.owner(slot).unwrap_or(Word::reference(slot))
    }

    pub(super) fn size_of(&self, cell: Word) -> usize {
        match cell.tag() {
            Tag::Ref => 1,
            Tag::Structure => 1 + self.heap.words[cell.address()].arity(),
            _ => 2,
        }
    }

    pub(super) fn anchor(&self, slot: Address) -> Anchor {
        let cell = self.cell_of(slot).address();
        cell_id(cell).slot(slot - cell)
    }

    /// `h4`, `h4.car` or `h4.2`.
    pub(super) fn slot_name(&self, slot: Address) -> String {
        let cell = self.cell_of(slot);
        match (cell.tag(), slot - cell.address()) {
            (Tag::List, offset) => format!("h{}.{}", cell.address(), ["car", "cdr"][offset.min(1)]),
            (Tag::Structure, offset) => format!("h{}.{offset}", cell.address()),
            _ => format!("h{}", cell.address()),
        }
    }

    pub(super) fn named_slot(&self, slot: u32) -> Argument {
        Argument::Name(self.slot_name(slot as usize), self.anchor(slot as usize).id)
    }

    /// A word as it is stored: a constant, or the address that it points at.
    pub(super) fn word_name(&self, word: Word) -> String {
        match word.tag() {
            Tag::Ref => self.slot_name(word.address()),
            Tag::Unbound => "?".into(),
            Tag::Functor if word == Word::BLANK => String::new(),
            Tag::Functor => indicator(&self.lexicon.atoms, word),
            _ if word.is_pointer() => format!("h{}", word.address()),
            _ => self.brief(word),
        }
    }

    pub(super) fn named_word(&self, word: Word) -> Argument {
        if word.is_pointer() {
            Argument::Name(self.word_name(word), self.anchor(word.address()).id)
        } else {
            Argument::Code(self.word_name(word))
        }
    }

    /// A term in a few characters, with each variable as the slot that it is.
    pub(super) fn term_name(&self, term: Word, most: usize) -> String {
        let name = |variable: Word| Some(format!("_{}", self.slot_name(variable.address())));
        clipped(
            writer::write(
                self.memory(),
                &self.lexicon,
                term,
                Style { name: Some(&name), priority: 999, ..Style::BRIEF },
            ),
            most,
        )
    }

    pub(super) fn predicate_name(&self, id: PredicateId) -> String {
        indicator(&self.lexicon.atoms, self.predicates[id].functor)
    }

    /// The predicate or query that the instruction at `label` is part of.
    pub(crate) fn owner_name(&self, label: Label) -> String {
        match (label, self.code.unit(label).predicate) {
            (RETRY_CLAUSE, _) => "clause/2".into(),
            (_, Some(id)) => self.predicate_name(id),
            _ => "?-".into(),
        }
    }

    /// The predicate or query among whose alternatives `choice` chooses.
    pub(super) fn choice_name(&self, choice: &Choice) -> String {
        self.searched_by(choice).map_or_else(|| self.owner_name(choice.alternative), |id| self.predicate_name(id))
    }

    /// The predicate or query that is running.
    pub(super) fn running_name(&self) -> String {
        if self.p == RETRY_CLAUSE { self.predicate_name(self.in_hand.searched) } else { self.owner_name(self.p) }
    }

    /// What an alternative is: `base`, `database`, `branch`, `spent` by a soft cut, or `clause`; and for a clause, its
    /// number.
    pub(super) fn alternative(&self, label: Label) -> (&'static str, u32) {
        match self.code.instructions[label as usize] {
            _ if label == EXHAUSTED => ("base", 0),
            Instruction::RetryClause | Instruction::Call(_) | Instruction::Execute(_) => ("database", 0),
            Instruction::Try(clause, _) | Instruction::Retry(clause) | Instruction::Trust(clause) => {
                ("clause", self.code.unit(clause).clause)
            }
            _ if self.code.stubs.binary_search(&label).is_ok() => ("spent", 0),
            // A predicate's only clause can start with a choice between branches.
            Instruction::TryMeElse(next, _) if self.code.site(next).unit == self.code.site(label).unit => ("branch", 0),
            _ if label == self.code.unit(label).start && self.code.unit(label).clause > 0 => {
                ("clause", self.code.unit(label).clause)
            }
            _ => ("branch", 0),
        }
    }

    /// The first few environments that the running clause can return through.
    pub(crate) fn frames(&self) -> impl Iterator<Item = (usize, Label)> {
        self.process.chain(&self.code, self.p, self.process.e, self.process.cp)
    }

    /// The named variables that an environment has set, the earliest first.
    pub(crate) fn variables_of(&self, frame: usize, at: Label) -> Vec<(&str, Word)> {
        let value = |slot: u16| self.process.frames[frame + FRAME_HEADER + usize::from(slot)];
        let mut variables: Vec<_> = self
            .code
            .live_slots(at)
            .take(MOST_VARIABLES)
            .filter_map(|live| Some((self.lexicon.atoms.text(live.name?), value(live.slot))))
            .collect();
        variables.reverse();
        variables
    }
}
