//! The shape of the heap: which pointer places a cell that several point at.

use super::Stage;
use super::names::cell_id;
use super::offer::WIDEST;
use crate::term::{Tag, Word};
use cellstep_scene::{Diagram, Lean, Way};

impl Stage<'_> {
    /// Links each of `cells`, given with their sizes and oldest first, to what it will point at.
    ///
    /// Live cells go before garbage. Among those, a list keeps its own tail, and the newest term gets a part that
    /// several share, since it is usually the result. A variable places only what nothing else does.
    pub(super) fn link(&self, cells: &[(Word, usize)], diagram: &mut Diagram) {
        let mut links = Vec::new();
        for (age, &(cell, size)) in cells.iter().enumerate() {
            let start = cell.address();
            for slot in 0..size.min(WIDEST) {
                let word = self.plan.word(start + slot);
                if !word.is_pointer() {
                    continue;
                }
                let target = self.plan.cell_of(word.address());
                if word.is_variable() && target.is_compound() {
                    continue;
                }
                let (precedence, way) = match (cell.tag(), slot) {
                    (Tag::List, 1) => ((0, age), Way::Next),
                    (Tag::List, _) => ((1, cells.len() - age), Way::Below),
                    (Tag::Structure, _) => ((1, cells.len() - age), Way::Child(lean(slot, size - 1))),
                    _ => ((2, age), Way::Next),
                };
                links.push(((self.is_garbage(cell), precedence), cell_id(start).slot(slot), target, way));
            }
        }
        links.sort_by_key(|(order, ..)| *order);
        links.into_iter().for_each(|(_, from, to, way)| diagram.link(from, cell_id(to.address()), way));
    }
}

/// The side to which argument `position` of `arity` hangs.
fn lean(position: usize, arity: usize) -> Lean {
    match (2 * position).cmp(&(arity + 1)) {
        std::cmp::Ordering::Less => Lean::Left,
        std::cmp::Ordering::Equal => Lean::None,
        std::cmp::Ordering::Greater => Lean::Right,
    }
}
