//! Setting up table T on entry, and section 5's value parameter.

use super::Strategy;
use super::table::{Entry, Table, advance};
use super::unrolled::locate_quickly;
use crate::compile::code::{Code, Declared};
use crate::machine::heap::offset;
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

    /// The common case. The copy's rows were added first, so each column that was added is one partial array.
    fn fill_matrix(&mut self, to: Table, from: Table, (top, bottom): (i64, i64), (left, right): (i64, i64)) {
        // The history of an index, and where its partial array would have the element whose other subscript is 0.
        let line = |m: &Self, table: Table, k: usize, index: i64| {
            let Some(Entry { history, address, .. }) = table.entry(&m.stack, k, index) else { return (0, 0) };
            (history, offset(address) as i64 + 2 - m.heap.words[offset(address)])
        };
        let (axis, rows): (_, Vec<_>) =
            (from.read(&self.stack, 0), (top..=bottom).map(|i| line(self, from, 0, i)).collect());
        let initial = (axis.first - top) as usize..(axis.last + 1 - top) as usize;
        for j in left..=right {
            let find =
                |m: &Self, table: Table, i| locate_quickly(&m.stack, &m.heap.words, table.at, [i, j]).unwrap_or(0);
            let ((added, target), (history, source)) = (line(self, to, 1, j), line(self, from, 1, j));
            if added == 0 {
                for i in top..=bottom {
                    let (address, value) = (find(self, to, i), self.peek(find(self, from, i)));
                    self.cells_mut(address, 1)[0] = value;
                }
                continue;
            }
            let (first, [source, target]) =
                (find(self, from, axis.first), [source, target].map(|at| (at + top) as usize));
            let words = &mut self.heap.words[..];
            // Histories rise outwards, so the rows that are older than the column lie together.
            let older = rows[..initial.start].partition_point(|row| row.0 > history)
                ..initial.end + rows[initial.end..].partition_point(|row| row.0 < history);
            if history > 0 {
                let source = source.wrapping_add(older.start);
                words.copy_within(source..source + older.len(), target + older.start);
            } else {
                let column = self.stack[offset(first)..].chunks(axis.stride as usize);
                words[target..][older.clone()].iter_mut().zip(column).for_each(|(word, row)| *word = row[0]);
            }
            for newer in [0..older.start, older.end..rows.len()] {
                for (at, row) in (target + newer.start..).zip(&rows[newer]) {
                    words[at] = words[(row.1 + j) as usize];
                }
            }
        }
    }
}
