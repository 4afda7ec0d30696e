//! The cells, as memory holds them now.

use super::Stage;
use super::names::{self, cell_id};
use super::offer::Offered;
use super::text;
use crate::history::Strategy;
use crate::machine::heap::Origin;
use crate::machine::value::{Cell, Version};
use cellstep_machine::{Message, Order};
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Lens, Node, Role, Shape, Slot, Thing, Tone, Way};
use std::collections::BTreeMap;

/// How many free cells are shown after each that is in use.
const MOST_HOLES: usize = 3;

impl Stage<'_> {
    /// A car as text. A list is named by its first cell.
    pub(super) fn car(&self, cell: Cell) -> String {
        let car = self.m.heap.car(cell);
        match car.as_list() {
            Some(list) => names::cell(list.first),
            None if car.as_function().is_some() => "λ".into(),
            None => text::value(self.m, car, 100),
        }
    }

    pub(super) fn cells(&self, lens: &Lens, versions: &BTreeMap<Version, u32>, diagram: &mut Diagram) -> Area {
        let (heap, offered) = (&self.m.heap, self.cells_on_offer(lens, versions));
        let (mut things, mut hues) = (Vec::new(), BTreeMap::new());
        let is_free = |cell: &Cell| heap.origins.get(cell.index()) == Some(&Origin::Free);
        for (&cell, &Offered { rank, version }) in &offered {
            let family = version.some().map(|version| heap.family(version));
            let hue = family.map(|family| *hues.entry(family).or_insert_with(|| self.hue(family)));
            let mut node = Node { hue, ..self.cell(cell, &offered, diagram) };
            if lens.by_address() {
                // In this order many arrows would tangle, and give way to names.
                node.slots.iter_mut().for_each(|slot| slot.room = names::cell(cell).len());
            }
            let is_consed = matches!(heap.origins[cell.index()], Origin::Consed | Origin::Seed);
            things.push(Thing::from(node).rank(rank).grows_left(is_consed));
            let holes =
                (cell.0 + 1..).map(Cell).take_while(is_free).take(if lens.by_address() { MOST_HOLES } else { 0 });
            things.extend(holes.map(|cell| Thing::from(hole(cell)).rank(rank).count(0)));
        }

        // A cell stays where its first link put it: one that an append makes later places only what is still loose.
        // And of the cdrs that a cell has in different versions, the oldest is in line, whichever memory holds.
        let saved = self.saved_cdrs(versions);
        for &cell in offered.keys() {
            if let Some(list) = heap.car(cell).as_list() {
                diagram.link(cell_id(cell).slot(0), cell_id(list.first), Way::Below);
            }
            if let Some(cdr) = heap.trees.cdr(cell).some().filter(|_| !saved.contains_key(&cell)) {
                diagram.link(cell_id(cell).slot(1), cell_id(cdr), Way::Next);
            }
        }
        for (&cell, saved) in &saved {
            let (from, cdr) = (cell_id(cell).slot(1), heap.trees.cdr(cell));
            let mut cdrs: Vec<_> = saved.iter().copied().chain(cdr.some()).collect();
            cdrs.order();
            cdrs.dedup();
            for other in cdrs {
                diagram.link(from, cell_id(other), Way::Next);
                diagram
                    .arrows
                    .extend((other != cdr).then(|| Arrow::new(from, cell_id(other)).dashed().tone(Tone::Muted)));
            }
        }
        let title = match lens.by_address() {
            true => "cells-by-address",
            false if self.m.strategy == Strategy::Copy => "cells-plain",
            false => "cells",
        };
        let arrangement = if lens.by_address() { Arrangement::Row } else { Arrangement::Shape };
        let area = Area::new(Message::new(title), Role::Data, arrangement, things).of(heap.cells_in_use());
        area.or_say(Message::new("no-cells")).share(2.0).with_pointers()
    }

    fn cell(&self, cell: Cell, offered: &BTreeMap<Cell, Offered>, diagram: &mut Diagram) -> Node {
        let (id, heap) = (cell_id(cell), &self.m.heap);
        let (car, cdr) = (heap.car(cell), heap.trees.cdr(cell));
        let fault = self.m.fault.as_ref().filter(|fault| fault.at.first == cell).map(|_| Tone::Fault);
        let tones = [self.touch(id.slot(0)), fault.or(self.touch(id.slot(1)))].map(Option::unwrap_or_default);
        let mut slot = |index: usize, target: Option<Cell>, text: String| match target {
            Some(target) if offered.contains_key(&target) => {
                diagram.arrows.push(Arrow::new(id.slot(index), cell_id(target)).tone(tones[index]));
                Slot::from("").tone(tones[index])
            }
            Some(_) => Slot::from(format!("→{text}")).tone(tones[index]),
            None => Slot::from(text).tone(tones[index]),
        };
        let hint = Message::new("hint-cell").code("cell", names::cell(cell)).code("cdr", names::cell(cdr));
        Node::new(id, Shape::Cell)
            .slot(slot(0, car.as_list().map(|list| list.first), self.car(cell)))
            .slot(slot(1, cdr.some(), names::cell(cdr)))
            .name(names::cell(cell))
            .tone(fault.or(self.touch(id)).unwrap_or_default())
            .hint(hint.code("car", text::value(self.m, car, 40)))
    }
}

fn hole(cell: Cell) -> Node {
    let hint = Message::new("hint-free").code("cell", names::cell(cell));
    Node::new(cell_id(cell), Shape::Cell).slot("").slot("").name(names::cell(cell)).tone(Tone::Ghost).hint(hint)
}
