//! The history trees, and the cdrs that they govern.
//!
//! Memory holds one version of each tree: the *current* one. The path from the root to it is the *main stream*, and
//! every other branch is a *sub stream*. A node holds the edge to its parent: a cell, and the cdr that the cell has on
//! whichever side of the edge is further from the current version. Crossing the edge swaps that with the real cdr.

use crate::machine::value::{Cell, Version};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node {
    pub parent: Version,
    /// On the main stream, the child that continues it. Elsewhere, the way that the last walk went down.
    pub next: Version,
    /// The cell whose cdr differs across the edge, or none for an empty edge.
    pub cell: Cell,
    pub saved: Cell,
    pub is_main: bool,
    /// Whether a graft has turned the edge over, so that the write was made from this node to its parent.
    pub is_flipped: bool,
}

impl Node {
    pub const ROOT: Self = Self {
        parent: Version::NONE,
        next: Version::NONE,
        cell: Cell::NONE,
        saved: Cell::NONE,
        is_main: true,
        is_flipped: false,
    };
}

#[derive(Clone, Default)]
pub struct Trees {
    pub nodes: Vec<Node>,
    pub cdrs: Vec<Cell>,
}

impl std::ops::Index<Version> for Trees {
    type Output = Node;

    fn index(&self, version: Version) -> &Node {
        &self.nodes[version.index()]
    }
}

impl std::ops::IndexMut<Version> for Trees {
    fn index_mut(&mut self, version: Version) -> &mut Node {
        &mut self.nodes[version.index()]
    }
}

impl Trees {
    pub fn cdr(&self, cell: Cell) -> Cell {
        self.cdrs[cell.index()]
    }

    pub fn is_current(&self, version: Version) -> bool {
        self[version].is_main && self[version].next == Version::NONE
    }

    /// Points `cell` at `target`, and records that in `new`, a child of the current version `parent`.
    pub fn commit(&mut self, parent: Version, new: Version, cell: Cell, target: Cell) {
        let saved = std::mem::replace(&mut self.cdrs[cell.index()], target);
        self[new] = Node { parent, cell, saved, ..Node::ROOT };
        self[parent].next = new;
    }

    /// Hangs the tree whose current version is `second` under `new`, by an empty edge.
    ///
    /// Its main stream is turned over to become a sub stream. Each node there was put on the main stream by an append
    /// or a switch, which pays for this visit, so the amortised cost is constant.
    pub fn graft(&mut self, second: Version, new: Version) {
        let mut edge = Node { parent: new, is_main: false, ..Node::ROOT };
        let mut at = second;
        while at != Version::NONE {
            let old = self[at];
            self[at] = Node { next: old.parent, ..edge };
            edge = Node { parent: at, is_main: false, is_flipped: !old.is_flipped, ..old };
            at = old.parent;
        }
    }
}
