//! What things are called, on screen and in scenes.

use crate::machine::Copier;
use crate::machine::word::{Address, Word};
use cellstep_machine::Id;

/// A cell keeps its id wherever it is drawn, so it glides from the free list into the copy.
pub fn id(cell: Address) -> Id {
    Id::new('c', u64::from(cell.0))
}

/// The cell that `id` names, if it names one.
pub fn address(m: &Copier, id: Id) -> Option<Address> {
    (id.space == 'c' && id.index < m.memory.cells.len() as u64).then_some(Address(id.index as u32))
}

/// The stack entry with `below` entries under it.
pub fn entry_id(below: u64) -> Id {
    Id::new('s', below)
}

/// A to Z, then A1 to Z1 and so on, in the original, since AA and FF are types. #1, #2… in the copy area.
pub fn cell(m: &Copier, cell: Address) -> String {
    let letter = char::from(b'A' + (cell.0 % 26) as u8);
    match (cell.0.checked_sub(m.memory.copy_area.0), cell.0 / 26) {
        (Some(offset), _) => format!("#{}", offset + 1),
        (None, 0) => letter.into(),
        (None, round) => format!("{letter}{round}"),
    }
}

/// A cell's name, or an atom's.
pub fn word(m: &Copier, word: Word) -> String {
    word.cell().map_or_else(|| m.original.atoms[word.atom_index()].to_string(), |address| cell(m, address))
}
