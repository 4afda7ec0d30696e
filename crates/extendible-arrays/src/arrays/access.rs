//! `cix`, `ixa` and `eix`.
//!
//! The paper keeps "the latest history so far" in the interpreter, where a subscript that indexes another extendible
//! array would overwrite it. Here `cix` leaves its table's address in the subscript's cell, and `eix` compares.

use super::table::{AXIS_CELLS, Axis, Table};
use super::{Strategy, history, index_array};
use crate::compile::code::{Code, Instruction};
use crate::machine::step::Did;
use crate::machine::{Fallible, Halt, PMachine};

/// The extendible array last used, and the subscripts of the element last reached in it.
#[derive(Clone, Default)]
pub struct Focus {
    pub table: Table,
    pub subscripts: Vec<i64>,
}

impl Focus {
    /// Moves to an element of an array of one or two dimensions.
    #[inline(always)]
    pub fn reach(&mut self, table: Table, subscripts: [i64; 2]) {
        self.table = table;
        match (&mut self.subscripts[..], table.rank) {
            ([row, column], 2) => [*row, *column] = subscripts,
            ([index], 1) => *index = subscripts[0],
            _ => self.reshape(&subscripts[..table.rank]),
        }
    }

    #[cold]
    #[inline(never)]
    fn reshape(&mut self, subscripts: &[i64]) {
        subscripts.clone_into(&mut self.subscripts);
    }
}

/// The table t and the subscript in a cell that `cix` left.
pub fn unpack(cell: i64) -> (usize, i64) {
    ((cell >> 32) as usize, (cell as i32).into())
}

impl PMachine {
    fn axis_at(&self, at: usize) -> Axis {
        Axis::of(&self.stack[at..at + AXIS_CELLS])
    }

    /// Checks a subscript against the current bounds, and pushes its displacement in the initial array.
    pub fn cix(&mut self, code: &Code) -> Fallible<Did> {
        let (at, index) = (self.stack[self.sp] as usize, self.stack[self.sp - 1]);
        let axis = self.axis_at(at);
        if !axis.holds(index) {
            let site = code.sites[self.at];
            return Err(self.outside("outside-bounds", site.detail as usize, site.ty, index, (axis.low, axis.high)));
        }
        self.stack[self.sp - 1] = (at as i64) << 32 | i64::from(index as u32);
        self.stack[self.sp] = if axis.entry_at(index).is_none() { index - axis.first } else { 0 };
        Ok(Did::Subscript { axis: at, index })
    }

    /// Adds one dimension's share to the address in the initial array, which lies under the `p` subscripts.
    pub fn ixa(&mut self, Instruction { p, q, .. }: Instruction) {
        let displacement = self.pop();
        let stride = if q == 0 { self.axis_at(unpack(self.stack[self.sp]).0).stride } else { q };
        self.stack[self.sp - p as usize] += displacement * stride;
    }

    /// Replaces the subscripts with the element's address.
    pub fn eix(&mut self, code: &Code, rank: usize) -> Fallible<Did> {
        self.sp -= rank;
        let table = Table { at: unpack(self.stack[self.sp + 1]).0 - Table { at: 0, rank }.axis(0), rank };
        self.focus.table = table;
        self.focus.subscripts.clear();
        for k in 0..rank {
            let (axis, index) = (table.read(&self.stack, k), unpack(self.stack[self.sp + 1 + k]).1);
            // A later subscript may have called a function that shrank the array.
            if !axis.holds(index) {
                let ty = code.types.extendible(code.sites[self.at].ty).map_or(code.sites[self.at].ty, |it| it.0[k]);
                return Err(self.outside("outside-bounds", k + 1, ty, index, (axis.low, axis.high)));
            }
            self.focus.subscripts.push(index);
        }
        let subscripts = &self.focus.subscripts;
        if self.strategy == Strategy::Realloc {
            self.stack[self.sp] = self.locate_in_block(table, subscripts);
        } else if let Some(owner) = history::owner(&self.stack, table, subscripts) {
            if self.strategy == Strategy::IndexArray {
                let chosen = index_array::owner(&self.stack, table, subscripts).unwrap_or(owner);
                if chosen.history != owner.history {
                    return Err(self.misdirected(chosen, owner));
                }
            }
            self.stack[self.sp] = history::within(&self.heap, owner, subscripts);
        }
        Ok(Did::Element(self.stack[self.sp]))
    }

    /// Where an element really is, under any strategy.
    pub fn locate(&self, table: Table, subscripts: &[i64]) -> i64 {
        match self.strategy {
            Strategy::Realloc => self.locate_in_block(table, subscripts),
            _ => history::locate(&self.stack, &self.heap, table, subscripts),
        }
    }

    pub fn bounds(&self, table: Table) -> Vec<(i64, i64)> {
        (0..table.rank).map(|k| table.read(&self.stack, k)).map(|axis| (axis.low, axis.high)).collect()
    }

    #[cold]
    fn misdirected(&mut self, chosen: super::table::Entry, owner: super::table::Entry) -> Halt {
        self.is_misdirected = true;
        let [chosen_at, owner_at] = [chosen, owner].map(|entry| crate::machine::heap::spell(entry.address));
        let [chosen, owner] = [chosen, owner].map(|entry| format!("h{}", entry.history));
        self.fault(
            "wrong-partial",
            &[("chosen", &chosen), ("chosen_at", &chosen_at), ("owner", &owner), ("owner_at", &owner_at)],
        )
    }
}
