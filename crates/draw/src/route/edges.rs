//! The edges that are no line between two vertices: one from a vertex to itself, and one that is written as a name.

use super::curve::straight;
use super::ports::rim;
use crate::drawing::{Figure, Outline};
use crate::obstacles::{Course, Obstacles};
use crate::text::{Align, Font, Label};
use cellstep_scene::{Arrow, Tone};
use kurbo::{CubicBez, Rect, Vec2};
use std::f64::consts::TAU;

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

/// A short line out of `vertex` that ends in `name`, in the free direction that is nearest to `towards`.
pub(super) fn stub(vertex: Rect, towards: Rect, name: &str, obstacles: &Obstacles) -> Option<(CubicBez, Label)> {
    let ahead = (towards.center() - vertex.center()).atan2();
    let turns = (0..16).map(|turn| f64::from((turn + 1) / 2) * if turn % 2 == 0 { TAU } else { -TAU } / 16.0);
    let at = |(turn, length): (f64, f64)| {
        let way = Vec2::from_angle(ahead + turn);
        let start = rim(vertex, vertex.center() + Vec2::new(way.x * vertex.width(), way.y * vertex.height()));
        let middle = start + way * length + Vec2::new(way.x * (Font::Tag.width(name) / 2.0 + 5.0), way.y * 11.0);
        (straight(start, start + way * length), Label::new(name, middle, Align::Middle, Font::Tag, Tone::Muted))
    };
    let is_free = |(curve, label): &(CubicBez, Label)| {
        let course = Course::of(&[*curve]);
        let others = obstacles.boxes.iter().map(|it| &it.0).filter(|it| **it != vertex);
        obstacles.crowding(label.bounds()) == 0.0
            && obstacles.meetings(&course).0 == 0
            && !others.chain(&obstacles.texts).any(|rect| course.enters(*rect))
    };
    [9.0, 18.0].into_iter().flat_map(|length| turns.clone().map(move |turn| (turn, length))).map(at).find(is_free)
}
