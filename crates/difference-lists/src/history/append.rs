//! Append in place.

use super::Strategy;
use crate::machine::step::{Joined, Step};
use crate::machine::value::{Cell, List};
use crate::machine::{Fallible, Lisp};
use cellstep_machine::Observer;

impl Lisp {
    /// Appends two lists that are not empty, and are on top of the stack.
    pub(crate) fn append(
        &mut self,
        mut first: List,
        second: List,
        observer: &mut impl Observer<Self>,
    ) -> Fallible<(List, Joined)> {
        if self.strategy == Strategy::Copy {
            let (copy, last) = self.copy(first, observer)?;
            self.heap.set_cdr(last, second.first);
            return Ok((copy, Joined::ByCopy(last)));
        }

        // Joining two lists that share cells would make a circle.
        let overlap = self.heap.find(first.version) == self.heap.find(second.version);
        if !overlap {
            self.make_room(0, 1, 0, observer)?;
        }
        observer.step(self, Step::Check { overlap });
        if overlap {
            (first, _) = self.copy(first, observer)?;
        }
        self.update(first.version, observer);
        self.update(second.version, observer);

        let (cell, last) = (self.heap.about(first.version).last, self.heap.about(second.version).last);
        let version = self.heap.new_version(first.first, last);
        if self.strategy == Strategy::Lazy {
            // What a skipped undo left here is no part of this version.
            self.heap.trees.cdrs[cell.index()] = Cell::NONE;
        }
        self.heap.trees.commit(first.version, version, cell, second.first);
        self.heap.versions[version.index()].leader = self.heap.find(first.version);
        observer.step(self, Step::Link(version));

        // The result ends in the second list's cells, so from now on one history has to govern both.
        if self.strategy == Strategy::Printed {
            self.heap.truth.commit(first.version, version, cell, second.first);
            self.heap.truth.graft(second.version, version);
        } else {
            self.heap.trees.graft(second.version, version);
        }
        self.heap.unite(version, second.version);
        Ok((List { first: first.first, version }, Joined::InPlace(second.version)))
    }
}
