//! Chooses which cells of the original, or of a copy, to offer. Their places come from the original as it was read,
//! so they stay still while pointers swing.

use super::cells::MOST_SLOTS;
use super::{Stage, names};
use crate::copy::Strategy;
use crate::machine::step::Line;
use crate::machine::word::Address;
use cellstep_scene::Lens;

/// A tree of at most this many cells is offered whole. Of a larger one, about as many are.
const OFFERED: usize = 120;
/// A large tree is divided into parts of about this many cells, and the window moves a part at a time.
const PART: u32 = 48;
/// How many levels above the part are offered, and how many cells at each opened fold.
const LEVELS_ABOVE: usize = 4;
const REVEALED: usize = 24;

pub struct Window {
    /// Which copy it is on, or `None` for the original.
    pub copy: Option<usize>,
    /// The cell above the first, if that is not the root.
    pub above: Option<Address>,
    /// Parents before children.
    pub places: Vec<Place>,
}

#[derive(Clone, Copy)]
pub struct Place {
    pub original: Address,
    /// The cell to draw: the original, or its copy if one has been taken.
    pub cell: Option<Address>,
    /// Its parent's index in the window, and the slot there.
    pub under: Option<(usize, usize)>,
    /// Whether it stands for its whole subtree.
    pub is_folded: bool,
}

impl Window {
    pub fn find(&self, cell: Address) -> Option<usize> {
        self.places.iter().position(|place| place.cell == Some(cell))
    }
}

