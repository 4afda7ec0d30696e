//! Lists that run to the right and wrap, and the trees and nested lists that hang from them.
//!
//! Subtrees stand as close as their outlines allow, after Reingold and Tilford.

use super::block::Block;
use super::sheet::{SIDE, SLOT};
use super::trial::Trial;
use crate::drawing::Outline;
use cellstep_scene::{Arrangement, Lean, Role, Shape, Way};
use kurbo::{Rect, Vec2};

/// The room that a two-slot cell takes in a list.
const PITCH: f64 = 2.0 * (SLOT.width + SIDE);
/// The gap between two lines of one list, for the arrow that goes back.
const CHANNEL: f64 = 12.0;
/// The least drop from a box, and from a vertex, to what hangs from it.
const BOX_DROP: f64 = 40.0;
const VERTEX_DROP: f64 = 22.0;
/// A roomy list keeps places for this many cells at a time, and a roomy tree grows by this width at a time.
const SPARE_CELLS: usize = 6;
const TREE_STEP: f64 = 150.0;
/// The stack is small on wasm. Nothing this deep can fit a stage.
const DEEPEST: usize = 120;

/// A block, with the outline of the thing that it starts with.
type Rooted = (Block, Rect);

impl Trial<'_> {
    fn way(&self, child: usize) -> Way {
        self.sheet.forest.parents[child].map_or(Way::Next, |tie| tie.way)
    }

    fn next(&self, thing: usize) -> Option<usize> {
        let children = || self.children[thing].iter().copied();
        let is_spine = |child: &usize| {
            let levels = &self.sheet.levels;
            let is_rival = |other: &usize| other != child && levels[*other] + 2 > levels[*child] && levels[*other] > 1;
            // An arrow from any slot but the last would have to go round its own box.
            let (figure, slot) = (&self.sheet.figures[thing], self.sheet.forest.parents[*child].and_then(|it| it.slot));
            levels[*child] > 1
                && (figure.outline == Outline::Round || slot.is_none_or(|slot| slot + 1 == figure.slots.len()))
                && self.way(*child) != Way::Below
                && !self.sheet.forest.children[thing].iter().any(is_rival)
        };
        children()
            .find(|child| self.way(*child) == Way::Next)
            .or_else(|| children().rfind(|it| self.style.is_turned && is_spine(it)))
    }

    /// The list that starts at `head`, with the top left of its first outline at the origin.
    pub fn structure(&self, head: usize, width: f64, depth: usize) -> Block {
        if depth > DEEPEST {
            return Block { solids: vec![Rect::new(0.0, 0.0, 0.0, 1e6)], ..Block::default() };
        }
        let has_arrows = self.sheet.area.arrangement != Arrangement::Packed;
        let (mut all, mut line) = (Block::default(), Block::default());
        // Where the line starts, how much of it is kept free, the outline that was placed last, and the line's middle.
        let (mut left, mut kept, mut last, mut middle) = (0.0, 0.0, None::<Rect>, 0.0);
        let end_line = |all: &mut Block, line: Block| {
            let (above, bounds) = (all.bounds(), line.bounds());
            let gap = if has_arrows { CHANNEL - if self.style.is_dense() { 5.0 } else { 0.0 } } else { 0.0 };
            let by = Vec2::new(above.x0 - bounds.x0, above.y1 + gap - bounds.y0);
            let by = if all.solids.is_empty() { Vec2::ZERO } else { by };
            all.add(line, by);
        };
        for thing in std::iter::successors(Some(head), |thing| self.next(*thing)) {
            let (unit, outline) = self.subtree(thing, width, depth);
            let bounds = unit.bounds();
            let is_round = self.figure(self.item(thing)).outline == Outline::Round;
            let mut by = Vec2::new(
                0.0,
                if is_round || outline.height() < SLOT.height { middle - outline.center().y } else { 0.0 },
            );
            by.x =
                last.map_or(0.0, |last| line.clearance(&unit, by.y).max(last.x1 + if is_round { 22.0 } else { 0.0 }));
            // The arrow to the next line has to get round whatever hangs from the end of this one.
            let way_round = if unit.items.len() > 1 && self.next(thing).is_some() {
                if is_round { 18.0 } else { 8.0 }
            } else {
                0.0
            };
            if last.is_some() && by.x + bounds.x1 - left + kept > width - way_round {
                // Plain text wraps well. A nested list does not, nor does a list with next to nothing on a line.
                let is_plain = depth == 0 && line.items.len() > 2 && line.bounds().height() < 90.0;
                line.strain += if is_plain || !has_arrows { 0.01 } else { 0.27 };
                end_line(&mut all, std::mem::take(&mut line));
                (last, kept) = (None, 0.0);
            }
            if last.is_none() {
                (by, left, middle) = (Vec2::ZERO, bounds.x0, outline.height().min(SLOT.height + 2.0) / 2.0);
                if thing == head && depth == 0 {
                    kept = self.room_in_front(head, width - bounds.width());
                    line.solids.push(Rect::new(left - kept, bounds.y0, left, bounds.y0));
                }
            }
            line.add(unit, by);
            left = left.min(by.x + bounds.x0);
            last = Some(outline + by);
        }
        end_line(&mut all, line);
        all
    }

    /// The width kept in front of a list that grows there, so that its cells move only when that runs out.
    fn room_in_front(&self, head: usize, most: f64) -> f64 {
        let list = std::iter::successors(Some(head), |thing| self.next(*thing));
        let things = &self.sheet.area.things;
        if !self.style.is_roomy() || !things[head].grows_left {
            return 0.0;
        }
        // The oldest cell stays where it is. A line holds a whole number of cells, so the others do too.
        let oldest = list.clone().min().unwrap_or(head);
        let in_front = list.take_while(|thing| *thing != oldest).count();
        let step = SPARE_CELLS.min((most / PITCH) as usize + 1);
        (step - 1 - in_front % step) as f64 * PITCH
    }

    /// Widens a roomy structure to a size that it keeps for a while as it grows.
    pub fn leave_room(&self, root: usize, block: &mut Block, width: f64) {
        let (bounds, sheet) = (block.bounds(), self.sheet);
        let is_linked = matches!(sheet.area.arrangement, Arrangement::Shape | Arrangement::Graph);
        let is_leaf = |child: &usize| sheet.area.things[*child].node.shape == Shape::Tile;
        let may_grow = is_linked && sheet.area.role == Role::Data && !self.children[root].iter().all(is_leaf);
        if !self.style.is_roomy() || !may_grow || bounds.width() > width {
            return;
        }
        let round_up = |length: f64, step: f64| (length / step).ceil() * step;
        let is_tree = self.children[root].iter().any(|child| matches!(self.way(*child), Way::Child(_)));
        let middle = self.figure(self.item(root)).rect.center().x;
        let left = if is_tree { middle - round_up(middle - bounds.x0, TREE_STEP) } else { bounds.x0 };
        let left = left.max(bounds.x1 - width);
        let right = (left + round_up(bounds.x1 - left, 3.0 * PITCH)).min(left + width);
        block.solids.push(Rect::new(left, bounds.y0, right, bounds.y0));
    }

    /// A thing with all that hangs from it, but without the rest of its list.
    fn subtree(&self, thing: usize, width: f64, depth: usize) -> Rooted {
        let (mut block, outline) = self.alone(thing, width);
        let (own, next) = (block.bounds(), self.next(thing));
        let (branches, hanging): (Vec<usize>, Vec<_>) =
            self.children[thing].iter().filter(|it| Some(**it) != next).partition(|it| self.way(**it) == Way::Next);
        if !hanging.is_empty() {
            let (below, heads) = self.siblings(&hanging, width, depth);
            let figure = self.figure(self.item(thing));
            let (first, last) = (heads[0], heads[heads.len() - 1]);
            let x = match (self.way(hanging[0]), hanging.len()) {
                (Way::Below, 1) if self.is_shown[thing] => {
                    let slot = self.sheet.forest.parents[hanging[0]].and_then(|tie| tie.slot);
                    let head = self.figure(self.item(hanging[0]));
                    let door = if head.outline == Outline::Fold {
                        figure.part(slot).width().min(SLOT.width) / 2.0
                    } else {
                        head.part(Some(0)).center().x
                    };
                    figure.part(slot).center().x - door
                }
                (Way::Child(lean), 1) => {
                    let side = if lean == Lean::Left { -1.0 } else { f64::from(u8::from(lean == Lean::Right)) };
                    outline.center().x - first.center().x + side * (first.width() / 2.0 + SIDE)
                }
                _ => outline.center().x - first.center().x.midpoint(last.center().x),
            };
            // Straight edges that fan out widely need a longer drop to miss one another's ends.
            let is_round = figure.outline == Outline::Round;
            let drop = if is_round {
                (VERTEX_DROP - if self.style.is_dense() { 6.0 } else { 0.0 })
                    .max((last.center().x - first.center().x) * 0.17)
                    .ceil()
            } else if self.style.is_dense() {
                BOX_DROP - 5.0
            } else {
                BOX_DROP
            };
            let y = (outline.y1 + drop).max(own.y1 - below.bounds().y0);
            let ends = [outline.center().x, first.center().x + x, last.center().x + x];
            let (from, to) = (ends[0].min(ends[1]).min(ends[2]), ends[0].max(ends[1]).max(ends[2]));
            block.solids.push(Rect::new(from - 6.0, own.y1, to + 6.0, y));
            block.add(below, Vec2::new(x, y));
        }
        let mut top = own.y1;
        for branch in branches {
            let branch = self.structure(branch, width - own.width(), depth + 1);
            let bounds = branch.bounds();
            let x = block.clearance(&branch, top - bounds.y0).max(own.x1 - bounds.x0);
            block.solids.push(Rect::new(own.x1 - 2.0 * SIDE, own.y1, x + bounds.x0, top + bounds.height().min(50.0)));
            block.add(branch, Vec2::new(x, top - bounds.y0));
            top += bounds.height();
        }
        (block, outline)
    }

    /// Subtrees side by side, and the outlines of the roots in the first row. Those that the width cannot take go in
    /// further rows, which leave a way down at the right for their arrows.
    fn siblings(&self, things: &[usize], width: f64, depth: usize) -> (Block, Vec<Rect>) {
        let (mut rows, mut heads) = (vec![Block::default()], Vec::<Rect>::new());
        for &thing in things {
            let block = self.structure(thing, width - SIDE, depth + 1);
            let outline = self.figure(self.item(thing)).rect;
            let is_first_row = rows.len() == 1;
            let row = rows.last_mut().expect("there is a row");
            let mut x = row.clearance(&block, 0.0).max(0.0);
            if let Some(before) = heads.last().filter(|_| self.style.is_roomy() && outline.height() == SLOT.height) {
                // Siblings that must part do so by more than they need.
                let least = before.x1 + 2.0 * SIDE;
                x = if x > least { least + ((x - least) / (TREE_STEP / 2.0)).ceil() * TREE_STEP / 2.0 } else { x };
            }
            if row.solids.is_empty() || row.bounds().union(block.bounds() + Vec2::new(x, 0.0)).width() <= width {
                heads.extend(is_first_row.then_some(outline + Vec2::new(x, 0.0)));
                row.add(block, Vec2::new(x, 0.0));
            } else {
                rows.push(block);
            }
        }
        let mut all = rows.remove(0);
        for row in rows {
            let (above, bounds) = (all.bounds(), row.bounds());
            all.strain += 0.45;
            let right = (above.x0 + bounds.width()).max(above.x1 + SIDE);
            all.solids.push(Rect::new(above.x1, above.y0, above.x1 + SIDE, above.y1 + CHANNEL));
            all.add(row, Vec2::new(right - bounds.x1, above.y1 + CHANNEL - bounds.y0));
        }
        (all, heads)
    }
}
