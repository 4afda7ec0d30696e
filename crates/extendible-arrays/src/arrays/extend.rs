//! `extend` and `shrink`.

use super::table::{COUNTER, Entry, HIGH, LOW, START, Table};
use super::{Strategy, history};
use crate::compile::code::{Code, UNSTATED};
use crate::machine::heap::{WORD_BYTES, is_heap, offset};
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

    /// Goes on with an `extend` for at most `most` steps that no one looks at, and gives how many it took.
    /// It stops short of the last step, and of any that could fail.
    pub fn extend_quietly(&mut self, most: u64) -> u64 {
        if most == 0 {
            return 0;
        }
        let table @ Table { rank, .. } = self.focus.table;
        let (bounds, mut taken) = (self.sp + 1 - 2 * rank, 0);
        let lacking = |m: &Self, at: usize| match (m.stack[bounds + at], m.stack[table.axis(at / 2) + at % 2]) {
            (UNSTATED, _) => 0,
            (bound, had) => (if at % 2 == LOW { had - bound } else { bound - had }).max(0) as u64,
        };
        let most = most.min((0..2 * rank).map(|at| lacking(self, at)).sum::<u64>() - 1);
        for at in 0..2 * rank {
            let wanted = lacking(self, at);
            let added = self.add_indices(table, at / 2, at % 2, wanted.min(most - taken));
            taken += added;
            if added < wanted {
                break;
            }
        }
        self.counts.extensions += taken;
        taken
    }

    /// Adds one index at the `end` of a dimension, with its partial array, and gives it. No element is touched.
    fn add_index(&mut self, table: Table, dimension: usize, end: usize) -> Fallible<i64> {
        let mut address = 0;
        if self.strategy != Strategy::Realloc {
            address = self.allocate_block(self.partial_words(table, dimension))?;
            history::write_header(&self.stack, &mut self.heap, table, dimension, address);
        }
        Ok(table.record(&mut self.stack, dimension, end, address))
    }

    /// Adds up to `most` indices at one end, all at once, if no free block would take one. Gives how many.
    fn add_indices(&mut self, table: Table, dimension: usize, end: usize, most: u64) -> u64 {
        if most == 0 {
            return 0;
        }
        let words = self.partial_words(table, dimension);
        let count = most.min(self.bytes_left().unwrap_or(0) / WORD_BYTES / words as u64);
        if count == 0 || self.heap.has_hole(words) || self.strategy == Strategy::Realloc {
            return 0;
        }
        // They are all of one shape, so they have the same header.
        let (first, words) = (self.heap.append(words as usize, count as usize, false), words as usize);
        history::write_header(&self.stack, &mut self.heap, table, dimension, first);
        for at in (0..count as usize).map(|number| offset(first) + number * words) {
            for pair in (0..table.rank - 1).map(|k| 2 * k) {
                self.heap.words.copy_within(offset(first) + pair..offset(first) + pair + 2, at + pair);
            }
            table.record(&mut self.stack, dimension, end, self.heap.address(at));
        }
        self.counts.add_array_words(words as u64 * count);
        count
    }

    /// Adds every index that is missing from the `wanted` bounds.
    pub(super) fn grow(&mut self, table: Table, wanted: &[(i64, i64)]) -> Fallible<()> {
        for (dimension, &(low, high)) in wanted.iter().enumerate() {
            let axis = table.read(&self.stack, dimension);
            for (end, mut lacking) in [(LOW, axis.low - low), (HIGH, high - axis.high)] {
                while lacking > 0 {
                    self.add_index(table, dimension, end)?;
                    lacking -= 1 + self.add_indices(table, dimension, end, lacking as u64 - 1) as i64;
                }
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
            self.take_back(table, latest, 1);
            return Ok(Did::Shrink { dimension: latest.dimension, index: latest.index });
        }
        let (old, mut new) = (self.bounds(table), self.bounds(table));
        let (low, high) = old[latest.dimension];
        new[latest.dimension] = if latest.index == low { (low + 1, high) } else { (low, high - 1) };
        let block = self.block_for(table, &new, latest.history - 1)?;
        self.take_back(table, latest, 1);
        let moved = self.relocate(table, &old, block)?;
        self.counts.elements_moved += moved;
        Ok(Did::Move(moved))
    }

    /// Frees the partial array of the latest extension, and up to `most - 1` before it that lie just below it.
    fn take_back(&mut self, table: Table, latest: Entry, most: i64) {
        let (axis, words) = (table.read(&self.stack, latest.dimension), self.partial_words(table, latest.dimension));
        let (end, inwards) = if latest.index == axis.low { (LOW, 1) } else { (HIGH, -1) };
        let is_next = |back: &i64| {
            axis.entry_at(latest.index + inwards * back).is_some_and(|at| {
                self.stack[at] == latest.history - back
                    && offset(self.stack[at + 1]) as i64 + back * words == offset(latest.address) as i64
            })
        };
        let count = 1 + (1..most).take_while(is_next).count() as i64;
        self.free_block(latest.address - (count - 1) * words, count * words);
        self.stack[table.axis(latest.dimension) + end] += inwards * count;
        self.stack[table.at + COUNTER] -= count;
    }

    /// Frees all that an array has on the heap, as its frame ends.
    pub fn release(&mut self, table: Table) {
        self.free_block(self.stack[table.at + START], table.body_words(&self.stack, None));
        while let Some(latest) = table.latest(&self.stack) {
            self.take_back(table, latest, latest.history);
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
