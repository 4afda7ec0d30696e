//! Setting up table T on entry, and section 5's value parameter.

use super::Strategy;
use super::history::locate_quickly;
use super::table::{Table, advance};
use crate::compile::code::{Code, Declared};
use crate::machine::heap::{is_heap, offset};
use crate::machine::step::Did;
use crate::machine::{Fallible, PMachine};

impl PMachine {
    /// A value parameter starts as the first element of its argument, is extended to its size, and is then filled.
    pub fn set_up(&mut self, code: &Code, array: &Declared) -> Fallible<Did> {
        let Some((indices, element)) = code.types.extendible(array.ty) else { return Ok(Did::Nothing) };
        let table = Table { at: self.mp + array.table, rank: indices.len() };
        let source = array.is_copy.then(|| Table { at: self.pop() as usize, ..table });
        let wanted = source.map_or_else(|| array.initial.clone(), |source| self.bounds(source));
        let bounds = |k: usize| {
            let (low, high) = array.initial[k];
            [(wanted[k].0, wanted[k].0 + high - low), code.types[indices[k]].range]
        };
        let bounds: Vec<_> = (0..table.rank).map(bounds).collect();
        table.set_up(&mut self.stack, &bounds, code.types[element].size);
        self.look_at(table);
        let Some(source) = source else { return Ok(Did::SetUp) };
        let missing: i64 = wanted.iter().zip(&bounds).map(|(wanted, had)| wanted.1 - had[0].1).sum();
        if self.strategy == Strategy::Realloc && missing > 0 {
            self.grow_block(table, &wanted, missing)?;
        }
        self.grow(table, &wanted)?;
        self.counts.extensions += missing as u64;
        self.fill(table, source, &wanted).map(|()| Did::Copy)
    }

    fn fill(&mut self, to: Table, from: Table, bounds: &[(i64, i64)]) -> Fallible<()> {
        let size = to.element_size(&self.stack);
        if let (&[rows, columns], 1, false) = (bounds, size, self.strategy == Strategy::Realloc) {
            self.fill_matrix(to, from, rows, columns);
            return Ok(());
        }
        let mut subscripts: Vec<_> = bounds.iter().map(|bounds| bounds.0).collect();
        loop {
            self.copy(self.locate(to, &subscripts), self.locate(from, &subscripts), size)?;
            if !advance(&mut subscripts, bounds) {
                return Ok(());
            }
        }
    }

    /// The common case. The copy's rows were added first, so each column after the first is one partial array.
    fn fill_matrix(&mut self, to: Table, from: Table, (top, bottom): (i64, i64), (left, right): (i64, i64)) {
        let (rows, mut column) = (from.read(&self.stack, 0), Vec::new());
        for j in left..=right {
            let find = |table: Table, i| locate_quickly(&self.stack, &self.heap, table.at, [i, j]).unwrap_or(0);
            column.clear();
            column.extend((top..rows.first).map(|i| self.peek(find(from, i))));
            // The rows of the source's initial array are in one block, evenly spaced.
            let first = find(from, rows.first);
            let stride = if rows.last > rows.first { find(from, rows.first + 1) - first } else { 1 };
            let words = &(if is_heap(first) { &self.heap.words } else { &self.stack })[offset(first)..];
            column.extend((0..(rows.last - rows.first + 1) as usize).map(|i| words[i * stride as usize]));
            column.extend((rows.last + 1..bottom + 1).map(|i| self.peek(find(from, i))));
            if to.entry(&self.stack, 1, j).is_some() {
                let at = offset(find(to, top));
                self.heap.words[at..at + column.len()].copy_from_slice(&column);
                continue;
            }
            for (i, value) in (top..).zip(&column) {
                let address = self.locate(to, &[i, j]);
                self.cells_mut(address, 1)[0] = *value;
            }
        }
    }
}
