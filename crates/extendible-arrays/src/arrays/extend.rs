//! `extend` and `shrink`.

use super::table::{COUNTER, Entry, HIGH, LOW, START, Table};
use super::{Strategy, history};
use crate::compile::code::{Code, UNSTATED};
use crate::machine::heap::is_heap;
use crate::machine::step::Did;
use crate::machine::{Fallible, PMachine};

impl PMachine {
    /// Allocates one partial array, and runs again if more are needed. The arguments are T and the new bounds.
    pub fn extend(&mut self, code: &Code, rank: usize) -> Fallible<Did> {
        let under = self.sp - 2 * rank;
        let table = Table { at: self.stack[under] as usize, rank };
        self.look_at(table);
        let (mut missing, mut first) = (0, None);
        let indices = code.types.extendible(code.sites[self.at].ty).map_or(&[][..], |it| it.0);
        for (k, &ty) in indices.iter().enumerate() {
            let ((least, most), axis) = (code.types[ty].range, table.read(&self.stack, k));
            for end in [LOW, HIGH] {
                let lacking = match self.stack[under + 1 + 2 * k + end] {
                    UNSTATED => 0,
                    bound if bound < least || bound > most => {
                        let key = if code.types.can_extend(ty) { "past-limits" } else { "fixed-dimension" };
                        return Err(self.outside(key, k + 1, ty, bound, (least, most)));
                    }
                    bound if end == LOW => axis.low - bound,
                    bound => bound - axis.high,
                };
                if lacking > 0 {
                    (missing, first) = (missing + lacking, first.or(Some((k, end))));
                }
            }
        }
        let did = match first {
            None => Did::Nothing,
            Some(_) if self.strategy == Strategy::Realloc => self.extend_block(table, under + 1, missing)?,
            Some((dimension, end)) => {
                let index = self.add_index(table, dimension, end)?;
                self.counts.extensions += 1;
                if missing > 1 {
                    self.pc = self.at;
                    return Ok(Did::Extend { dimension, index });
                }
                Did::Extend { dimension, index }
            }
        };
        self.sp = under - 1;
        Ok(did)
    }

    /// Adds one index at the `end` of a dimension, with its partial array, and gives it. No element is touched.
    fn add_index(&mut self, table: Table, dimension: usize, end: usize) -> Fallible<i64> {
        let (axis, mut address) = (table.read(&self.stack, dimension), 0);
        let index = if end == LOW { axis.low - 1 } else { axis.high + 1 };
        if self.strategy != Strategy::Realloc {
            address = self.allocate_block(self.partial_words(table, dimension))?;
            history::write_header(&self.stack, &mut self.heap, table, dimension, address);
        }
        let history = self.stack[table.at + COUNTER] + 1;
        self.stack[table.at + COUNTER] = history;
        if let Some(entry) = axis.entry_at(index) {
            self.stack[entry..entry + 2].copy_from_slice(&[history, address]);
        }
        self.stack[table.axis(dimension) + end] = index;
        Ok(index)
    }

    /// Adds every index that is missing from the `wanted` bounds.
    pub(super) fn grow(&mut self, table: Table, wanted: &[(i64, i64)]) -> Fallible<()> {
        for (dimension, &(low, high)) in wanted.iter().enumerate() {
            let axis = table.read(&self.stack, dimension);
            for (end, lacking) in [(LOW, axis.low - low), (HIGH, high - axis.high)] {
                (0..lacking).try_for_each(|_| self.add_index(table, dimension, end).map(|_| ()))?;
            }
        }
        Ok(())
    }

    /// A whole `extend` by reallocation. Its bounds are on the stack from `arguments`.
    fn extend_block(&mut self, table: Table, arguments: usize, missing: i64) -> Fallible<Did> {
        let mut wanted = self.bounds(table);
        for ((low, high), asked) in wanted.iter_mut().zip(self.stack[arguments..].chunks(2)) {
            *low = if asked[LOW] == UNSTATED { *low } else { asked[LOW].min(*low) };
            *high = asked[HIGH].max(*high);
        }
        let moved = self.grow_block(table, &wanted, missing)?;
        self.counts.extensions += missing as u64;
        self.counts.elements_moved += moved;
        Ok(Did::Move(moved))
    }

    pub(super) fn grow_block(&mut self, table: Table, wanted: &[(i64, i64)], missing: i64) -> Fallible<u64> {
        let old = self.bounds(table);
        let block = self.block_for(table, wanted, self.stack[table.at + COUNTER] + missing)?;
        self.grow(table, wanted)?;
        self.relocate(table, &old, block)
    }

    /// The size of a partial array along `dimension` that covers the current bounds.
    pub fn partial_words(&self, table: Table, dimension: usize) -> i64 {
        table.body_words(&self.stack, Some(dimension)).saturating_add(history::header_words(table.rank))
    }

    /// Takes back the latest extension. Nothing was added after it, so no other partial array overlaps its index.
    pub fn shrink(&mut self, rank: usize) -> Fallible<Did> {
        let table = Table { at: self.pop() as usize, rank };
        self.look_at(table);
        let Some(latest) = table.latest(&self.stack) else { return Err(self.fail("nothing-to-shrink", &[])) };
        if self.strategy != Strategy::Realloc {
            self.take_back(table, latest);
            return Ok(Did::Shrink { dimension: latest.dimension, index: latest.index });
        }
        let (old, mut new) = (self.bounds(table), self.bounds(table));
        let (low, high) = old[latest.dimension];
        new[latest.dimension] = if latest.index == low { (low + 1, high) } else { (low, high - 1) };
        let block = self.block_for(table, &new, latest.history - 1)?;
        self.take_back(table, latest);
        let moved = self.relocate(table, &old, block)?;
        self.counts.elements_moved += moved;
        Ok(Did::Move(moved))
    }

    fn take_back(&mut self, table: Table, latest: Entry) {
        self.free_block(latest.address, self.partial_words(table, latest.dimension));
        let at = table.axis(latest.dimension);
        if latest.index == self.stack[at + LOW] {
            self.stack[at + LOW] += 1;
        } else {
            self.stack[at + HIGH] -= 1;
        }
        self.stack[table.at + COUNTER] -= 1;
    }

    /// Frees all that an array has on the heap, as its frame ends.
    pub fn release(&mut self, table: Table) {
        self.free_block(self.stack[table.at + START], table.body_words(&self.stack, None));
        while let Some(latest) = table.latest(&self.stack) {
            self.take_back(table, latest);
        }
    }

    pub(super) fn allocate_block(&mut self, words: i64) -> Fallible<i64> {
        let address = self.allocate(words)?;
        self.counts.add_array_words(words as u64);
        Ok(address)
    }

    pub(super) fn free_block(&mut self, address: i64, words: i64) {
        if is_heap(address) {
            self.heap.free(address, words as usize);
            self.counts.array_words -= words as u64;
        }
    }

    pub(super) fn look_at(&mut self, table: Table) {
        self.focus.table = table;
        self.focus.subscripts.clear();
    }
}
