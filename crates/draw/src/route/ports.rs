//! The points at which an arrow may leave one figure and reach another.

use super::HEAD_LENGTH;
use crate::drawing::{Compartment, Figure, Outline};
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
    /// How much less natural it is than the middle of a side.
    pub toll: f64,
}

pub(super) struct Ends {
    pub exits: Vec<Port>,
    pub entries: Vec<Port>,
    /// The slot that the arrow leaves, and the figure that holds it.
    pub start: Rect,
    pub source: Rect,
    pub target: Rect,
    pub starts_at_dot: bool,
    /// Whether it is an edge between vertices, which a straight line makes best.
    pub are_round: bool,
    /// The space to leave before the target.
    pub head: f64,
}

impl Ends {
    pub fn of(arrow: &Arrow, from: &Figure, to: &Figure) -> Self {
        let mut exits = ports(from, arrow.from.slot);
        let starts_at_dot = starts_at_dot(arrow, from);
        if starts_at_dot {
            exits.iter_mut().for_each(|port| port.at = from.part(arrow.from.slot).center());
        }
        let head = if arrow.head { HEAD_LENGTH + 1.0 } else { 0.0 };
        let is_dot = |slot: &Compartment| slot.text.is_empty() && slot.rect.x0 > 0.0;
        let mut entries = ports(to, arrow.to.slot);
        if arrow.to.slot.is_none() && to.outline != Outline::Round {
            entries.extend(side_doors(to, from.part(arrow.from.slot).center()));
        }
        // A head would meet the arrow that leaves the last slot.
        let has_arrow_out = to.outline == Outline::Box && to.slots.len() > 1 && to.slots.last().is_some_and(is_dot);
        entries.retain(|port| !(has_arrow_out && arrow.to.slot.is_none() && port.out == RIGHT));
        entries.iter_mut().for_each(|port| port.at += port.out * head);
        let are_round = from.id != to.id
            && [from, to].iter().all(|it| it.outline == Outline::Round || it.outline == Outline::Fold && !arrow.head);
        let start = from.part(arrow.from.slot);
        Self { exits, entries, start, source: from.rect, target: to.rect, starts_at_dot, are_round, head }
    }
}

/// Whether an arrow leaves an empty slot, and so from a dot in its middle.
pub(super) fn starts_at_dot(arrow: &Arrow, from: &Figure) -> bool {
    let slot = arrow.from.slot.and_then(|slot| from.slots.get(slot));
    matches!(from.outline, Outline::Box | Outline::Tile) && slot.is_some_and(|slot| slot.text.is_empty())
}

/// More ways into a box: straight on from `source`, and near each end of its top and bottom.
fn side_doors(figure: &Figure, source: Point) -> Vec<Port> {
    let rect = figure.rect;
    let door = |x: f64, y: f64, out: Vec2, toll: f64| Port { at: Point::new(x, y), edge: Point::new(x, y), out, toll };
    let mut doors = Vec::new();
    if (source.y - rect.center().y).abs() < 6.0 {
        doors.push(door(rect.x0, source.y, -RIGHT, 0.0));
    }
    let is_over_fold = figure.outline == Outline::Fold && (rect.x0 + 12.0..rect.x1 - 12.0).contains(&source.x);
    if is_over_fold || (source.x - figure.part(Some(0)).center().x).abs() < 1.5 {
        doors.push(door(source.x, rect.y0, -DOWN, 0.0));
    }
    for x in [rect.x0 + 9.0, rect.x1 - 9.0, figure.part(Some(0)).center().x] {
        doors.extend([door(x, rect.y0, -DOWN, 100.0), door(x, rect.y1, DOWN, 100.0)]);
    }
    doors.extend([rect.y0 + 5.0, rect.y1 - 5.0].map(|y| door(rect.x0, y, -RIGHT, 30.0)));
    doors
}

/// The middle of each side of the slot, or of the whole figure, that lies on the figure's outline.
fn ports(figure: &Figure, slot: Option<usize>) -> Vec<Port> {
    let side = |rect: Rect, out: Vec2| rect.center() + Vec2::new(out.x * rect.width(), out.y * rect.height()) / 2.0;
    let on_outline = |part: Rect| {
        let is_outer = move |out: &Vec2| (side(figure.rect, *out) - side(part, *out)).dot(*out) < 3.0;
        DIRECTIONS.into_iter().filter(is_outer).map(move |out| Port {
            at: side(part, out),
            edge: side(part, out),
            out,
            toll: 0.0,
        })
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
