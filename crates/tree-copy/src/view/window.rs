//! Chooses which cells of the original, or of a copy, to show. Their places come from the original as it was read,
//! so they stay still while pointers swing.

use super::{Stage, names};
use crate::copy::Strategy;
use crate::machine::step::Line;
use crate::machine::word::Address;
use cellstep_machine::Id;
use cellstep_scene::Lean;

/// A tree of at most this many cells is shown whole.
const SMALL: u64 = 24;
/// The window moves this many levels at a time, so that it stays still for most steps.
const STRIDE: u32 = 2;
/// A window grows no further than this.
const MOST_CELLS: usize = 80;
/// The slots of a wide cell that are drawn.
pub const MOST_SLOTS: usize = 8;

pub struct Window {
    /// Which copy it is on, or `None` for the original.
    pub copy: Option<usize>,
    /// Whether the tree is too large to show whole.
    pub is_partial: bool,
    /// Whether there are cells above the first.
    pub has_above: bool,
    /// Parents before children.
    pub cells: Vec<Shown>,
}

#[derive(Clone, Copy)]
pub struct Shown {
    pub original: Address,
    /// The cell to draw: the original, or its copy if one has been taken.
    pub cell: Option<Address>,
    /// Its parent's place in the window.
    pub under: Option<(usize, Lean)>,
    /// Whether it stands for its whole subtree.
    pub is_folded: bool,
}

impl Window {
    pub fn shows(&self, cell: Address) -> bool {
        self.cells.iter().any(|shown| shown.cell == Some(cell))
    }

    /// The id of a cell, or of the gap where it will be.
    pub fn id(&self, index: usize) -> Id {
        self.cells[index].cell.map_or(Id::new('g', (self.copy.unwrap_or(0) * 1000 + index) as u64), names::id)
    }
}

/// The fold for all that is above the cell `top` of the original, or its copy.
pub fn above_id(top: Address, copy: Option<usize>) -> Id {
    Id::new(['u', 'v', 'w'][copy.map_or(0, |copy| 1 + copy % 2)], u64::from(top.0))
}

impl Stage<'_> {
    pub(super) fn window(&self, copy: Option<usize>) -> Window {
        let (m, original) = (self.m, &self.m.original);
        let mut window = Window { copy, is_partial: original.unfolded.0 > SMALL, has_above: false, cells: Vec::new() };
        let Some(root) = original.root.cell() else { return window };
        let original_of = |cell: Address| m.notes.get(cell).map_or(cell, |note| note.original);
        let parent = |cell: Address| match m.notes.get(cell) {
            Some(note) => note.parent(),
            None => (cell != root).then(|| original.about[cell.index()].parent),
        };

        let vars = m.vars_of(copy.filter(|_| m.setup.copies > 1).unwrap_or(m.agent));
        let is_moving = matches!(
            self.line,
            Some(Line::Reclaim | Line::Pop | Line::Steal | Line::PopCopy | Line::PopOld | Line::Unhold)
        );
        let focus = match (self.line, vars.in_hand) {
            _ if !window.is_partial => vars.copy,
            (Some(Line::Resume | Line::Mend), _) if std::ptr::eq(vars, &m.vars) => Some(m.memory.latest.1),
            (_, Some((_, twin))) if !is_moving => Some(twin),
            _ => vars.copycell.or(m.vars_of(0).copy.filter(|_| m.setup.copies == 1)),
        };
        let focus = if copy.is_some() {
            focus.or(m.vars_of(0).copy.filter(|_| m.setup.copies == 1))
        } else {
            Some(focus.map_or(root, original_of))
        };
        let mut spine: Vec<_> = focus.into_iter().collect();
        while let Some((top, above)) = spine.last().and_then(|top| Some((original_of(*top), parent(*top)?))) {
            let is_opened =
                [None, Some(0), Some(1)].iter().any(|copy| self.lens.opened.contains(&above_id(top, *copy)));
            if spine.len() >= MOST_CELLS / 2
                || (spine.len() > 1 && original.about[top.index()].depth % STRIDE == 0 && !is_opened)
            {
                window.has_above = true;
                break;
            }
            spine.push(above);
        }

        let cells_of = |ids: &[Id]| ids.iter().filter_map(|id| names::address(m, *id)).collect::<Vec<_>>();
        let opened: Vec<_> = cells_of(&self.lens.opened).into_iter().map(original_of).collect();
        let top = spine.last().copied();
        window.cells.push(Shown { original: top.map_or(root, original_of), cell: top, under: None, is_folded: false });
        // The tree algorithms unfold what is shared, and their copy is drawn so.
        let unfolds = copy.is_some() && m.setup.strategy != Strategy::Robson && !original.is_cyclic;
        let mut next = 0;
        while let Some(&shown) = window.cells.get(next) {
            let mut children = Vec::new();
            for (slot, child) in
                original.store.children(shown.original).take_while(|(slot, _)| !shown.is_folded && *slot < MOST_SLOTS)
            {
                let cell =
                    if copy.is_some() { shown.cell.and_then(|cell| m.notes.child(cell, slot)) } else { Some(child) };
                let is_spanned =
                    original.spans(shown.original, child) && children.iter().all(|(other, _, _)| *other != child);
                if unfolds || is_spanned || (copy.is_some() && cell.is_some()) {
                    children.push((child, cell, if slot == 0 { Lean::Left } else { Lean::Right }));
                }
            }
            // The way to the focus may lead through a slot that is not drawn.
            let onward = spine.windows(2).find(|pair| Some(pair[1]) == shown.cell).map(|pair| pair[0]);
            children.extend(
                onward
                    .filter(|cell| children.iter().all(|it| it.1 != Some(*cell)))
                    .map(|cell| (original_of(cell), Some(cell), Lean::Right)),
            );
            for (child, cell, lean) in children {
                let is_wanted = window.cells.len() < MOST_CELLS && (!window.is_partial || opened.contains(&child));
                let is_open = is_wanted
                    || original.store.children(child).next().is_none()
                    || cell.is_some_and(|cell| spine.contains(&cell));
                window.cells.push(Shown { original: child, cell, under: Some((next, lean)), is_folded: !is_open });
            }
            next += 1;
        }
        for cell in cells_of(&self.lens.pinned) {
            let belongs = m.notes.get(cell).map(|note| m.setup.copy_of(note.agent.into())) == copy
                && (copy.is_some() || cell < m.memory.copy_area);
            if belongs && !window.shows(cell) {
                window.cells.push(Shown {
                    original: original_of(cell),
                    cell: Some(cell),
                    under: None,
                    is_folded: false,
                });
            }
        }
        window
    }
}
