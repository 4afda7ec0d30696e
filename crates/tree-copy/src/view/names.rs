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
    (id.space == 'c' && id.index < m.memory.store.cells.len() as u64).then_some(Address(id.index as u32))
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

/// A pointer as text, in a slot that has room for `columns`. The arrow is left out if that alone would widen the slot.
pub fn pointer(m: &Copier, to: Address, columns: usize) -> String {
    let name = cell(m, to);
    if name.len() == columns.max(3) { name } else { format!("→{name}") }
}

/// A count of accesses, such as `8n − f − 5`.
pub fn formula(cost: [i64; 3]) -> String {
    let term = |(factor, letter): (i64, &str)| {
        let size = if factor.abs() == 1 && !letter.is_empty() { String::new() } else { factor.abs().to_string() };
        (factor != 0).then(|| format!(" {} {size}{letter}", if factor < 0 { '−' } else { '+' }))
    };
    [format!("{}n", cost[0])].into_iter().chain([(cost[1], "f"), (cost[2], "")].into_iter().filter_map(term)).collect()
}
