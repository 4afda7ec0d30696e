//! Which cells and history nodes are on offer, and how much each matters. A small heap is offered whole.

use super::Stage;
use super::names::{self, CELLS, VERSIONS};
use crate::machine::heap::Origin;
use crate::machine::step::Step;
use crate::machine::value::{Cell, List, Record, Unpacked, Value, Version};
use cellstep_scene::Lens;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

const MOST_CELLS: usize = 200;
const MOST_VERSIONS: usize = 100;
/// How many values at the top of the stack are looked at, and how many of their lists count as in hand.
const MOST_VALUES: usize = 400;
const IN_HAND: usize = 4;
/// Cells are ranked this many addresses at a time, so that a walk along a list seldom changes their order.
const PAGE: u32 = 6;

/// A cell on offer.
#[derive(Clone, Copy)]
pub struct Offered {
    pub rank: u32,
    /// The version of some list that it is in, if one is known.
    pub version: Version,
}

impl Stage<'_> {
    /// The lists that the stack and the variables hold, the innermost first.
    fn held_lists(&self) -> Vec<List> {
        let (m, mut lists) = (self.m, Vec::new());
        let mut pending: VecDeque<Value> = m.stack.iter().rev().take(MOST_VALUES).copied().collect();
        pending.extend(self.variables.iter().rev().map(|variable| variable.value));
        for _ in 0..2 * MOST_VALUES {
            let Some(value) = pending.pop_front() else { break };
            lists.extend(value.as_list());
            let record = if matches!(value.unpack(), Unpacked::Closure | Unpacked::Box(_)) {
                value.record()
            } else {
                Record::NONE
            };
            let records = std::iter::successors(record.some(), |it| m.heap.records[it.index()].next.some());
            pending.extend(records.take(8).map(|record| m.heap.records[record.index()].value));
        }
        lists
    }

    pub(super) fn cells_on_offer(&self, lens: &Lens, versions: &BTreeMap<Version, u32>) -> BTreeMap<Cell, Offered> {
        let (heap, budget) = (&self.m.heap, lens.budget(MOST_CELLS));
        let is_used = |cell: &Cell| heap.origins.get(cell.index()).is_some_and(|origin| *origin != Origin::Free);
        let held = self.held_lists();
        let ids = lens.wanted().chain(self.touched.iter().map(|touch| touch.1.id));
        let wanted: Vec<_> = ids.filter_map(|id| names::address(id, CELLS, heap.cars.len())).map(Cell).collect();

        // Every list gets a turn before any gets a second, and the cdrs saved in the history lead on as the real do.
        let mut found = BTreeMap::new();
        let ends = held
            .iter()
            .take(IN_HAND)
            .filter_map(|list| Some(List { first: heap.about(list.version.some()?).last, ..*list }));
        let mut pending: VecDeque<List> = held.iter().copied().take(budget / 4).chain(ends).collect();
        let saved = self.saved_cdrs(versions);
        while let Some(list) = pending.pop_front().filter(|_| found.len() < budget) {
            if is_used(&list.first) && found.insert(list.first, list.version).is_none() {
                let cdrs = saved.get(&list.first).into_iter().flatten().copied().chain([heap.trees.cdr(list.first)]);
                pending.extend(cdrs.map(|first| List { first, ..list }).chain(heap.car(list.first).as_list()));
            }
        }
        let in_hand: Vec<_> = held.iter().take(IN_HAND).map(|list| list.first.0 / PAGE).collect();
        let newest = heap.cars.len() as u32 / PAGE;
        let rank = |cell: Cell, class: u32| class << 28 | (newest - cell.0 / PAGE);
        let live = |(cell, version): (&Cell, &Version)| {
            let class = if heap.cells_in_use() > budget / 5 && in_hand.contains(&(cell.0 / PAGE)) { 0 } else { 1 };
            (*cell, Offered { rank: rank(*cell, class), version: *version })
        };
        let mut offered: BTreeMap<_, _> = found.iter().map(live).collect();

        let onward =
            |cell: &Cell| std::iter::successors(Some(*cell), |it| heap.trees.cdr(*it).some()).take(4 * PAGE as usize);
        let wanted = wanted.iter().take(32).filter(|cell| is_used(cell)).flat_map(onward);
        // After a collection the newest cells are not the last.
        let ends = held.iter().take(1).filter_map(|list| list.first.some()).map(|cell| cell.0);
        let recent = [heap.cars.len() as u32].into_iter().chain(ends).flat_map(|end| (0..end).rev().take(4 * budget));
        let recent = recent.map(Cell).filter(is_used);
        let lasts: BTreeMap<_, _> = versions.keys().map(|version| (heap.about(*version).last, *version)).collect();
        let spare = if heap.cells_in_use() <= budget { budget } else { budget.saturating_sub(offered.len()) };
        for cell in wanted.chain(recent.take(spare)).filter(is_used) {
            let onward = std::iter::successors(Some(cell), |it| heap.trees.cdr(*it).some());
            let version = || onward.take(budget).find_map(|it| lasts.get(&it).or(found.get(&it)).copied());
            offered
                .entry(cell)
                .or_insert_with(|| Offered { rank: rank(cell, 2), version: version().unwrap_or(Version::NONE) });
        }
        offered
    }

    /// For each cell that an append has written, the cdrs that the history keeps for it.
    pub(super) fn saved_cdrs(&self, versions: &BTreeMap<Version, u32>) -> BTreeMap<Cell, Vec<Cell>> {
        let mut saved = BTreeMap::<_, Vec<_>>::new();
        for node in versions.keys().map(|version| self.m.heap.trees[*version]).filter(|node| node.cell != Cell::NONE) {
            saved.entry(node.cell).or_default().extend(node.saved.some());
        }
        saved
    }

    /// Whether a version is a tree and a family by itself, because no append has used its list.
    pub(super) fn is_lone(&self, version: Version) -> bool {
        let (heap, about) = (&self.m.heap, self.m.heap.about(version));
        let is_alone = about.leader == version && about.rank == 0 && heap.trees[version].parent == Version::NONE;
        is_alone && heap.trees.is_current(version)
    }

    /// The history nodes on offer, with their ranks. Real trees come before lone nodes, and new nodes before old.
    pub(super) fn versions_on_offer(&self, lens: &Lens) -> BTreeMap<Version, u32> {
        let (heap, switch, budget) = (&self.m.heap, &self.m.switch, lens.budget(MOST_VERSIONS));
        let exists = |it: &Version| heap.versions.get(it.index()).is_some_and(|about| about.leader != Version::NONE);
        let ids = lens.wanted().chain(self.touched.iter().map(|touch| touch.1.id));
        let mut pending: VecDeque<_> =
            ids.filter_map(|id| names::address(id, VERSIONS, heap.versions.len())).map(Version).collect();
        if let Some(Step::Switch(_)) = self.step {
            pending.extend([switch.wanted, switch.ancestor, switch.at]);
        }
        pending.extend(self.m.fault.iter().flat_map(|fault| fault.writer.into_iter().chain([fault.at.version])));
        pending.extend(self.held_lists().iter().take(budget / 4).map(|list| list.version));
        let mut offered = BTreeSet::new();
        while let Some(version) = pending.pop_front().filter(|_| offered.len() < budget) {
            if exists(&version) && offered.insert(version) {
                pending.extend([heap.trees[version].parent, heap.trees[version].next]);
            }
        }
        for version in (0..heap.versions.len() as u32).rev().take(4 * budget).map(Version).filter(exists) {
            if offered.len() < budget {
                offered.insert(version);
            }
        }
        let rank = |it: &Version| (*it, u32::from(self.is_lone(*it)) << 30 | (heap.versions.len() as u32 - it.0));
        offered.iter().map(rank).collect()
    }
}
