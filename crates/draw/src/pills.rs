//! Fits each pointer into free space beside its target.

use crate::drawing::{Drawing, Pill};
use crate::obstacles::Obstacles;
use crate::route::HEAD_LENGTH;
use crate::text::{Font, clip};
use cellstep_scene::{Pointer, Tone};
use kurbo::{Line, ParamCurve, Point, Rect, Size, Vec2};

const HEIGHT: f64 = 22.0;
const TAIL: f64 = 14.0;

pub(crate) fn place(pointers: &[Pointer], drawing: &mut Drawing, obstacles: &mut Obstacles) {
    for pointer in pointers {
        let Some(target) = drawing.figure(pointer.target).map(|figure| figure.rect) else { continue };
        let name = clip(&pointer.name, 24);
        let size = Size::new((Font::Small.width(&name) + 14.0).ceil().max(HEIGHT + 6.0), HEIGHT);
        let mut best = (f64::INFINITY, Rect::ZERO, Line::new(Point::ZERO, Point::ZERO));
        for (rank, (rect, tail)) in spots(target, size).enumerate() {
            if rank as f64 >= best.0 {
                break;
            }
            let is_blocked = |t| obstacles.boxes.iter().chain(&obstacles.texts).any(|b| b.contains(tail.eval(t)));
            let detour = if [0.2, 0.5, 0.8].into_iter().any(is_blocked) { 400.0 } else { 0.0 };
            let cost = rank as f64 + obstacles.crowding(rect) + detour;
            if cost < best.0 {
                best = (cost, rect, tail);
            }
        }
        let (cost, rect, tail) = best;
        if cost >= 1000.0 && pointer.tone == Tone::Muted {
            continue;
        }
        obstacles.boxes.push(rect);
        obstacles.wires.extend([0.3, 0.7].map(|t| tail.eval(t)));
        let tail = Line::new(tail.p0, tail.p1 - (tail.p1 - tail.p0).normalize() * HEAD_LENGTH);
        drawing.pills.push(Pill { name, rect, tail, tone: pointer.tone });
    }
}

/// Places for a pill round `target`, the best first, each with the line from it to the target.
fn spots(target: Rect, size: Size) -> impl Iterator<Item = (Rect, Line)> {
    let middle = target.center();
    let (left, right) = (Point::new(target.x0, middle.y), Point::new(target.x1, middle.y));
    let below = |fraction: f64| Point::new(target.x0 + target.width() * fraction, target.y1);
    // Where the tail ends, which way the pill lies from there, and which end of the pill it leaves from.
    let ways = [
        (left, Vec2::new(-1.0, 0.0), 1.0),
        (right, Vec2::new(1.0, 0.0), -1.0),
        (below(0.5), Vec2::new(0.0, 1.0), 0.0),
        (below(0.8), Vec2::new(0.0, 1.0), 0.0),
        (below(0.1), Vec2::new(-0.3, 1.0), 1.0),
        (below(0.9), Vec2::new(0.3, 1.0), -1.0),
        (left - Vec2::new(0.0, 8.0), Vec2::new(-1.0, -0.9), 1.0),
        (right - Vec2::new(0.0, 8.0), Vec2::new(1.0, -0.9), -1.0),
        (Point::new(middle.x, target.y0), Vec2::new(0.0, -1.5), 0.0),
    ];
    [1.0, 1.8, 2.8, 4.0, 5.5].into_iter().flat_map(move |distance| {
        ways.into_iter().map(move |(tip, way, end): (Point, Vec2, f64)| {
            let root = tip + way * TAIL * distance;
            let to_centre = if way.y == 0.0 {
                Vec2::new(-end * size.width / 2.0, 0.0)
            } else {
                Vec2::new(-end * (size.width - HEIGHT) / 2.0, way.y.signum() * HEIGHT / 2.0)
            };
            (Rect::from_center_size(root + to_centre, size), Line::new(root, tip))
        })
    })
}
