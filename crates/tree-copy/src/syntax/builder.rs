//! Collects cells as they are read, and puts them in the order in which the picture names them.

use crate::machine::word::{Address, Cell, Kind, Word};
use cellstep_machine::{Diagnostic, Message, Outcome, Span, Status, limits};
use rustc_hash::FxHashMap;

/// The memory that one cell costs: itself, its copy, what the view knows of both, and its share of the output.
const BYTES_PER_CELL: usize = 56;
const MOST_CELLS: u64 = (limits::MEMORY_BYTES / BYTES_PER_CELL) as u64;

/// What is known of the original besides its cells. The algorithms use only `root`.
pub struct Original {
    pub root: Word,
    pub atoms: Vec<Box<str>>,
    /// For each cell, by address.
    pub about: Vec<About>,
    pub ff_cells: u64,
    /// The ending of a run whose tree would not fit in memory.
    pub refusal: Option<Outcome>,
}

/// Where a cell stands in the tree and in the source.
#[derive(Clone, Copy)]
pub struct About {
    /// The root is its own parent.
    pub parent: Address,
    pub depth: u32,
    /// Cells in its subtree, itself included.
    pub size: u32,
    pub span: Span,
}

pub struct Builder<'a> {
    pub cells: Vec<Cell>,
    pub spans: Vec<Span>,
    atoms: Vec<Box<str>>,
    interned: FxHashMap<&'a str, Word>,
    refusal: Option<Outcome>,
}

impl<'a> Builder<'a> {
    pub fn new() -> Self {
        Self {
            cells: Vec::new(),
            spans: Vec::new(),
            atoms: vec!["()".into()],
            interned: FxHashMap::default(),
            refusal: None,
        }
    }

    pub fn atom(&mut self, name: &'a str) -> Word {
        *self.interned.entry(name).or_insert_with(|| {
            self.atoms.push(name.into());
            Word::atom(self.atoms.len() as u32 - 1)
        })
    }

    pub fn cell(&mut self, cell: Cell, span: Span) -> Address {
        self.cells.push(cell);
        self.spans.push(span);
        Address(self.cells.len() as u32 - 1)
    }

    /// Whether `cells` more would fit in memory. If not, the run will end at once with status `limit`.
    pub fn has_room_for(&mut self, cells: u64, span: Span) -> bool {
        if self.refusal.is_none() && cells.saturating_add(self.cells.len() as u64) > MOST_CELLS {
            let message = Message::new("too-many-cells")
                .number("most", MOST_CELLS)
                .number("mebibytes", limits::MEMORY_BYTES >> 20);
            self.refusal = Some(Outcome::stopped(Status::Limit, Diagnostic::error(message).at(span)));
        }
        self.refusal.is_none()
    }

    /// Lays the tree out level by level, so that its cells are called A, B, C… in reading order.
    pub fn finish(self, root: Word) -> (Original, Vec<Cell>) {
        let root = if self.refusal.is_some() { Word::NIL } else { root };
        let mut cells = Vec::with_capacity(self.cells.len());
        let mut about: Vec<About> = Vec::with_capacity(self.cells.len());
        let mut adopt = |word: Word, parent: Address, cells: &mut Vec<Cell>| {
            let Some(old) = word.cell() else { return word };
            let depth = about.get(parent.index()).map_or(0, |parent| parent.depth + 1);
            about.push(About { parent, depth, size: 1, span: self.spans[old.index()] });
            cells.push(self.cells[old.index()]);
            Address(cells.len() as u32 - 1).into()
        };
        let root = adopt(root, Address(0), &mut cells);
        let mut next = 0;
        while let Some(&Cell { car, cdr }) = cells.get(next) {
            let parent = Address(next as u32);
            cells[next] = Cell { car: adopt(car, parent, &mut cells), cdr: adopt(cdr, parent, &mut cells) };
            next += 1;
        }
        for child in (1..about.len()).rev() {
            let About { parent, size, .. } = about[child];
            about[parent.index()].size += size;
        }
        let ff_cells = cells.iter().filter(|cell| cell.kind() == Kind::FF).count() as u64;
        (Original { root, atoms: self.atoms, about, ff_cells, refusal: self.refusal }, cells)
    }
}
