//! Copying the first list: all that ordinary append does, and what the others fall back to.

use super::Strategy;
use crate::machine::heap::Origin;
use crate::machine::step::Step;
use crate::machine::value::{Cell, List};
use crate::machine::{Fallible, Lisp};
use cellstep_machine::Observer;

impl Lisp {
    /// Copies `list` into a family of its own, and returns the copy with its last cell.
    pub(super) fn copy(&mut self, list: List, observer: &mut impl Observer<Self>) -> Fallible<(List, Cell)> {
        self.update(list.version, observer);
        // Room is made for all of it first, so that no collection meets a half-made copy or the append's new node.
        let (mut length, mut rest) = (0, Some(list));
        while let Some(list) = rest {
            (length, rest) = (length + 1, self.rest(list)?);
        }
        self.make_room(length, if self.strategy == Strategy::Copy { 0 } else { 2 }, 0, observer)?;

        let (mut first, mut after, mut from) = (Cell::NONE, Cell::NONE, list.first);
        for _ in 0..length {
            let to = self.heap.new_cell(self.heap.car(from), Cell::NONE, Origin::Copied);
            match after.some() {
                Some(after) => self.heap.set_cdr(after, to),
                None => first = to,
            }
            self.counts.cells_copied += 1;
            observer.step(self, Step::Copy { from, to, after });
            (after, from) = (to, self.heap.trees.cdr(from));
        }
        Ok((self.new_list(first, after), after))
    }
}
