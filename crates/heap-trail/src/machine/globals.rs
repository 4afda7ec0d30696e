//! Cells outside the heap and the stacks: the paper's α, and global variables.

use crate::term::table::Table;
use crate::term::{Address, Word};
use cellstep_machine::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Global {
    pub key: Word,
    pub value: Word,
    /// Where it was last assigned.
    pub span: Span,
}

#[derive(Clone, Default)]
pub struct Globals {
    pub entries: Vec<Global>,
    pub table: Table,
    /// None of them points at or above this address.
    pub reach: Address,
}

impl Globals {
    pub fn get(&self, key: Word) -> Option<Word> {
        self.table.get(key.0).map(|index| self.entries[index as usize].value)
    }

    /// Returns the cell's index.
    pub fn set(&mut self, global: Global) -> u32 {
        let index = self.table.get(global.key.0).unwrap_or_else(|| {
            self.table.add(global.key.0, self.entries.len() as u32);
            self.entries.push(global);
            self.entries.len() as u32 - 1
        });
        self.entries[index as usize] = global;
        if global.value.is_pointer() {
            self.reach = self.reach.max(global.value.address() + 1);
        }
        index
    }
}
