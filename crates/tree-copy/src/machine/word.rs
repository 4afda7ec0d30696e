//! Words and cells.

/// The index of a cell in memory. The original comes first, and the copy area after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Address(pub u32);

impl Address {
    /// The address as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A pointer to a cell (the paper's F pointer) or to an atom (its A pointer). The low bit says which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(u32);

impl Word {
    /// The atom `()`, which also ends the stack and the free list.
    pub const NIL: Self = Self::atom(0);

    /// In the car of a cell with any number of children. Its cdr says where they are.
    pub(crate) const WIDE: Self = Self::atom(1);
    /// The parent of the root, for the algorithms that reverse pointers. Unlike NIL, no tree holds it.
    pub(crate) const END: Self = Self::atom(2);
    /// The names of the atoms above, and then of Robson's four marks.
    pub(crate) const RESERVED: [&str; 7] = ["()", "#", "END", "M", "Ma", "Md", "Mad"];

    /// Robson's mark, with a bit for each of car and cdr that is an edge of the spanning tree.
    pub(crate) fn mark(edges: u32) -> Self {
        Self::atom(3 + edges)
    }

    pub(crate) fn marked_edges(self) -> Option<u32> {
        (0..4).find(|edges| self == Self::mark(*edges))
    }

    pub(crate) const fn atom(index: u32) -> Self {
        Self(index << 1)
    }

    /// The cell that this points to, unless it is an atom.
    #[inline(always)]
    pub fn cell(self) -> Option<Address> {
        (self.0 & 1 == 1).then_some(Address(self.0 >> 1))
    }

    /// The cell that this is known to point to.
    #[inline(always)]
    pub(crate) fn address(self) -> Address {
        Address(self.0 >> 1)
    }

    /// The index of the atom's name. Meaningless for a pointer to a cell.
    pub(crate) fn atom_index(self) -> usize {
        (self.0 >> 1) as usize
    }
}

impl From<Address> for Word {
    #[inline(always)]
    fn from(address: Address) -> Self {
        Self(address.0 << 1 | 1)
    }
}

impl From<Option<Address>> for Word {
    #[inline(always)]
    fn from(address: Option<Address>) -> Self {
        address.map_or(Self::NIL, Self::from)
    }
}

/// Two pointers, read or written together in one access. A cell has no spare bit for a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The left pointer.
    pub car: Word,
    /// The right pointer.
    pub cdr: Word,
}

impl Cell {
    pub(crate) const EMPTY: Self = Self { car: Word::NIL, cdr: Word::NIL };

    #[inline(always)]
    pub(crate) fn new(car: impl Into<Word>, cdr: impl Into<Word>) -> Self {
        Self { car: car.into(), cdr: cdr.into() }
    }

    pub(crate) fn words(self) -> [Word; 2] {
        [self.car, self.cdr]
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        match (self.car.cell(), self.cdr.cell()) {
            (None, None) => Kind::AA,
            (None, Some(_)) => Kind::AF,
            (Some(_), None) => Kind::FA,
            (Some(_), Some(_)) => Kind::FF,
        }
    }
}

/// The paper's four types of cell: whether car and cdr each hold an atom (A) or a cell (F).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    AA,
    AF,
    FA,
    FF,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Self::AA, Self::AF, Self::FA, Self::FF];

    pub fn name(self) -> &'static str {
        ["AA", "AF", "FA", "FF"][self as usize]
    }
}
