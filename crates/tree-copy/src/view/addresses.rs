//! The original and the copy area in order of address, with the free cells as holes.

use super::Stage;
use super::names::{self, id};
use crate::machine::word::Address;
use cellstep_machine::{Message, Order};
use cellstep_scene::{Area, Arrangement, Diagram, Node, Role, Shape, Thing, Tone};
use std::ops::Range;

/// Cells are offered in pages of this many: those with something wanted on them, and those beside the first.
const PAGE: u32 = 48;

impl Stage<'_> {
    pub(super) fn by_address(&self, diagram: &mut Diagram) {
        let m = self.m;
        let (start, end) = (m.memory.copy_area.0, m.memory.store.cells.len() as u32);
        let (original, area) = (self.pages(0..start), self.pages(start..end));
        for (title, cells, total) in
            [("original-by-address", &original, start), ("area-by-address", &area, end - start)]
        {
            let mut things = Vec::new();
            for &cell in cells {
                let node = if cell.0 >= start && m.notes.get(cell).is_none() {
                    self.free_cell(cell)
                } else {
                    let is_twin = |other: &Address| m.notes.get(*other).is_some_and(|note| note.original == cell);
                    let twins: Vec<_> = area.iter().copied().filter(is_twin).collect();
                    self.cell(cell, &twins, &|_| None, &mut diagram.arrows)
                };
                things.push(Thing::from(node));
            }
            let area = Area::new(Message::new(title), Role::Data, Arrangement::Row, things);
            diagram.areas.push(area.of(total).fold("fold-cells").with_pointers());
        }
    }

    fn pages(&self, range: Range<u32>) -> Vec<Address> {
        let opened = self.lens.wanted().filter_map(|id| names::address(self.m, id));
        let wanted = self.pinned().into_iter().chain(opened).filter(|cell| range.contains(&cell.0));
        let mut pages: Vec<_> = wanted.map(|cell| (cell.0 - range.start) / PAGE).collect();
        let first = pages.first().copied().unwrap_or(0);
        pages.extend([first.saturating_sub(1), first + 1]);
        pages.order();
        pages.dedup();
        let cells = pages.into_iter().flat_map(|page| range.clone().skip((page * PAGE) as usize).take(PAGE as usize));
        cells.map(Address).collect()
    }

    fn free_cell(&self, cell: Address) -> Node {
        let m = self.m;
        let next = match m.memory.peek(cell).cdr.cell() {
            _ if !m.memory.unused.is_empty() => String::new(),
            Some(next) => format!("→{}", names::cell(m, next)),
            None => "NIL".into(),
        };
        let node = Node::new(id(cell), Shape::Cell).tone(Tone::Ghost).slot("").slot(next);
        node.name(names::cell(m, cell)).tag(Message::new("tag-free"))
    }
}
