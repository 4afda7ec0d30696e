//! The baseline: one row-major block, which is allocated anew at every change of shape.
//!
//! T's first cell holds the block's address. The entries keep only the history, which `shrink` needs.

use super::table::{COUNTER, START, Table, advance};
use crate::machine::heap::{is_heap, stamped};
use crate::machine::{Fallible, PMachine};

fn position(bounds: &[(i64, i64)], subscripts: &[i64]) -> i64 {
    bounds.iter().zip(subscripts).fold(0, |sum, ((low, high), index)| sum * (high - low + 1) + index - low)
}

impl PMachine {
    /// An address in the initial array is stamped with its table, so that a use after a move is noticed.
    pub(super) fn locate_in_block(&self, table: Table, subscripts: &[i64]) -> i64 {
        let axes = (0..table.rank).map(|k| table.read(&self.stack, k));
        let position = axes.zip(subscripts).fold(0, |sum, (axis, index)| sum * axis.extent() + index - axis.low);
        let address = self.stack[table.at + START] + position * table.element_size(&self.stack);
        if is_heap(address) { address } else { stamped(address, table.at as u32) }
    }

    /// Moves the elements from a block with the `old` bounds to one with the current bounds. Gives their number.
    pub(super) fn relocate(&mut self, table: Table, old: &[(i64, i64)], to: i64) -> Fallible<u64> {
        let (new, size, from) = (self.bounds(table), table.element_size(&self.stack), self.stack[table.at + START]);
        let mut kept: Vec<_> = old.iter().zip(&new).map(|(a, b)| (a.0.max(b.0), a.1.min(b.1))).collect();
        let (low, high) = kept[table.rank - 1];
        kept[table.rank - 1].1 = low;
        let (mut row, mut moved): (Vec<_>, _) = (kept.iter().map(|bounds| bounds.0).collect(), 0);
        loop {
            self.copy(to + position(&new, &row) * size, from + position(old, &row) * size, (high - low + 1) * size)?;
            moved += (high - low + 1) as u64;
            if !advance(&mut row, &kept) {
                break;
            }
        }
        self.free_block(from, old.iter().fold(size, |words, (low, high)| words * (high - low + 1)));
        self.stack[table.at + START] = to;
        Ok(moved)
    }

    /// A block for these bounds: on the heap, unless the array is back at its initial array.
    pub(super) fn block_for(&mut self, table: Table, bounds: &[(i64, i64)], history: i64) -> Fallible<i64> {
        if history == 0 {
            return Ok(table.initial(&self.stack));
        }
        let size = table.element_size(&self.stack);
        self.allocate_block(bounds.iter().fold(size, |words, (low, high)| words.saturating_mul(high - low + 1)))
    }

    /// Whether the elements of the array with this table have left its initial array.
    pub fn has_moved(&self, table: usize) -> bool {
        self.stack.get(table + COUNTER) != Some(&0)
    }
}
