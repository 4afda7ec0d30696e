//! Tidy trees, after Reingold and Tilford: siblings stand as close as their subtrees' contours allow.

use super::{CELL_BOX, put};
use crate::drawing::Figure;
use crate::figure::NAME_HEIGHT;
use cellstep_scene::{Lean, Node, Place};
use kurbo::Rect;
use litemap::LiteMap;

/// From the top of one level to the top of the next, at least.
const LEVEL: f64 = 86.0;
/// How far a short name or tag may stick out sideways.
const OVERHANG: f64 = 8.0;
const SIBLING_GAP: f64 = 4.0;
/// How far an only child hangs to one side.
const LEAN: f64 = 30.0;

/// A subtree's left and right edges at each depth, relative to the middle of its root.
type Contour = Vec<(f64, f64)>;

/// Lays out a forest with the first root's middle at x = 0. Returns the area used.
pub(super) fn arrange(nodes: &[Node], figures: &mut [Figure]) -> Rect {
    let mut index_of = LiteMap::new_vec();
    let (mut roots, mut children) = (Vec::new(), vec![Vec::new(); nodes.len()]);
    let (mut parents, mut depths) = (vec![None; nodes.len()], vec![0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate() {
        parents[index] = if let Place::Under(parent, _) = node.place { index_of.get(&parent).copied() } else { None };
        if let Some(parent) = parents[index] {
            depths[index] = depths[parent] + 1;
        }
        parents[index].map_or(&mut roots, |parent: usize| &mut children[parent]).push(index);
        index_of.insert(node.id, index);
    }

    // Children come after their parents, so going backwards finishes every subtree before it is needed.
    let mut contours: Vec<Contour> = vec![Vec::new(); nodes.len()];
    let mut offsets = vec![0.0; nodes.len()];
    for index in (0..nodes.len()).rev() {
        let below = pack(&children[index], &mut contours, &mut offsets);
        let shift = match children[index][..] {
            [only] => match nodes[only].place {
                Place::Under(_, Lean::Left) => -LEAN,
                Place::Under(_, Lean::Right) => LEAN,
                _ => 0.0,
            },
            [.., last] => -offsets[last] / 2.0,
            [] => 0.0,
        };
        children[index].iter().for_each(|&child| offsets[child] += shift);
        let (space, middle) = (space(&figures[index]), figures[index].rect.width() / 2.0);
        contours[index].push((space.x0 - middle, space.x1 - middle));
        contours[index].extend(below.into_iter().map(|(left, right)| (left + shift, right + shift)));
    }
    pack(&roots, &mut contours, &mut offsets);

    let mut pitches = vec![LEVEL; nodes.len()];
    for (figure, &depth) in figures.iter().zip(&depths) {
        pitches[depth] = pitches[depth].max(figure.bounds().y1 + LEVEL - CELL_BOX.height - 28.0);
    }
    let mut used = Rect::ZERO;
    for (index, figure) in figures.iter_mut().enumerate() {
        offsets[index] += parents[index].map_or(0.0, |parent| offsets[parent]);
        put(figure, (offsets[index] - figure.rect.width() / 2.0, pitches[..depths[index]].iter().sum::<f64>()));
        used = used.union(space(figure));
    }
    used
}

/// The space kept for a figure. It allows for a name or tag that comes and goes, so that the tree stays still.
fn space(figure: &Figure) -> Rect {
    figure.bounds().union(figure.rect + kurbo::Insets::new(OVERHANG, NAME_HEIGHT, OVERHANG, 0.0))
}

/// Sets `siblings` side by side, the first at offset 0, and returns their joint contour.
fn pack(siblings: &[usize], contours: &mut [Contour], offsets: &mut [f64]) -> Contour {
    let mut joint: Contour = Vec::new();
    for &sibling in siblings {
        let contour = std::mem::take(&mut contours[sibling]);
        let clearances = joint.iter().zip(&contour).map(|(placed, new)| placed.1 + SIBLING_GAP - new.0);
        let offset = clearances.fold(0.0, f64::max);
        offsets[sibling] = offset;
        for (depth, (left, right)) in contour.into_iter().enumerate() {
            match joint.get_mut(depth) {
                Some(edges) => edges.1 = right + offset,
                None => joint.push((left + offset, right + offset)),
            }
        }
    }
    joint
}
