//! What things are called on the stage. Addresses are shown counting from 1.

use crate::compile::code::Code;
use crate::machine::value::{Cell, Version};
use crate::syntax::Symbol;
use cellstep_machine::Id;

pub const CELLS: char = 'c';
pub const VERSIONS: char = 'v';
pub const NOTES: char = 'n';

pub fn cell_id(cell: Cell) -> Id {
    Id::new(CELLS, u64::from(cell.0) + 1)
}

pub fn version_id(version: Version) -> Id {
    Id::new(VERSIONS, u64::from(version.0) + 1)
}

pub fn family_id(leader: Version) -> Id {
    Id::new('f', u64::from(leader.0) + 1)
}

/// The call with this many under it, the top level included.
pub fn call_id(depth: usize) -> Id {
    Id::new('k', depth as u64)
}

pub fn append_id(number: u64) -> Id {
    Id::new('a', number)
}

pub fn variable_id(name: Symbol) -> Id {
    Id::new('e', name.0.into())
}

/// The address of `id`, if it is in `space` and below `length`.
pub fn address(id: Id, space: char, length: usize) -> Option<u32> {
    id.index.checked_sub(1).filter(|index| id.space == space && *index < length as u64).map(|index| index as u32)
}

/// A version by its address: `v2`, or `#2` where the program might mean something else by that.
pub fn version(code: &Code, version: Version) -> String {
    format!("{}{}", if code.has_version_names { '#' } else { VERSIONS }, version_id(version).index)
}

/// A cell, or the empty list for none.
pub fn cell(cell: Cell) -> String {
    cell.some().map_or("()".into(), |cell| cell_id(cell).to_string())
}
