//! Fits each pointer into free space beside its target.

use crate::drawing::{Drawing, Outline, Pill};
use crate::obstacles::{Course, Obstacles, enters};
use crate::route::{HEAD_LENGTH, straight};
use crate::text::{Font, clip};
use cellstep_machine::Id;
use cellstep_scene::{Pointer, Tone};
use kurbo::{Line, Point, Rect, Size, Vec2};

const HEIGHT: f64 = 18.0;
const TAIL: f64 = 11.0;

pub(crate) fn place(
    pointers: &[Pointer],
    is_column_heading: &dyn Fn(Id) -> bool,
    drawing: &mut Drawing,
    obstacles: &mut Obstacles,
) {
    let is_twin = |a: &Pointer, b: &Pointer| (a.target, a.tone) == (b.target, b.tone);
    for (at, pointer) in pointers.iter().enumerate() {
        let Some(target) = drawing.figure(pointer.target) else { continue };
        if pointers[..at].iter().any(|earlier| is_twin(earlier, pointer)) {
            continue;
        }
        let names: Vec<_> =
            pointers[at..].iter().filter(|it| is_twin(it, pointer)).map(|it| clip(&it.name, 32)).collect();
        // Where all the names do not fit, the last ones become a count, and the target's hint gives them.
        let text = |count: usize| match names.len() - count {
            _ if count == 0 => format!("+{}", names.len()),
            0 => names.join(", "),
            more => format!("{} +{more}", names[..count].join(", ")),
        };
        let mut best = None::<(f64, String, Rect, Line)>;
        for name in (usize::from(pointer.tone == Tone::Muted)..=names.len().min(6)).rev().map(text) {
            let size = Size::new((Font::Small.width(&name) + 12.0).ceil().max(HEIGHT + 4.0), HEIGHT);
            let (cost, rect, tail) =
                cheapest(target.rect, target.outline == Outline::Round, is_column_heading(target.id), size, obstacles);
            if best.as_ref().is_none_or(|best| cost < best.0 && (best.0 >= 1000.0 || !name.starts_with('+'))) {
                best = Some((cost, name, rect, tail));
            }
            if cost < 300.0 {
                break;
            }
        }
        let Some((_, name, rect, tail)) = best.filter(|best| best.0 < 1000.0) else {
            continue;
        };
        if let Some(target) = drawing.figures.iter_mut().find(|it| it.id == pointer.target && name.contains('+')) {
            target.hint = format!("{} → {}", names.join(", "), target.hint);
        }
        obstacles.boxes.push((rect, rect.inflate(2.0, 2.0)));
        obstacles.wires.push(Course::of(&[straight(tail.p0, tail.p1)]));
        let tail = Line::new(tail.p0, tail.p1 - (tail.p1 - tail.p0).normalize() * HEAD_LENGTH);
        drawing.pills.push(Pill { name, rect, tail, tone: pointer.tone });
    }
}

fn cheapest(target: Rect, is_round: bool, goes_above: bool, size: Size, obstacles: &Obstacles) -> (f64, Rect, Line) {
    let mut best = (f64::INFINITY, Rect::ZERO, Line::new(Point::ZERO, Point::ZERO));
    for (rank, (rect, tail)) in spots(target, is_round, size, obstacles.page).enumerate() {
        if rank as f64 >= best.0 {
            break;
        }
        let mut cost =
            rank as f64 + obstacles.crowding(rect) + if goes_above && rect.y1 > target.y0 { 200.0 } else { 0.0 };
        if cost < best.0 {
            let others = obstacles.boxes.iter().map(|it| &it.0).filter(|it| **it != target);
            let is_blocked = others.chain(&obstacles.texts).chain(&obstacles.rules).any(|it| enters(tail, *it));
            let (crossings, together) = obstacles.meetings(&Course::of(&[straight(tail.p0, tail.p1)]));
            cost += if is_blocked { 1000.0 } else { 0.0 } + if crossings > 0 || together > 1.0 { 400.0 } else { 0.0 };
        }
        if cost < best.0 {
            best = (cost, rect, tail);
        }
    }
    best
}

/// Places for a pill round `target`, the best first, each with the line from it to the target.
fn spots(target: Rect, is_round: bool, size: Size, page: Rect) -> impl Iterator<Item = (Rect, Line)> {
    let middle = target.center();
    let (left, right) = (Point::new(target.x0, middle.y), Point::new(target.x1, middle.y));
    let x = |fraction: f64| if is_round { middle.x } else { target.x0 + target.width() * fraction };
    let (below, above) = (|fraction| Point::new(x(fraction), target.y1), |fraction| Point::new(x(fraction), target.y0));
    let (down, up, corner) = (Vec2::new(0.0, 0.85), Vec2::new(0.0, -1.0), Vec2::new(0.0, 8.0));
    // Where the tail ends, which way the pill lies from there, and which end of the pill it leaves from.
    let ways = [
        (left, Vec2::new(-1.2, 0.0), 1.0),
        (below(0.5), down, 0.0),
        (right, Vec2::new(1.2, 0.0), -1.0),
        (below(0.25), down, 1.0),
        (below(0.75), down, -1.0),
        (below(0.5), down, -1.0),
        (below(0.5), down, 1.0),
        (above(0.5), up, 0.0),
        (above(0.85), up, -1.0),
        (below(0.05), down, 1.0),
        (below(0.95), down, -1.0),
        (left - corner, Vec2::new(-1.0, -0.9), 1.0),
        (right - corner, Vec2::new(1.0, -0.9), -1.0),
        (left + corner, Vec2::new(-1.0, 0.9), 1.0),
        (right + corner, Vec2::new(1.0, 0.9), -1.0),
    ];
    [1.0, 1.9, 3.1, 4.2, 5.5, 7.5].into_iter().flat_map(move |distance| {
        ways.into_iter().map(move |(tip, way, end): (Point, Vec2, f64)| {
            let root = tip + way * TAIL * distance;
            if way.y == 0.0 {
                return (
                    Rect::from_center_size(root - Vec2::new(end * size.width / 2.0, 0.0), size),
                    Line::new(root, tip),
                );
            }
            let slack = (size.width - HEIGHT) / 2.0;
            // A pill slides along its tail's end to stay on the page.
            let x = (root.x - end * slack).min(page.x1 - size.width / 2.0 - 2.0).max(size.width / 2.0 + 2.0);
            let centre = (x.clamp(root.x - slack, root.x + slack), root.y + way.y.signum() * HEIGHT / 2.0);
            (Rect::from_center_size(centre, size), Line::new(root, tip))
        })
    })
}
