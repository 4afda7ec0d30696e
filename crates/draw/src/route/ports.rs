//! The points at which an arrow may leave one figure and reach another.

use super::HEAD_LENGTH;
use crate::drawing::{Figure, Outline};
use cellstep_scene::Arrow;
use kurbo::{Point, Rect, Vec2};

pub(super) const DOWN: Vec2 = Vec2::new(0.0, 1.0);
pub(super) const RIGHT: Vec2 = Vec2::new(1.0, 0.0);
pub(super) const DIRECTIONS: [Vec2; 4] = [RIGHT, DOWN, Vec2::new(-1.0, 0.0), Vec2::new(0.0, -1.0)];

#[derive(Clone, Copy)]
pub(super) struct Port {
    /// Where the line starts or stops: a dot, an edge, or the back of the arrow's head.
    pub at: Point,
    /// Where it crosses the figure's outline.
    pub edge: Point,
    /// The way out of the figure.
    pub out: Vec2,
}

pub(super) struct Ends {
    pub exits: Vec<Port>,
    pub entries: Vec<Port>,
    /// The slot that the arrow leaves, and the figure that holds it.
    pub start: Rect,
    pub source: Rect,
    pub target: Rect,
    pub starts_at_dot: bool,
    /// Whether both ends are whole discs, which a straight line joins best.
    pub are_round: bool,
    /// The space to leave before the target.
    pub head: f64,
}

impl Ends {
    pub fn of(arrow: &Arrow, from: &Figure, to: &Figure) -> Self {
        let slot = arrow.from.slot.and_then(|slot| from.slots.get(slot));
        let starts_at_dot = from.outline == Outline::Box && slot.is_some_and(|slot| slot.text.is_empty());
        let mut exits = ports(from, arrow.from.slot);
        if starts_at_dot {
            exits.iter_mut().for_each(|port| port.at = from.part(arrow.from.slot).center());
        }
        let head = if arrow.head { HEAD_LENGTH + 1.0 } else { 0.0 };
        let mut entries = ports(to, arrow.to.slot);
        entries.iter_mut().for_each(|port| port.at += port.out * head);
        let are_round = from.outline == Outline::Round && to.outline == Outline::Round && from.id != to.id;
        let start = from.part(arrow.from.slot);
        Self { exits, entries, start, source: from.rect, target: to.rect, starts_at_dot, are_round, head }
    }
}

/// The middle of each side of the slot, or of the whole figure, that lies on the figure's outline.
fn ports(figure: &Figure, slot: Option<usize>) -> Vec<Port> {
    let side = |rect: Rect, out: Vec2| rect.center() + Vec2::new(out.x * rect.width(), out.y * rect.height()) / 2.0;
    let on_outline = |part: Rect| {
        let is_outer = move |out: &Vec2| (side(figure.rect, *out) - side(part, *out)).dot(*out) < 3.0;
        DIRECTIONS.into_iter().filter(is_outer).map(move |out| Port { at: side(part, out), edge: side(part, out), out })
    };
    let ports: Vec<_> = on_outline(figure.part(slot)).collect();
    if ports.is_empty() { on_outline(figure.rect).collect() } else { ports }
}

/// Where a ray from the middle of a disc or capsule, towards `towards`, leaves it.
pub(super) fn rim(disc: Rect, towards: Point) -> Point {
    let (radius, straight) = (disc.height() / 2.0, (disc.width() - disc.height()).max(0.0) / 2.0);
    let core = disc.center() + Vec2::new((towards.x - disc.center().x).clamp(-straight, straight), 0.0);
    core + Vec2::from_angle((towards - core).atan2()) * radius
}
