//! Chooses which cells of the original to show. The copy is drawn through the same window.

use super::{Stage, names};
use crate::machine::step::Step;
use crate::machine::word::Address;
use cellstep_machine::Id;
use cellstep_scene::Lean;

/// A tree of at most this many cells is shown whole.
const SMALL: usize = 24;
/// The window moves this many levels at a time, so that it stays still for most steps.
const STRIDE: u32 = 2;
/// Opening folds adds no more cells than this.
const MOST_CELLS: usize = 90;

pub struct Window {
    /// Whether the tree is too large to show whole.
    pub is_partial: bool,
    /// The highest cell shown, if there are others above it.
    pub top: Option<Address>,
    /// Parents before children.
    pub cells: Vec<Shown>,
}

pub struct Shown {
    pub cell: Address,
    pub under: Option<(Address, Lean)>,
    /// Whether it stands for its whole subtree.
    pub is_folded: bool,
}

/// The fold for everything outside the subtree at `top`, in the original or in the copy.
pub fn above_id(top: Address, in_copy: bool) -> Id {
    Id::new(if in_copy { 'v' } else { 'u' }, u64::from(top.0))
}

pub(super) fn around(stage: &Stage) -> Window {
    let (m, about) = (stage.m, &stage.m.original.about);
    let Some(root) = m.original.root.cell() else { return Window { is_partial: false, top: None, cells: Vec::new() } };
    let is_partial = about.len() > SMALL;
    let focus = match stage.step {
        Some(Step::Pop | Step::PopOld) => m.vars.oldcell,
        Some(Step::Reclaim | Step::PopCopy) => m.vars.copycell.and_then(|cell| Some(m.noted(cell)?.0)),
        _ => m.in_hand,
    };

    let mut top = focus.filter(|_| is_partial).unwrap_or(root);
    let mut spine = vec![top];
    let is_opened = |top| [false, true].iter().any(|in_copy| stage.lens.opened.contains(&above_id(top, *in_copy)));
    while top != root && (spine.len() < 2 || about[top.index()].depth % STRIDE != 0 || is_opened(top)) {
        top = about[top.index()].parent;
        spine.push(top);
    }

    let in_original = |id: &Id| names::address(m, *id).map(|cell| m.noted(cell).map_or(cell, |(original, _)| original));
    let opened: Vec<_> = stage.lens.opened.iter().filter_map(in_original).collect();
    let mut cells = vec![Shown { cell: top, under: None, is_folded: false }];
    let mut next = 0;
    while let Some(&Shown { cell, is_folded, .. }) = cells.get(next) {
        let children = m.memory.peek(cell).words().into_iter().zip([Lean::Left, Lean::Right]);
        for (child, lean) in children.filter_map(|(word, lean)| Some((word.cell().filter(|_| !is_folded)?, lean))) {
            let is_wanted = cells.len() < MOST_CELLS && opened.contains(&child);
            let is_open = !is_partial || about[child.index()].size == 1 || spine.contains(&child) || is_wanted;
            cells.push(Shown { cell: child, under: Some((cell, lean)), is_folded: !is_open });
        }
        next += 1;
    }
    for cell in stage.lens.pinned.iter().filter_map(in_original).filter(|cell| *cell < m.memory.copy_area) {
        if cells.iter().all(|shown| shown.cell != cell) {
            cells.push(Shown { cell, under: None, is_folded: false });
        }
    }
    Window { is_partial, top: (top != root).then_some(top), cells }
}
