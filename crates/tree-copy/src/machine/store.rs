//! Cells, of two words or of any number.

use super::word::{Address, Cell, Word};
use std::ops::Deref;

/// A wide cell's words are kept apart, after their count, so that ordinary cells need not be as wide as the widest.
/// They are still read and written with their cell, in one access.
#[derive(Clone, Default)]
pub struct Store {
    pub cells: Vec<Cell>,
    pub fields: Vec<Word>,
}

/// The words of one cell.
pub enum Words<'a> {
    Pair([Word; 2]),
    Wide(&'a [Word]),
}

impl Deref for Words<'_> {
    type Target = [Word];

    #[inline(always)]
    fn deref(&self) -> &[Word] {
        match self {
            Self::Pair(pair) => pair,
            Self::Wide(words) => words,
        }
    }
}

impl Store {
    #[inline(always)]
    pub fn get(&self, address: Address) -> Cell {
        self.cells[address.index()]
    }

    #[inline(always)]
    pub fn words(&self, cell: Cell) -> Words<'_> {
        if cell.car != Word::WIDE {
            return Words::Pair(cell.words());
        }
        let count = cell.cdr.atom_index();
        Words::Wide(&self.fields[count + 1..][..self.fields[count].atom_index()])
    }

    /// The cells that a cell points to, each with its slot.
    pub fn children(&self, address: Address) -> impl Iterator<Item = (usize, Address)> {
        let words = self.words(self.get(address));
        (0..words.len()).filter_map(move |slot| Some((slot, words[slot].cell()?)))
    }

    /// A wide cell that holds `words`.
    pub fn widen(&mut self, words: impl ExactSizeIterator<Item = Word>) -> Cell {
        let cell = Cell::new(Word::WIDE, Word::atom(self.fields.len() as u32));
        self.fields.push(Word::atom(words.len() as u32));
        self.fields.extend(words);
        cell
    }
}
