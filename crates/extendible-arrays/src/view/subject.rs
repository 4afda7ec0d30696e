//! The extendible array that the picture is about.

use super::Stage;
use crate::arrays::table::{Axis, Entry, Table};
use crate::arrays::{Strategy, history, index_array};
use crate::compile::types::Ty;
use crate::machine::step::Did;

pub struct Subject<'a> {
    pub name: &'a str,
    /// The address of its initial array.
    pub start: i64,
    pub table: Table,
    pub indices: &'a [Ty],
    pub element: Ty,
    pub axes: Vec<Axis>,
    /// The element last reached, or none.
    pub subscripts: &'a [i64],
}

/// The initial array is grey, and partial arrays take the other hues in turn.
pub fn hue(history: i64) -> usize {
    if history == 0 { 0 } else { 1 + (history as usize - 1) % 7 }
}

impl<'a> Stage<'a> {
    /// The one last used, or else the first in the current frame or the main program.
    pub(super) fn subject(&self) -> Option<Subject<'a>> {
        let used = if let Some(Did::Subscript { axis, .. }) = self.did { axis } else { self.m.focus.table.at };
        let first = |frame: &crate::machine::Frame| {
            let variable = self.code.routines[frame.routine as usize].variables.iter().find(|it| it.array.is_some())?;
            self.subject_at(frame.mp as i64 + variable.offset as i64)
        };
        self.subject_at(used as i64).or_else(|| first(self.m.frames.last()?)).or_else(|| first(self.m.frames.first()?))
    }

    pub(super) fn subject_at(&self, address: i64) -> Option<Subject<'a>> {
        let (start, variable) = self.m.variable_at(address)?;
        let (array, (indices, element)) =
            (&self.code.arrays[variable.array?], self.code.types.extendible(variable.ty)?);
        let table = Table { at: start as usize + array.table - array.start, rank: indices.len() };
        // Until `tab` has run, the table is blank.
        (table.axis(table.rank) <= self.m.sp + 1 && self.m.stack[table.at + 2] == table.axis(0) as i64).then_some(())?;
        let is_whole = self.m.focus.table == table && self.m.focus.subscripts.len() == table.rank;
        let subscripts = if is_whole { &self.m.focus.subscripts[..] } else { &[] };
        let axes = (0..table.rank).map(|k| table.read(&self.m.stack, k)).collect();
        Some(Subject { name: &variable.name, start, table, indices, element, axes, subscripts })
    }

    /// Whether the program has an extendible array of three or more dimensions.
    pub(super) fn has_slices(&self) -> bool {
        self.code.arrays.iter().any(|array| array.initial.len() > 2)
    }

    pub(super) fn keeps_tables(&self) -> bool {
        self.m.strategy != Strategy::Realloc
    }

    pub(super) fn entry(&self, subject: &Subject, k: usize, index: i64) -> Option<Entry> {
        subject.table.entry(&self.m.stack, k, index).filter(|_| subject.axes[k].holds(index) && self.keeps_tables())
    }

    /// The partial array that holds an element.
    pub(super) fn owner(&self, subject: &Subject, subscripts: &[i64]) -> Option<Entry> {
        history::owner(&self.m.stack, subject.table, subscripts).filter(|_| self.keeps_tables())
    }

    /// The partial array that the strategy picked for the element last reached.
    pub(super) fn chosen(&self, subject: &Subject) -> Option<Entry> {
        match self.m.strategy {
            Strategy::IndexArray => index_array::owner(&self.m.stack, subject.table, subject.subscripts),
            _ => self.owner(subject, subject.subscripts),
        }
    }

    /// The extent of dimension `k` just before the extension `history`. Histories rise outwards, so it is a search.
    pub(super) fn extent_before(&self, subject: &Subject, k: usize, history: i64) -> i64 {
        let axis = subject.axes[k];
        let earlier = |edge: i64, direction: i64, mut most: i64| {
            let mut least = 0;
            while least < most {
                let middle = (least + most + 1) / 2;
                match self.entry(subject, k, edge + direction * middle).is_some_and(|entry| entry.history < history) {
                    true => least = middle,
                    false => most = middle - 1,
                }
            }
            least
        };
        axis.last - axis.first
            + 1
            + earlier(axis.first, -1, axis.first - axis.low)
            + earlier(axis.last, 1, axis.high - axis.last)
    }

    pub(super) fn elements_in(&self, subject: &Subject, entry: Entry) -> i64 {
        (0..subject.table.rank)
            .filter(|k| *k != entry.dimension)
            .map(|k| self.extent_before(subject, k, entry.history))
            .product()
    }

    /// `v[5, 6]`.
    pub(super) fn element_name(&self, subject: &Subject, subscripts: &[i64]) -> String {
        let parts: Vec<_> =
            subject.indices.iter().zip(subscripts).map(|(ty, index)| self.code.types.spell(*ty, *index)).collect();
        format!("{}[{}]", subject.name, parts.join(", "))
    }

    /// `1..3, 1..4`.
    pub(super) fn shape(&self, subject: &Subject) -> String {
        let range = |(ty, axis): (&Ty, &Axis)| self.code.types.spell_range(*ty, (axis.low, axis.high));
        subject.indices.iter().zip(&subject.axes).map(range).collect::<Vec<_>>().join(", ")
    }
}
