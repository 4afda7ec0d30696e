//! What only the view needs to know.

use super::marks::Marks;
use crate::compile::predicates::PredicateId;
use crate::term::{Address, Tag, Word};
use std::ops::Range;

const CELL_TAGS: [Tag; 4] = [Tag::Ref, Tag::Structure, Tag::List, Tag::Boxed];

/// Which words make up which cells.
#[derive(Clone, Default)]
pub struct HeapNotes {
    pub is_kept: bool,
    /// For each word, a pointer to its cell plus 8, or 0 if it is free.
    pub owners: Vec<u32>,
    /// The cells made lately, in order.
    pub recent: Vec<u32>,
    /// How many words the running sweep has freed.
    pub swept: usize,
}

impl HeapNotes {
    #[inline(always)]
    pub fn add(&mut self, tag: Tag, cell: Address, size: usize) {
        self.owners[cell..cell + size].fill(Word::pointer(tag, cell + 1).0 as u32);
        self.recent.push(cell as u32);
    }

    /// Notes the cells of a record that now lies at `block`.
    pub fn add_block(&mut self, words: &[Word], block: Range<Address>, roots: &[Word]) {
        self.owners[block.clone()].fill(0);
        for pointer in roots.iter().chain(&words[block.clone()]).filter(|word| word.is_pointer() && !word.is_variable())
        {
            let size = if pointer.tag() == Tag::Structure { 1 + words[pointer.address()].arity() } else { 2 };
            self.add(pointer.tag(), pointer.address(), size);
        }
        for at in block {
            if self.owners[at] == 0 {
                self.add(Tag::Ref, at, 1);
            }
        }
    }

    /// A pointer to the cell that `at` is part of.
    #[inline(always)]
    pub fn owner(&self, at: Address) -> Option<Word> {
        let word = Word(u64::from(self.owners.get(at)?.checked_sub(8)?));
        CELL_TAGS.contains(&word.tag()).then_some(word)
    }

    /// When a slot outlives the rest of its cell, each word of that becomes a cell of its own.
    pub fn split_survivors(&mut self, marks: &Marks) {
        let mut next = marks.next(0, true);
        while let Some(at) = next {
            let is_whole =
                |cell: Word| marks.has(cell.address()) && (cell.tag() != Tag::List || marks.has(cell.address() + 1));
            if let Some(cell) = self.owner(at).filter(|cell| !is_whole(*cell)) {
                let owner = self.owners[at];
                for (word, own) in self.owners.iter_mut().enumerate().skip(cell.address()) {
                    if *own != owner {
                        break;
                    }
                    *own = Word::reference(word + 1).0 as u32;
                }
            }
            next = marks.next(at + 1, true);
        }
    }

    pub fn sweep(&mut self, run: Range<Address>) {
        self.swept += self.owners[run.clone()].iter().filter(|owner| **owner != 0).count();
        self.owners[run].fill(0);
    }

    pub fn forget_old(&mut self) {
        self.recent.drain(..self.recent.len().saturating_sub(32));
    }
}

/// What the interpreter holds in its own variables in the middle of an instruction.
#[derive(Clone, Copy, Default)]
pub struct InHand {
    /// The cell that S is in, while `unify` instructions run.
    pub structure: Word,
    /// How many registers are in use, while a call that is not to compiled code runs.
    pub arguments: usize,
    /// While a built-in runs or a stored clause is matched: where its cells start in [`HeapNotes::recent`].
    pub made_from: Option<usize>,
    /// The predicate whose stored clauses were last searched.
    pub searched: PredicateId,
    /// Whether an exception is cutting back to its `catch/3`, so that the instruction at P never ended.
    pub is_throwing: bool,
    /// The argument of a stored clause that is being matched.
    pub matching: usize,
    /// Whether the alternative that backtracking is about to take is a redo.
    pub is_redo: bool,
}
