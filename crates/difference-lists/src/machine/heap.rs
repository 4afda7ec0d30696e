//! Cells, history nodes and closures. Nothing moves: what the collector frees is used again, lowest address first.

use super::value::{Cell, Record, Value, Version};
use crate::history::tree::{Node, Trees};
use cellstep_machine::Store;

/// How a cell was made, which tells the picture which way its list is likely to grow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Free,
    /// As the first of a new list.
    Head,
    /// As a later cell of a new list.
    Follower,
    /// As a copy of another.
    Copied,
    /// In front of the empty list.
    Seed,
    /// In front of any other.
    Consed,
}

/// What a version is, apart from its place in a tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct About {
    /// The first cell of the list that it was made for, or none once that is reclaimed.
    pub first: Cell,
    pub last: Cell,
    /// Its parent in the union-find forest, or none if the node is free.
    pub leader: Version,
    pub rank: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Link {
    pub value: Value,
    pub next: Record,
}

#[derive(Clone, Default)]
pub struct Heap {
    pub cars: Vec<Value>,
    pub origins: Vec<Origin>,
    pub versions: Vec<About>,
    pub trees: Trees,
    /// Whether `truth` is kept.
    pub is_checked: bool,
    /// What `trees` would be with the graft, for checking the published method.
    pub truth: Trees,
    pub records: Vec<Link>,
    pub free_cells: Vec<u32>,
    pub free_versions: Vec<u32>,
    pub free_records: Vec<u32>,
}

/// Sets an element, which may be the one just past the end.
#[inline(always)]
fn put<T>(items: &mut Vec<T>, index: u32, item: T) {
    match items.get_mut(index as usize) {
        Some(place) => *place = item,
        None => items.push(item),
    }
}

impl Heap {
    pub fn car(&self, cell: Cell) -> Value {
        self.cars[cell.index()]
    }

    pub fn about(&self, version: Version) -> &About {
        &self.versions[version.index()]
    }

    /// Sets the cdr of a new cell, which no version can see yet.
    pub fn set_cdr(&mut self, cell: Cell, cdr: Cell) {
        put(&mut self.trees.cdrs, cell.0, cdr);
        if self.is_checked {
            put(&mut self.truth.cdrs, cell.0, cdr);
        }
    }

    pub fn new_cell(&mut self, car: Value, cdr: Cell, origin: Origin) -> Cell {
        let cell = Cell(self.free_cells.pop().unwrap_or(self.cars.len() as u32));
        put(&mut self.cars, cell.0, car);
        put(&mut self.origins, cell.0, origin);
        self.set_cdr(cell, cdr);
        cell
    }

    /// A version that is a tree and a family by itself.
    pub fn new_version(&mut self, first: Cell, last: Cell) -> Version {
        let version = Version(self.free_versions.pop().unwrap_or(self.versions.len() as u32));
        put(&mut self.versions, version.0, About { first, last, leader: version, rank: 0 });
        put(&mut self.trees.nodes, version.0, Node::ROOT);
        if self.is_checked {
            put(&mut self.truth.nodes, version.0, Node::ROOT);
        }
        version
    }

    pub fn new_record(&mut self, value: Value, next: Record) -> Record {
        let record = Record(self.free_records.pop().unwrap_or(self.records.len() as u32));
        put(&mut self.records, record.0, Link { value, next });
        record
    }

    pub fn cells_in_use(&self) -> usize {
        self.cars.len() - self.free_cells.len()
    }

    pub fn versions_in_use(&self) -> usize {
        self.versions.len() - self.free_versions.len()
    }

    /// The size of the heap once it has this many more cells, versions and records. Each counts with its entry in a
    /// free list, which the collector may need.
    pub fn bytes_with(&self, cells: usize, versions: usize, records: usize) -> u64 {
        let copies = 1 + usize::from(self.is_checked);
        let pool = |length: usize, free: &[u32], more: usize, size: usize| {
            (length + more.saturating_sub(free.len())) as u64 * (size + size_of::<u32>()) as u64
        };
        pool(self.cars.len(), &self.free_cells, cells, size_of::<Value>() + 1 + copies * size_of::<Cell>())
            + pool(self.versions.len(), &self.free_versions, versions, size_of::<About>() + copies * size_of::<Node>())
            + pool(self.records.len(), &self.free_records, records, size_of::<Link>())
    }

    pub fn stores(&mut self) -> Vec<&mut dyn Store> {
        vec![
            &mut self.cars,
            &mut self.origins,
            &mut self.versions,
            &mut self.trees.nodes,
            &mut self.trees.cdrs,
            &mut self.truth.nodes,
            &mut self.truth.cdrs,
            &mut self.records,
            &mut self.free_cells,
            &mut self.free_versions,
            &mut self.free_records,
        ]
    }
}
