//! What the edges of a graph have that other arrows lack: numbered ports, and loops.

use super::ports::rim;
use crate::drawing::{Figure, Outline, trace};
use crate::text::{Align, Font, Label};
use cellstep_scene::{Arrow, Tone};
use kurbo::{CubicBez, Point, Vec2};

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

/// The number of the port at each end that has one, just outside the vertex and beside the edge.
pub(super) fn port_numbers(arrow: &Arrow, from: &Figure, to: &Figure, curves: &[CubicBez]) -> Vec<Label> {
    let points: Vec<Point> = trace(curves).collect();
    let inwards = 2.min(points.len() - 1);
    let ends = [
        (from, arrow.from.slot, points[0], points[inwards]),
        (to, arrow.to.slot, points[points.len() - 1], points[points.len() - 1 - inwards]),
    ];
    let tone = if arrow.tone == Tone::Plain { Tone::Muted } else { arrow.tone };
    let number = |(vertex, port, end, next): (&Figure, Option<usize>, Point, Point)| {
        let out = Vec2::from_angle((next - end).atan2());
        // Edges that fan out downwards keep their numbers on the outside of the fan.
        let side = if out.y > 0.7 && out.x < -0.05 { 7.5 } else { -7.5 };
        let at = end + out * 6.5 + out.turn_90() * side;
        let port = port.filter(|_| vertex.outline == Outline::Round)?;
        Some(Label::new(port.to_string(), at, Align::Middle, Font::Tiny, tone))
    };
    ends.into_iter().filter_map(number).collect()
}
