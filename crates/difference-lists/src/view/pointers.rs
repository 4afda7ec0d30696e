//! Each variable's pointers to its first and last cells.

use super::names::cell_id;
use super::{Stage, text};
use crate::machine::value::Cell;
use cellstep_scene::{Pointer, Tone};

const MOST_LISTS: usize = 5;

impl Stage<'_> {
    /// Variables that point at one cell share a pill.
    pub(super) fn pointers(&self) -> Vec<Pointer> {
        let mut lists: Vec<_> = self.named_lists().take(MOST_LISTS).collect();
        lists.reverse();
        let mut pills: Vec<(bool, Cell, String)> = Vec::new();
        for is_last in [false, true] {
            for (name, list) in &lists {
                let last = list.version.some().map(|version| self.m.heap.about(version).last);
                let Some(cell) = (if is_last { last } else { Some(list.first) }) else { continue };
                let name = text::clip(name, 6);
                match pills.iter_mut().find(|pill| (pill.0, pill.1) == (is_last, cell)) {
                    Some(pill) => pill.2 = format!("{} {name}", pill.2),
                    None => pills.push((is_last, cell, name)),
                }
            }
        }
        let pointer = |(is_last, cell, names): (bool, Cell, String)| match is_last {
            true => Pointer::new(format!("{}.last", text::clip(&names, 9)), cell_id(cell), Tone::Muted),
            false => Pointer::new(text::clip(&names, 12), cell_id(cell), Tone::Plain),
        };
        pills.into_iter().map(pointer).collect()
    }
}
