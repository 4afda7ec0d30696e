//! Vertices at the points that the scene gives them, within enclosures.

use super::put;
use crate::drawing::{Figure, Outline};
use crate::figure::make_round;
use crate::text::{Align, Font, Label, clip};
use cellstep_scene::{Node, Place, Shape, Tone};
use kurbo::{Point, Rect};

/// The unit of a graph's coordinates.
const PITCH: f64 = 80.0;

/// Returns the area used, which starts at the origin so that no vertex moves when another goes.
pub(super) fn arrange(nodes: &[Node], figures: &mut [Figure]) -> Rect {
    let point = |(x, y): (f32, f32)| Point::new(f64::from(x) * PITCH, f64::from(y) * PITCH);
    let mut used = Rect::ZERO;
    for (node, figure) in nodes.iter().zip(figures) {
        match (node.place, node.shape) {
            (Place::Around(from, to), _) => wall(figure, Rect::from_points(point(from), point(to)).round()),
            (_, Shape::Disc) => vertex(figure, 32.0, 10.0),
            (_, Shape::Tile) => vertex(figure, 18.0, 8.0),
            _ => {}
        }
        if let Place::Point(x, y) = node.place {
            put(figure, point((x, y)) - figure.rect.size().to_vec2() / 2.0);
        }
        used = used.union(figure.bounds());
    }
    used
}

/// Shrinks a measured figure to a capsule round its text, with its name at its upper left.
fn vertex(figure: &mut Figure, least: f64, padding: f64) {
    make_round(figure, least, padding, 0);
    let at = (figure.rect.center().x - 9.0, -8.0);
    let name = Label::new(clip(&figure.name, 4), at, Align::End, Font::Tiny, figure.tone);
    figure.outside = Some(name).filter(|name| !name.text.is_empty()).into_iter().collect();
}

fn wall(figure: &mut Figure, rect: Rect) {
    let columns = ((rect.width() - 18.0) / Font::Tiny.width("0")) as usize;
    let title = figure.slots.first().map_or(String::new(), |slot| clip(&slot.text, columns));
    let tone = if figure.tone == Tone::Plain { Tone::Muted } else { figure.tone };
    (figure.rect, figure.outline) = (rect, Outline::Wall);
    figure.inside = vec![Label::new(title, (10.0, 11.0), Align::Start, Font::Tiny, tone)];
    figure.slots.clear();
    figure.outside.clear();
}
