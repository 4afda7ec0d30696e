//! The check on the method as published.
//!
//! The paper drops the second list's history, so a later write to its cells is recorded in one tree while lists of
//! another tree pass through them. A second set of cdrs, kept right by a grafted history, tells when a read is wrong.

use super::switch::Switch;
use crate::machine::value::{Cell, List, Version};
use crate::machine::{Halt, Lisp};
use crate::view::text::Reading;
use cellstep_machine::{Message, Status};

/// The first wrong read.
#[derive(Clone)]
pub struct Fault {
    /// The cell whose cdr is wrong, with the version that was being read.
    pub at: List,
    /// The node of another tree that wrote it, if that is still there.
    pub writer: Option<Version>,
    pub read: String,
    pub expected: String,
}

impl Lisp {
    pub(super) fn update_truth(&mut self, version: Version) {
        let mut switch = Switch::to(version);
        while switch.advance(&mut self.heap.truth, false).is_some() {}
    }

    /// Stops the run, because the cdr of the first cell of `at` is wrong.
    #[cold]
    pub(crate) fn fault(&mut self, at: List) -> Halt {
        let (cell, trees) = (at.first, &self.heap.trees);
        let (found, right) = (trees.cdr(cell), self.heap.truth.cdr(cell));
        let writer = (0..trees.nodes.len() as u32).rev().map(Version).find(|version| {
            let node = trees[*version];
            node.cell == cell && if found == Cell::NONE { node.saved == right } else { node.is_main }
        });
        // Show the list from the start that the program gave, where the wrong cell is near enough to that.
        let operands = self.stack.iter().rev().take(2).filter_map(|value| value.as_list());
        let made = List { first: self.heap.about(at.version).first, ..at };
        let mut wholes = operands.filter(|list| list.version == at.version).chain([made]);
        let truth = Reading::truth(self);
        let whole = wholes.find(|list| truth.cells(*list, 8).0.contains(&cell)).unwrap_or(at);
        let (read, expected) = (Reading::new(self).text(whole, 60), truth.text(whole, 60));
        let message = Message::new("wrong-read").code("read", &read).code("expected", &expected);
        self.fault = Some(Fault { at, writer, read, expected });
        self.halt(Status::Fault, message.code("cell", crate::view::names::cell(cell)))
    }
}