impl Stage<'_> {
    /// The cell of a copy that its walk has reached.
    pub(super) fn reached(&self, copy: usize) -> Option<Address> {
        let m = self.m;
        let vars = m.vars_of(if m.setup.copies > 1 { copy } else { m.agent });
        let is_moving = matches!(
            self.line,
            Some(Line::Reclaim | Line::Pop | Line::Steal | Line::PopCopy | Line::PopOld | Line::Unhold)
        );
        match (self.line, vars.in_hand) {
            (Some(Line::Resume | Line::Mend), _) if std::ptr::eq(vars, &m.vars) => Some(m.memory.latest.1),
            (_, Some((_, twin))) if !is_moving => Some(twin),
            _ => vars.copycell.or(m.vars_of(0).copy.filter(|_| m.setup.copies == 1)),
        }
    }

    pub(super) fn window(&self, copy: Option<usize>) -> Window {
        let (m, original) = (self.m, &self.m.original);
        let mut window = Window { copy, above: None, places: Vec::new() };
        let Some(root) = original.root.cell() else { return window };
        let reached = self.reached(copy.unwrap_or(m.setup.copy_of(m.agent)));
        let reached = if copy.is_some() { reached } else { Some(reached.map_or(root, |it| self.original_of(it))) };
        let opened = self.lens.folds().filter_map(|fold| names::address(m, Lens::behind(fold)?));
        let opened: Vec<_> = opened.map(|cell| self.original_of(cell)).collect();

        let (path, part) = self.way_up(reached, &opened);
        let top = path.last().copied();
        let mut open: Vec<_> = path.iter().map(|cell| self.original_of(*cell)).collect();
        self.open_under(open.get(part).copied().unwrap_or(root), OFFERED, &mut open);
        opened.iter().for_each(|cell| self.open_under(*cell, REVEALED, &mut open));

        window.above = top.and_then(|top| self.parent(top));
        let original = top.map_or(root, |top| self.original_of(top));
        window.places.push(Place { original, cell: top, under: None, is_folded: false });
        for index in 0.. {
            let Some(&place) = window.places.get(index) else { break };
            let is_repeat = window.places[..index].iter().any(|other| other.original == place.original);
            let mut children =
                if place.is_folded { Vec::new() } else { self.children(place, copy.is_some(), is_repeat) };
            // The way to the walk may lead through a slot that is not drawn.
            let onward = path.windows(2).find(|pair| Some(pair[1]) == place.cell).map(|pair| pair[0]);
            if let Some(cell) = onward.filter(|cell| children.iter().all(|it| it.2 != Some(*cell))) {
                children.push((MOST_SLOTS, self.original_of(cell), Some(cell)));
            }
            for (slot, original, cell) in children {
                let is_open = open.contains(&original) && window.places.len() < self.lens.budget(2 * OFFERED)
                    || m.original.store.children(original).next().is_none()
                    || cell.is_some_and(|cell| path.contains(&cell));
                window.places.push(Place { original, cell, under: Some((index, slot)), is_folded: !is_open });
            }
        }
        for cell in self.pinned().into_iter().filter(|cell| self.is_in(*cell, copy)) {
            match window.find(cell) {
                Some(index) => window.places[index].is_folded = false,
                None => {
                    let original = self.original_of(cell);
                    window.places.push(Place { original, cell: Some(cell), under: None, is_folded: false });
                }
            }
        }
        window
    }

    fn is_in(&self, cell: Address, copy: Option<usize>) -> bool {
        let m = self.m;
        match copy {
            Some(copy) => m.notes.get(cell).is_some_and(|note| m.setup.copy_of(note.agent.into()) == copy),
            None => cell < m.memory.copy_area,
        }
    }

    fn parent(&self, cell: Address) -> Option<Address> {
        match self.m.notes.get(cell) {
            Some(note) => note.parent(),
            None => (cell != Address(0)).then(|| self.m.original.about[cell.index()].parent),
        }
    }

    /// The cells from `cell` up to the top of the window, and which of them heads the part that it is in.
    fn way_up(&self, cell: Option<Address>, opened: &[Address]) -> (Vec<Address>, usize) {
        let original = &self.m.original;
        let is_small = original.unfolded.0 <= OFFERED as u64;
        let class = |cell: &Address| original.about[self.original_of(*cell).index()].size / PART;
        let mut path: Vec<_> =
            std::iter::successors(cell, |cell| self.parent(*cell)).take(self.lens.budget(2 * OFFERED)).collect();
        let part = path.iter().take_while(|it| is_small || class(it) == class(&path[0])).count().saturating_sub(1);
        let highest = path.iter().rposition(|cell| opened.contains(&self.original_of(*cell))).unwrap_or(0);
        path.truncate(part.max(highest) + LEVELS_ABOVE + 1);
        (path, part)
    }

    /// Adds the `count` cells of the original that are nearest under `top`.
    fn open_under(&self, top: Address, count: usize, open: &mut Vec<Address>) {
        let (original, first) = (&self.m.original, open.len());
        open.push(top);
        for index in first.. {
            let Some(&cell) = open.get(index).filter(|_| open.len() < first + count) else { break };
            let children = original.store.children(cell).take(REVEALED).map(|(_, child)| child);
            open.extend(children.filter(|child| original.spans(cell, *child)));
        }
    }

    /// What has its place under `place`: each slot, with the original there and the cell to draw.
    fn children(&self, place: Place, is_copy: bool, is_repeat: bool) -> Vec<(usize, Address, Option<Address>)> {
        let (m, original) = (self.m, &self.m.original);
        // The tree algorithms unfold what is shared, and their copy is drawn so.
        let unfolds = is_copy && m.setup.strategy != Strategy::Robson && !original.is_cyclic;
        let mut children: Vec<(usize, Address, _)> = Vec::new();
        for (slot, child) in original.store.children(place.original).take(REVEALED) {
            let cell = if is_copy { place.cell.and_then(|cell| m.notes.child(cell, slot)) } else { Some(child) };
            let is_spanned = original.spans(place.original, child) && children.iter().all(|other| other.1 != child);
            // They go round a cycle until they meet a cell again, and stop there.
            let is_due = if is_copy && m.setup.strategy != Strategy::Robson { !is_repeat } else { is_spanned };
            if unfolds || is_due || is_copy && cell.is_some() {
                children.push((slot, child, cell));
            }
        }
        children
    }
}
