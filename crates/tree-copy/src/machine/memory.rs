//! The store, which counts every access made through it.

use super::word::{Address, Cell, Word};

/// Free cells beyond those that the copy needs, so that the picture shows it stopping of its own accord.
const SPARE_CELLS: usize = 3;

/// The original, the copy area, and any workspace outside them.
#[derive(Clone)]
pub struct Memory {
    pub cells: Vec<Cell>,
    /// The first address of the copy area.
    pub copy_area: Address,
    /// The head of the free list.
    pub avail: Option<Address>,
    /// An ordinary stack, for the strategy that needs one.
    pub outside: Vec<Word>,
    pub reads: u64,
    pub writes: u64,
    pub original_writes: u64,
    pub peak_outside: usize,
}

impl Memory {
    /// `original` followed by a copy area, whose cells are chained into a free list if `chained`.
    pub fn new(mut cells: Vec<Cell>, chained: bool) -> Self {
        let copy_area = Address(cells.len() as u32);
        let end = copy_area.plus((cells.len() + SPARE_CELLS) as u32);
        let link = |next: u32| Cell::new(Word::NIL, (chained && next < end.0).then_some(Address(next)));
        cells.extend((copy_area.0 + 1..end.0 + 1).map(link));
        let avail = chained.then_some(copy_area);
        Self { cells, copy_area, avail, outside: Vec::new(), reads: 0, writes: 0, original_writes: 0, peak_outside: 0 }
    }

    /// Looks at a cell on behalf of the view or a test, which is not an access.
    pub fn peek(&self, address: Address) -> Cell {
        self.cells[address.index()]
    }

    #[inline(always)]
    pub fn read(&mut self, address: Address) -> Cell {
        self.reads += 1;
        self.peek(address)
    }

    #[inline(always)]
    pub fn write(&mut self, address: Address, cell: Cell) {
        self.writes += 1;
        self.original_writes += u64::from(address < self.copy_area);
        self.cells[address.index()] = cell;
    }

    /// Takes the first cell of the free list, which means reading it to find the next.
    #[inline(always)]
    pub fn new_cell(&mut self) -> Address {
        let cell = self.avail.expect("the free list is made longer than the original");
        self.avail = self.read(cell).cdr.cell();
        cell
    }

    #[inline(always)]
    pub fn push_outside(&mut self, word: Word) {
        self.writes += 1;
        self.outside.push(word);
        self.peak_outside = self.peak_outside.max(self.outside.len());
    }

    #[inline(always)]
    pub fn pop_outside(&mut self) -> Option<Address> {
        self.reads += 1;
        self.outside.pop()?.cell()
    }
}
