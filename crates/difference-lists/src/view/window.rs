//! Which cells and history nodes are drawn, and where the cells go.

use super::Stage;
use super::names::{self, CELL_FOLDS, CELLS, HISTORY_FOLD, VERSIONS};
use crate::machine::heap::Origin;
use crate::machine::step::Step;
use crate::machine::value::{Cell, Version};
use cellstep_machine::Id;
use cellstep_scene::Lens;
use std::collections::BTreeSet;

pub const COLUMNS: usize = 6;
const ROWS: usize = 4;
/// The most things that pinning, or opening folds, adds.
const MOST_ASKED: usize = 12;

/// A cell with its row and column.
pub type Placed = (Cell, usize, usize);

impl Stage<'_> {
    /// Every cell, if they fit. A place depends only on how the cells before it were made, so none ever moves: a list
    /// stays on one row where it can, and cells that are consed on go leftwards, so that their arrows point right.
    pub(super) fn shelved(&self) -> Option<Vec<Placed>> {
        let origins = &self.m.heap.origins;
        if origins.len() > ROWS * COLUMNS || self.m.counts.collections > 0 {
            return None;
        }
        let (mut placed, mut row, mut free) = (Vec::new(), 0, 0..COLUMNS);
        for (index, origin) in origins.iter().enumerate() {
            let mut length = 1;
            if *origin == Origin::Head {
                length += origins[index + 1..].iter().take_while(|it| **it == Origin::Follower).count();
            }
            if free.is_empty() || (free.len() < length && length <= COLUMNS) {
                row += 1;
                free = if (2..=COLUMNS / 2).contains(&length) { COLUMNS / 2..COLUMNS } else { 0..COLUMNS };
            }
            let column = if *origin == Origin::Consed { free.next_back() } else { free.next() };
            placed.push((Cell(index as u32), row, column?));
        }
        (row < ROWS).then_some(placed)
    }

    /// For a larger heap, the rows of addresses that matter most.
    pub(super) fn rows_in_view(&self, lens: &Lens) -> BTreeSet<usize> {
        let heap = &self.m.heap;
        let address = |id: Id| names::address(id, CELLS, heap.cars.len()).map(Cell);
        let mut wanted: Vec<_> = self.m.fault.iter().map(|fault| fault.at.first).collect();
        wanted.extend(self.touched.iter().filter_map(|touch| address(touch.1.id)).take(2));
        let onward: Vec<_> = wanted.iter().map(|cell| heap.trees.cdr(*cell)).collect();
        wanted.extend(onward);
        for list in self.lists() {
            wanted.extend([list.first, list.version.some().map_or(Cell::NONE, |version| heap.about(version).last)]);
        }
        let count = heap.cars.len().div_ceil(COLUMNS);
        let wanted = wanted.into_iter().filter_map(Cell::some).map(|cell| cell.index() / COLUMNS);
        let mut rows = BTreeSet::new();
        // The last row of the picture is for the folds.
        for row in wanted.chain((0..count).rev().take(ROWS)) {
            if rows.len() < if count > ROWS { ROWS - 1 } else { ROWS } {
                rows.insert(row);
            }
        }
        rows.extend(lens.pinned.iter().filter_map(|id| address(*id)).take(MOST_ASKED).map(|it| it.index() / COLUMNS));
        let opened = lens.opened.iter().rev().filter_map(|id| names::address(*id, CELL_FOLDS, count)).take(MOST_ASKED);
        rows.extend(opened.flat_map(|row| row as usize..count.min(row as usize + 2)));
        rows
    }

    /// The history nodes to draw: those that matter most and their neighbours, for as long as the tree stays small.
    pub(super) fn versions_in_view(&self, lens: &Lens) -> BTreeSet<Version> {
        let (heap, switch) = (&self.m.heap, &self.m.switch);
        let address = |id: Id| names::address(id, VERSIONS, heap.versions.len()).map(Version);
        let exists = |it: &Version| heap.versions.get(it.index()).is_some_and(|about| about.leader != Version::NONE);
        let mut wanted: Vec<_> = self.touched.iter().filter_map(|touch| address(touch.1.id)).take(2).collect();
        let parents: Vec<_> = wanted.iter().map(|version| heap.trees[*version].parent).collect();
        wanted.extend(parents);
        if let Some(Step::Switch(_)) = self.step {
            wanted.extend([switch.wanted, switch.ancestor, switch.at]);
        }
        wanted.extend(self.m.fault.iter().flat_map(|fault| fault.writer.into_iter().chain([fault.at.version])));
        wanted.extend(self.lists().iter().map(|list| list.version));
        wanted.retain(exists);
        let is_open = lens.opened.contains(&HISTORY_FOLD);
        let neighbours = wanted.iter().flat_map(|it| [heap.trees[*it].parent, heap.trees[*it].next]);
        let above = std::iter::successors(wanted.first().copied(), |it| heap.trees[*it].parent.some()).take(9);
        // In a small heap everything is a candidate, the newest first.
        let small = heap.versions.len() as u32 * u32::from(heap.versions.len() <= 40 || is_open);
        let newest = (0..small).rev().take(40).map(Version);
        let others: Vec<_> = neighbours.chain(newest).chain(above).collect();

        let (most_levels, most_leaves) = if is_open { (9, 8) } else { (4, 4) };
        let mut shown = BTreeSet::new();
        for version in wanted.into_iter().chain(others).filter(exists) {
            if shown.insert(version) {
                let (levels, leaves) = self.extent(&shown);
                if levels > most_levels || leaves > most_leaves {
                    shown.remove(&version);
                }
            }
        }
        shown.extend(lens.pinned.iter().filter_map(|id| address(*id)).filter(exists).take(MOST_ASKED));
        shown
    }

    /// How many of the nearest ancestors of `version` are `shown`.
    pub(super) fn depth(&self, version: Version, shown: &BTreeSet<Version>) -> usize {
        let parent = |it: &Version| Some(self.m.heap.trees[*it].parent).filter(|it| shown.contains(it));
        std::iter::successors(parent(&version), parent).count()
    }

    /// The levels and leaves of the forest that `shown` makes.
    fn extent(&self, shown: &BTreeSet<Version>) -> (usize, usize) {
        let parents: BTreeSet<_> = shown.iter().map(|version| self.m.heap.trees[*version].parent).collect();
        (shown.iter().map(|it| self.depth(*it, shown) + 1).max().unwrap_or(0), shown.difference(&parents).count())
    }
}
