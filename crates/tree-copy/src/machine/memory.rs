//! The memory, which counts every access made through it.

use super::setup::{Area, Setup};
use super::store::Store;
use super::word::{Address, Cell, Word};
use crate::random::SplitMix;
use cellstep_machine::Access;
use std::ops::Range;

/// The original, the copy area, and any workspace outside them.
#[derive(Clone)]
pub struct Memory {
    pub store: Store,
    /// The first address of the copy area.
    pub copy_area: Address,
    /// The head of the free list.
    pub avail: Option<Address>,
    /// In a contiguous area, the addresses that each copy has not used yet. Empty for a free list.
    pub unused: Vec<Range<u32>>,
    /// In a tagged area, a bit for each of its cells.
    pub tags: Vec<bool>,
    /// Ordinary stacks, for the strategy that needs them. Simultaneous copies take its words in rotation.
    pub outside: Vec<Word>,
    pub outside_words: u64,
    pub peak_outside_words: u64,
    pub taken: u64,
    pub reads: u64,
    pub writes: u64,
    pub original_writes: u64,
    /// The latest access to a cell.
    pub latest: (Access, Address),
}

impl Memory {
    pub fn new(original: &Store, setup: &Setup) -> Self {
        let (first, free) = (original.cells.len() as u32, setup.free as u32);
        let mut cells = Vec::with_capacity((first + free) as usize);
        cells.extend_from_slice(&original.cells);
        cells.resize((first + free) as usize, Cell::EMPTY);
        let (mut avail, mut unused) = (None, Vec::new());
        if setup.area == Area::Contiguous {
            let share = |copy: usize| first + (setup.free * copy as u64 / setup.copies as u64) as u32;
            unused.extend((0..setup.copies).map(|copy| share(copy)..share(copy + 1)));
        } else {
            let mut order: Vec<_> = (first..first + free).map(Address).collect();
            if setup.is_shuffled {
                SplitMix(setup.seed).shuffle(&mut order);
            }
            for address in order.into_iter().rev() {
                cells[address.index()].cdr = avail.replace(address).into();
            }
        }
        Self {
            store: Store { cells, fields: original.fields.clone() },
            copy_area: Address(first),
            avail,
            unused,
            tags: vec![false; if setup.area == Area::Tagged { free as usize } else { 0 }],
            outside: Vec::new(),
            outside_words: 0,
            peak_outside_words: 0,
            taken: 0,
            reads: 0,
            writes: 0,
            original_writes: 0,
            latest: (Access::Read, Address(0)),
        }
    }

    /// Looks at a cell on behalf of the view or a check, which is not an access.
    pub fn peek(&self, address: Address) -> Cell {
        self.store.get(address)
    }

    #[inline(always)]
    pub fn read(&mut self, address: Address) -> Cell {
        (self.reads, self.latest) = (self.reads + 1, (Access::Read, address));
        self.store.get(address)
    }

    #[inline(always)]
    pub fn write(&mut self, address: Address, cell: Cell) {
        (self.writes, self.latest) = (self.writes + 1, (Access::Write, address));
        self.original_writes += u64::from(address < self.copy_area);
        self.store.cells[address.index()] = cell;
    }

    /// A cell for one of the copies. Taking it from a free list means reading it, to find the next.
    #[inline(always)]
    pub fn new_cell(&mut self, copy: usize) -> Option<Address> {
        let cell = match self.unused.get_mut(copy) {
            Some(unused) => Address(unused.next()?),
            None => {
                let cell = self.avail?;
                self.avail = self.read(cell).cdr.cell();
                self.tags.get_mut(cell.index() - self.copy_area.index()).into_iter().for_each(|tag| *tag = true);
                cell
            }
        };
        self.taken += 1;
        Some(cell)
    }

    pub fn has_cell(&self, copy: usize) -> bool {
        self.unused.get(copy).map_or(self.avail.is_some(), |unused| !unused.is_empty())
    }

    #[inline(always)]
    pub fn push_outside(&mut self, index: usize, word: Word) {
        (self.writes, self.outside_words) = (self.writes + 1, self.outside_words + 1);
        self.peak_outside_words = self.peak_outside_words.max(self.outside_words);
        self.outside.resize(self.outside.len().max(index + 1), Word::NIL);
        self.outside[index] = word;
    }

    #[inline(always)]
    pub fn pop_outside(&mut self, index: usize) -> Option<Address> {
        (self.reads, self.outside_words) = (self.reads + 1, self.outside_words - 1);
        self.outside[index].cell()
    }
}
