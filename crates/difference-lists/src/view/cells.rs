//! The cells, as memory holds them now.

use super::Stage;
use super::names::{self, CELL_FOLDS, cell_id};
use super::text::{self, Reading};
use super::window::{COLUMNS, Placed};
use crate::history::Strategy;
use crate::machine::heap::Origin;
use crate::machine::value::{Cell, List, Version};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Lens, Node, Region, Shape, Slot, Tone};
use std::collections::{BTreeMap, BTreeSet};

impl Stage<'_> {
    /// A car, short enough for its slot. A list is named by its first cell.
    pub(super) fn car(&self, cell: Cell) -> String {
        let car = self.m.heap.car(cell);
        match car.as_list() {
            Some(list) => names::cell(list.first),
            None if car.as_function().is_some() => "λ".into(),
            None => text::value(self.m, car, 7),
        }
    }

    pub(super) fn cells(&self, lens: &Lens, versions: &BTreeSet<Version>, arrows: &mut Vec<Arrow>) -> Region {
        let heap = &self.m.heap;
        let (placed, mut nodes) = self.shelved().map_or_else(|| self.paged(lens), |placed| (placed, Vec::new()));
        let shown: BTreeSet<_> = placed.iter().map(|it| it.0).collect();

        // A cell takes the colour of its family, if a list in view leads to it.
        let made = versions.iter().map(|&version| List { first: heap.about(version).first, version });
        let mut hues = BTreeMap::new();
        for list in made.chain(self.lists()).filter(|list| list.version != Version::NONE) {
            let hue = self.hue(list.version);
            let cells = Reading::new(self.m).cells(list, 40).0;
            hues.extend(cells.into_iter().map(|cell| (cell, hue)));
        }
        for (cell, row, column) in placed {
            let node = match heap.origins[cell.index()] {
                Origin::Free => Node::new(cell_id(cell), Shape::Cell)
                    .slot("")
                    .slot("")
                    .tone(Tone::Ghost)
                    .hint(Message::new("hint-free").code("cell", names::cell(cell))),
                _ => Node { hue: hues.get(&cell).copied(), ..self.cell(cell, &shown, arrows) },
            };
            nodes.push(node.name(names::cell(cell)).at(row, column));
        }
        for node in versions.iter().map(|version| heap.trees[*version]) {
            if node.saved != Cell::NONE && node.saved != heap.trees.cdr(node.cell) {
                arrows.push(Arrow::new(cell_id(node.cell).slot(1), cell_id(node.saved)).dashed().tone(Tone::Muted));
            }
        }
        let title = Message::new(if self.m.strategy == Strategy::Copy { "cells-plain" } else { "cells" });
        Region::new(title, Layout::Lattice, nodes).margin(0.45, 0.5).reserve(6.35, 3.9)
    }

    fn cell(&self, cell: Cell, shown: &BTreeSet<Cell>, arrows: &mut Vec<Arrow>) -> Node {
        let (id, heap) = (cell_id(cell), &self.m.heap);
        let (car, cdr) = (heap.car(cell), heap.trees.cdr(cell));
        let fault = self.m.fault.as_ref().filter(|fault| fault.at.first == cell).map(|_| Tone::Fault);
        let tones = [self.touch(id.slot(0)), fault.or(self.touch(id.slot(1)))].map(Option::unwrap_or_default);
        let mut slot = |index: usize, target: Option<Cell>, text: String| match target.filter(|it| shown.contains(it)) {
            Some(target) => {
                arrows.push(Arrow::new(id.slot(index), cell_id(target)).tone(tones[index]));
                Slot::from("").tone(tones[index])
            }
            None => Slot::from(text).tone(tones[index]),
        };
        let hint = Message::new("hint-cell").code("cell", names::cell(cell)).code("cdr", names::cell(cdr));
        Node::new(id, Shape::Cell)
            .slot(slot(0, car.as_list().map(|list| list.first), self.car(cell)))
            .slot(slot(1, cdr.some(), names::cell(cdr)))
            .tone(fault.or(self.touch(id)).unwrap_or_default())
            .hint(hint.code("car", text::value(self.m, car, 40)))
    }

    /// Some rows of addresses, and under them a fold for each stretch that is left out.
    fn paged(&self, lens: &Lens) -> (Vec<Placed>, Vec<Node>) {
        let (count, rows) = (self.m.heap.cars.len(), self.rows_in_view(lens));
        let (mut placed, mut folds, mut start) = (Vec::new(), Vec::new(), 0);
        for (place, row) in rows.iter().copied().chain([count.div_ceil(COLUMNS)]).enumerate() {
            let (from, to) = (start * COLUMNS, count.min(row * COLUMNS));
            if from < to {
                let hint = Message::new("hint-fold").code("from", names::cell(Cell(from as u32)));
                let fold = Node::new(Id::new(CELL_FOLDS, start as u64 + 1), Shape::Fold)
                    .slot(Message::new("fold-cells").number("cells", to - from))
                    .name(format!("{}…", names::cell(Cell(from as u32))))
                    .hint(hint.code("to", names::cell(Cell(to as u32 - 1))));
                folds.push(fold.at(rows.len() + folds.len() / COLUMNS, folds.len() % COLUMNS));
            }
            placed.extend((to..count.min(to + COLUMNS)).map(|index| (Cell(index as u32), place, index % COLUMNS)));
            start = row + 1;
        }
        (placed, folds)
    }
}
