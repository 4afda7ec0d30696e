//! The edge from a vertex to itself.

use super::ports::rim;
use crate::drawing::{Figure, Outline};
use cellstep_scene::Arrow;
use kurbo::{CubicBez, Vec2};

/// The loops that an edge between two ports of one vertex could be, the one at its upper right first. They are larger
/// for later ports.
pub(super) fn self_loops(arrow: &Arrow, vertex: &Figure) -> Vec<CubicBez> {
    if arrow.from.id != arrow.to.id || vertex.outline != Outline::Round {
        return Vec::new();
    }
    let reach = 26.0 + 2.0 * arrow.from.slot.unwrap_or(0).min(4) as f64;
    let towards = |(x, y): (f64, f64)| {
        let ways = [Vec2::new(-0.1 * x, -y), Vec2::new(0.75 * x, -0.65 * y)];
        let [start, end] = ways.map(|way| rim(vertex.rect, vertex.rect.center() + way * 18.0));
        CubicBez::new(start, start + ways[0] * reach, end + ways[1] * reach, end)
    };
    [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)].map(towards).into()
}
