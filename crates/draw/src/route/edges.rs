//! The edge from a vertex to itself.

use super::ports::rim;
use crate::drawing::{Figure, Outline};
use cellstep_scene::Arrow;
use kurbo::{CubicBez, Vec2};

/// An edge between two ports of one vertex is a loop at its upper right, larger for later ports.
pub(super) fn self_loop(arrow: &Arrow, vertex: &Figure) -> Option<CubicBez> {
    if arrow.from.id != arrow.to.id || vertex.outline != Outline::Round {
        return None;
    }
    let reach = 26.0 + 2.0 * arrow.from.slot.unwrap_or(0).min(4) as f64;
    let ways = [Vec2::new(-0.1, -1.0), Vec2::new(0.75, -0.65)];
    let [start, end] = ways.map(|way| rim(vertex.rect, vertex.rect.center() + way * 18.0));
    Some(CubicBez::new(start, start + ways[0] * reach, end + ways[1] * reach, end))
}
