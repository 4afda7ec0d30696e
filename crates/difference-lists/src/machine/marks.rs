//! Finding what the program can reach, without switching version.
//!
//! Each list is followed as its own version has it. Many versions of one long list would make that quadratic, so
//! going over old ground has a budget; past it, a cell keeps whatever follows it in any version.

use super::heap::Heap;
use super::value::{Cell, List, Unpacked, Value, Version};
use crate::history::tree::Trees;
use std::ops::Range;

/// Stands for every version at once.
const ANY: Version = Version(u32::MAX);

pub struct Marks {
    /// For each cell, the version of the last list that reached it, or none if it is garbage.
    pub walkers: Vec<Version>,
    /// Whether some list goes on past each cell.
    pub is_passed: Vec<bool>,
    pub is_held: Vec<bool>,
    pub records: Vec<bool>,
}

struct Marker<'a> {
    heap: &'a Heap,
    trees: &'a Trees,
    marks: Marks,
    budget: usize,
    /// Whether some node has saved a cdr for each cell.
    is_saved: Vec<bool>,
    /// Those nodes, in order of cell, and each node's subtree as a range of preorder numbers. Both are made on demand.
    savers: Vec<(Cell, Version)>,
    subtrees: Vec<Range<u32>>,
    values: Vec<Value>,
    lists: Vec<List>,
}

pub fn mark(heap: &Heap, roots: [&[Value]; 2]) -> Marks {
    let (cells, trees) = (heap.cars.len(), if heap.is_checked { &heap.truth } else { &heap.trees });
    let mut marker = Marker {
        heap,
        trees,
        marks: Marks {
            walkers: vec![Version::NONE; cells],
            is_passed: vec![false; cells],
            is_held: vec![false; heap.versions.len()],
            records: vec![false; heap.records.len()],
        },
        budget: 2 * (cells + heap.versions.len()),
        is_saved: vec![false; cells],
        savers: Vec::new(),
        subtrees: Vec::new(),
        values: Vec::new(),
        lists: Vec::new(),
    };
    for node in trees.nodes.iter().filter(|node| node.saved != Cell::NONE) {
        marker.is_saved[node.cell.index()] = true;
    }
    roots.into_iter().flatten().for_each(|root| marker.mark(*root));
    marker.marks
}

impl Marker<'_> {
    fn mark(&mut self, root: Value) {
        self.note(root);
        while let Some(value) = self.values.pop() {
            if let Some(list) = value.as_list() {
                if list.version != Version::NONE {
                    self.marks.is_held[list.version.index()] = true;
                }
                self.lists.push(List { version: list.version.some().unwrap_or(ANY), ..list });
                while let Some(list) = self.lists.pop() {
                    self.walk(list);
                }
                continue;
            }
            let mut chain = value.record().some();
            while let Some(record) = chain.filter(|record| !self.marks.records[record.index()]) {
                self.marks.records[record.index()] = true;
                let link = self.heap.records[record.index()];
                self.note(link.value);
                chain = link.next.some();
            }
        }
    }

    #[inline(always)]
    fn note(&mut self, value: Value) {
        if value.as_integer().is_none()
            && matches!(value.unpack(), Unpacked::List | Unpacked::Closure | Unpacked::Box(_))
        {
            self.values.push(value);
        }
    }

    fn walk(&mut self, List { first: mut cell, mut version }: List) {
        let mut last = if version == ANY { Cell::NONE } else { self.heap.about(version).last };
        while cell != Cell::NONE {
            match self.marks.walkers[cell.index()] {
                Version::NONE => self.note(self.heap.car(cell)),
                walker if walker == version || walker == ANY => return,
                _ if self.budget == 0 => (version, last) = (ANY, Cell::NONE),
                _ => self.budget -= 1,
            }
            self.marks.walkers[cell.index()] = version;
            if cell == last {
                return;
            }
            self.marks.is_passed[cell.index()] = true;
            cell = if self.is_saved[cell.index()] { self.branch(cell, version) } else { self.trees.cdr(cell) };
        }
    }

    /// The cdr that `cell` has in `version`. For [`ANY`], the others are queued.
    fn branch(&mut self, cell: Cell, version: Version) -> Cell {
        let trees = self.trees;
        if self.savers.is_empty() {
            let savers = trees.nodes.iter().zip(0..).filter(|(node, _)| node.saved != Cell::NONE);
            self.savers = savers.map(|(node, index)| (node.cell, Version(index))).collect();
            self.savers.sort_unstable();
            self.subtrees = subtrees(trees);
        }
        let start = self.savers.partition_point(|saver| saver.0 < cell);
        for &(_, saver) in self.savers[start..].iter().take_while(|saver| saver.0 == cell) {
            self.budget = self.budget.saturating_sub(1);
            if version == ANY {
                self.lists.push(List { first: trees[saver].saved, version });
            } else if self.subtrees[saver.index()].contains(&self.subtrees[version.index()].start)
                != trees[saver].is_main
            {
                // The edge lies between `version` and the current one.
                return trees[saver].saved;
            }
        }
        trees.cdr(cell)
    }
}

fn subtrees(trees: &Trees) -> Vec<Range<u32>> {
    let count = trees.nodes.len();
    let (mut sizes, mut order) = (vec![0; count], Vec::with_capacity(count));
    for mut at in (0..count as u32).map(Version) {
        let start = order.len();
        while at != Version::NONE && sizes[at.index()] == 0 {
            sizes[at.index()] = 1;
            order.push(at);
            at = trees[at].parent;
        }
        order[start..].reverse();
    }
    for version in order.iter().rev() {
        if let Some(parent) = trees[*version].parent.some() {
            sizes[parent.index()] += sizes[version.index()];
        }
    }
    // Each range grows to its full size as its children take their numbers.
    let (mut ranges, mut roots_end) = (vec![0..0; count], 0);
    for version in order {
        let end = trees[version].parent.some().map_or(&mut roots_end, |parent| &mut ranges[parent.index()].end);
        let start = std::mem::replace(end, *end + sizes[version.index()]);
        ranges[version.index()] = start..start + 1;
    }
    ranges
}
