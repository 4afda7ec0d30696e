//! What the picture needs to know and the algorithms do not. None of it is kept when no one is watching.

use super::word::Address;

/// What a cell of the copy is doing now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Taken, but not yet written.
    Empty,
    /// Serving as a stack entry.
    Entry,
    /// Holding its final contents.
    Final,
}

#[derive(Clone, Default)]
pub struct Notes {
    /// For each cell of the original, the cell taken for its copy. 0, which is in the original, means none yet.
    pub twins: Vec<u32>,
    /// For each cell taken from the copy area, in order, the cell that it is to copy and how far along it is.
    pub taken: Vec<(Address, Role)>,
}

impl Notes {
    pub fn twin(&self, original: Address) -> Option<Address> {
        self.twins.get(original.index()).filter(|twin| **twin != 0).map(|twin| Address(*twin))
    }
}
