//! Making a version current: the paper's Listing 2, as a loop that stops after each move.

use super::Strategy;
use super::tree::Trees;
use crate::machine::Lisp;
use crate::machine::step::Step;
use crate::machine::value::{Cell, Version};
use cellstep_machine::Observer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    /// This node is on a sub stream, so the search goes on to its parent.
    Climb(Version),
    /// This node is on the main stream: it is the common ancestor.
    Ancestor(Version),
    /// This node's edge was crossed.
    Replay(Version, Effect),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Undo,
    Redo,
    /// An undo that was left out. It would only empty a cdr, and a list that knows its last cell reads no empty cdr:
    /// if the cell is inside the wanted list after all, a redo further along the path sets it.
    Skip,
    /// The edge is empty.
    Nothing,
}

#[derive(Clone, Copy)]
pub struct Switch {
    pub wanted: Version,
    /// None while it is being looked for.
    pub ancestor: Version,
    /// The node that the climb has reached, and after that the current version.
    pub at: Version,
    /// Whether it has passed the ancestor.
    pub is_descending: bool,
    /// The top of the sub stream that is still to be replayed. The climb links it downwards through `next`.
    branch: Version,
}

impl Switch {
    pub fn to(wanted: Version) -> Self {
        Self { wanted, ancestor: Version::NONE, at: wanted, is_descending: false, branch: Version::NONE }
    }

    /// Makes the next move, unless the wanted version is current.
    #[inline]
    pub fn advance(&mut self, trees: &mut Trees, is_lazy: bool) -> Option<Move> {
        let at = self.at;
        if self.ancestor == Version::NONE {
            if !trees[at].is_main {
                trees[at].next = self.branch;
                (self.branch, self.at) = (at, trees[at].parent);
                return Some(Move::Climb(at));
            }
            self.ancestor = at;
            while let Some(next) = trees[self.at].next.some() {
                self.at = next;
            }
            return Some(Move::Ancestor(at));
        }
        if at == self.wanted {
            return None;
        }
        self.is_descending |= at == self.ancestor;
        let node = if self.is_descending { self.branch } else { at };
        let parent = trees[node].parent;
        if self.is_descending {
            (self.at, self.branch) = (node, trees[node].next);
            (trees[parent].next, trees[node].next) = (node, Version::NONE);
        } else {
            (self.at, trees[parent].next) = (parent, Version::NONE);
        }
        trees[node].is_main = self.is_descending;
        Some(Move::Replay(node, replay(trees, node, is_lazy)))
    }
}

/// Crosses the edge of `version`, whose stream has just changed.
fn replay(trees: &mut Trees, version: Version, is_lazy: bool) -> Effect {
    let node = &mut trees.nodes[version.index()];
    let Some(cell) = node.cell.some() else { return Effect::Nothing };
    let cdr = &mut trees.cdrs[cell.index()];
    let is_redo = node.is_main != node.is_flipped;
    if !is_lazy {
        std::mem::swap(cdr, &mut node.saved);
        if is_redo { Effect::Redo } else { Effect::Undo }
    } else if is_redo {
        *cdr = std::mem::replace(&mut node.saved, Cell::NONE);
        Effect::Redo
    } else {
        node.saved = *cdr;
        Effect::Skip
    }
}

impl Lisp {
    /// Makes `version` current. Every read of a cdr does this first.
    #[inline]
    pub(crate) fn update(&mut self, version: Version, observer: &mut impl Observer<Self>) {
        if self.strategy == Strategy::Printed {
            self.update_truth(version);
        }
        if self.strategy != Strategy::Copy && !self.heap.trees.is_current(version) {
            self.switch_to(version, observer);
        }
    }

    #[inline(never)]
    fn switch_to(&mut self, version: Version, observer: &mut impl Observer<Self>) {
        self.counts.switches += 1;
        self.switch = Switch::to(version);
        while let Some(step) = self.switch.advance(&mut self.heap.trees, self.strategy == Strategy::Lazy) {
            match step {
                Move::Replay(_, Effect::Undo) => self.counts.undos += 1,
                Move::Replay(_, Effect::Redo) => self.counts.redos += 1,
                Move::Replay(_, Effect::Skip) => self.counts.undos_skipped += 1,
                _ => {}
            }
            observer.step(self, Step::Switch(step));
        }
    }
}
