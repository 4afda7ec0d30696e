//! The truth about the original, for the checks and the picture. The algorithms use only its root.

use crate::machine::store::Store;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Diagnostic, Message, Outcome, Span, Status, limits};

/// The memory that one cell costs: itself, its copy, what the view knows of both, and its share of the output.
const BYTES_PER_CELL: usize = 72;
pub const MOST_CELLS: u64 = (limits::MEMORY_BYTES / BYTES_PER_CELL) as u64;

/// [`MOST_CELLS`], or fewer where the host has less memory.
pub fn most_cells() -> u64 {
    (limits::memory_bytes() / BYTES_PER_CELL) as u64
}

/// A chain of cdrs longer than this is a list, however it ends.
const DEEPEST_TREE: usize = 48;

pub fn too_many_cells(span: Span) -> Outcome {
    let message =
        Message::new("too-many-cells").number("most", most_cells()).number("mebibytes", limits::memory_bytes() >> 20);
    Outcome::stopped(Status::Limit, Diagnostic::error(message).at(span))
}

pub struct Original {
    pub root: Word,
    /// The cells as they were read.
    pub store: Store,
    pub atoms: Vec<Box<str>>,
    /// For each cell, by address.
    pub about: Vec<About>,
    /// Whether every cell has one pointer to it.
    pub is_tree: bool,
    pub is_cyclic: bool,
    /// The cells, and the subtrees that must wait, in the tree that results if nothing is shared and cycles are cut.
    pub unfolded: (u64, u64),
    /// The ending of a run whose tree would not fit in memory.
    pub refusal: Option<Outcome>,
}

/// Where a cell stands in the source, and in the spanning tree that a walk finds if it takes the car first.
#[derive(Clone, Copy)]
pub struct About {
    /// The root is its own parent.
    pub parent: Address,
    /// How many cells that walk meets before it.
    pub order: u32,
    /// Cells in its subtree, itself included.
    pub size: u32,
    pub span: Span,
}

impl Original {
    pub fn survey(
        root: Word,
        store: Store,
        atoms: Vec<Box<str>>,
        spans: impl Iterator<Item = Span>,
        refusal: Option<Outcome>,
    ) -> Self {
        // A size of 0 means not reached yet, and an unfolded size of 0 not finished yet.
        let mut about: Vec<_> = spans.map(|span| About { parent: Address(0), order: 0, size: 0, span }).collect();
        let mut unfolded = vec![(0_u32, 0_u32); about.len()];
        let (mut is_tree, mut is_cyclic, mut met) = (true, false, 0);
        let mut path: Vec<(Address, u32)> = root.cell().map(|root| (root, 0)).into_iter().collect();
        about.iter_mut().take(1).for_each(|root| root.size = 1);
        while let Some((cell, slot)) = path.pop() {
            let words = store.words(store.get(cell));
            let Some((slot, child)) = (slot as usize..words.len()).find_map(|slot| Some((slot, words[slot].cell()?)))
            else {
                let below = words.iter().filter_map(|word| Some(unfolded[word.cell()?.index()]));
                let waits = below.clone().count().saturating_sub(1) as u32;
                unfolded[cell.index()] =
                    below.fold((1, waits), |sum, it| (it.0.saturating_add(sum.0), it.1.saturating_add(sum.1)));
                if let Some((parent, _)) = path.last() {
                    about[parent.index()].size += about[cell.index()].size;
                }
                continue;
            };
            path.push((cell, slot as u32 + 1));
            let found = &mut about[child.index()];
            if found.size == 0 {
                met += 1;
                (found.parent, found.order, found.size) = (cell, met, 1);
                path.push((child, 0));
            } else {
                is_tree = false;
                is_cyclic |= unfolded[child.index()].0 == 0;
            }
        }
        let unfolded = unfolded.first().map_or((0, 0), |(cells, waits)| (u64::from(*cells), u64::from(*waits)));
        Self { root, store, atoms, about, is_tree, is_cyclic, unfolded, refusal }
    }

    /// Whether `cell` is `top`, or under it in the spanning tree.
    pub fn holds(&self, top: Address, cell: Address) -> bool {
        let top = self.about[top.index()];
        (top.order..top.order + top.size).contains(&self.about[cell.index()].order)
    }

    /// Whether a cell is part of a list, and not of a tree of dotted pairs: its cdrs end in `()`, or go on for longer
    /// than a tree is deep, or it was written with a neighbour in one pair of brackets.
    pub fn is_in_list(&self, cell: Address) -> bool {
        let cdr = |cell: &Address| Some(self.store.get(*cell)).filter(|it| it.car != Word::WIDE).map(|it| it.cdr);
        let is_before_cdr = |cell: Address| {
            cdr(&cell).and_then(Word::cell).is_some_and(|next| {
                let [own, next] = [cell, next].map(|it| self.about[it.index()].span);
                own.end == next.end && own.start < next.start
            })
        };
        let parent = self.about[cell.index()].parent;
        let mut chain = std::iter::successors(Some(cell), |cell| cdr(cell)?.cell()).zip(0..);
        chain.any(|(cell, length)| length == DEEPEST_TREE || cdr(&cell) == Some(Word::NIL))
            || is_before_cdr(cell)
            || is_before_cdr(parent) && cdr(&parent) == Some(cell.into())
    }

    /// Whether the spanning tree reaches `child` from `parent`.
    pub fn spans(&self, parent: Address, child: Address) -> bool {
        child != Address(0) && self.about[child.index()].parent == parent
    }
}
