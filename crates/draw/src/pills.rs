//! Fits each pointer into free space beside its target.

use crate::drawing::{Drawing, Figure, Outline, Pill};
use crate::obstacles::{Course, Obstacles, enters};
use crate::route::{HEAD_LENGTH, straight};
use crate::text::{Align, Font, clip};
use cellstep_machine::{Id, Order};
use cellstep_scene::{Pointer, Tone};
use kurbo::{Line, Point, Rect, Size, Vec2};

const HEIGHT: f64 = 18.0;
const TAIL: f64 = 11.0;
/// The height of a pill that has no room for a tail, and touches its target instead.
const DOCKED_HEIGHT: f64 = 14.0;
/// A place that costs this much covers something, and one that costs less than this is as good as any.
const COVERING: f64 = 1000.0;
const GOOD: f64 = 300.0;

pub(crate) fn place(
    pointers: &[Pointer],
    is_column_heading: &dyn Fn(Id) -> bool,
    drawing: &mut Drawing,
    obstacles: &mut Obstacles,
) {
    let is_twin = |a: &Pointer, b: &Pointer| (a.target, a.tone) == (b.target, b.tone);
    let mut order: Vec<usize> = (0..pointers.len()).collect();
    order.retain(|at| !pointers[..*at].iter().any(|earlier| is_twin(earlier, &pointers[*at])));
    // Those over one table go from the left, so that each can slide away from the one before.
    let column = |id: Id| drawing.figure(id).filter(|_| is_column_heading(id)).map(|it| it.rect.x0 as u32);
    order.order_by_key(|at| (pointers[*at].tone == Tone::Muted, column(pointers[*at].target)));
    // Each pill's target, names and tail.
    let mut placed: Vec<(Id, Vec<String>, Rect)> = Vec::new();
    let heading = |at: &usize| drawing.figure(pointers[*at].target).filter(|it| is_column_heading(it.id));
    let headings: Vec<_> = order.iter().map(|at| heading(at).map(|it| it.rect)).collect();
    for (turn, pointer) in order.into_iter().map(|at| &pointers[at]).enumerate() {
        let Some(target) = drawing.figures.iter_mut().find(|it| it.id == pointer.target) else { continue };
        let mut names: Vec<_> =
            pointers.iter().filter(|it| is_twin(it, pointer)).map(|it| clip(&it.name, 32)).collect();
        let goes_above = is_column_heading(target.id);
        // A long name leaves the next column's pointer its place, if it can.
        let next = headings.get(turn + 1).copied().flatten().filter(|next| goes_above && *next != target.rect);
        let kept = next.map(|next| Rect::new(next.x0, next.y0 - TAIL - HEIGHT, next.x1, next.y0));
        obstacles.texts.extend(kept);
        let mut found = best(&names, pointer.tone, target, goes_above, obstacles);
        if kept.is_some() {
            obstacles.texts.pop();
            let is_near = |pill: &Pill| pill.rect.y1 <= target.rect.y0 && !pill.name.contains('+');
            found = found.filter(is_near).or_else(|| best(&names, pointer.tone, target, goes_above, obstacles));
        }
        // A tag says less than a pointer does, and so at a pinch does a name.
        for align in [Align::End, Align::Start] {
            let label = target.outside.iter().position(|label| label.align == align);
            if let Some(label) = label.filter(|_| found.is_none() && pointer.tone != Tone::Muted) {
                let place = target.outside.remove(label).bounds() + target.rect.origin().to_vec2();
                obstacles.texts.retain(|text| *text != place);
                found = best(&names, pointer.tone, target, goes_above, obstacles);
            }
        }
        // Failing that, it shares a pill of another colour.
        let other = placed.iter().rposition(|it| it.0 == target.id);
        if let Some(other) = other.filter(|_| found.is_none() && pointer.tone != Tone::Muted) {
            let (pill, (_, theirs, tail)) = (drawing.pills.remove(other), placed.remove(other));
            obstacles.boxes.retain(|it| it.0 != pill.rect);
            obstacles.wires.retain(|it| it.reach != tail);
            names.splice(..0, theirs);
            found = best(&names, pill.tone, target, goes_above, obstacles);
        }
        if found.as_ref().is_none_or(|pill| pill.name.contains('+')) {
            target.hint = format!("{} → {}", names.join(", "), target.hint);
        }
        let Some(mut pill) = found else { continue };
        obstacles.boxes.push((pill.rect, pill.rect.inflate(2.0, 2.0)));
        let tail = Course::of(&[straight(pill.tail.p0, pill.tail.p1)]);
        placed.push((target.id, names, tail.reach));
        if pill.tail.p0 != pill.tail.p1 {
            obstacles.wires.push(tail);
            pill.tail.p1 -= (pill.tail.p1 - pill.tail.p0).normalize() * HEAD_LENGTH;
        }
        drawing.pills.push(pill);
    }
}

/// The pill with the most of `names` that has a good place. The last names become a count.
fn best(names: &[String], tone: Tone, target: &Figure, goes_above: bool, obstacles: &Obstacles) -> Option<Pill> {
    let text = |count: usize| match names.len() - count {
        _ if count == 0 => format!("+{}", names.len()),
        0 => names.join(", "),
        more => format!("{} +{more}", names[..count].join(", ")),
    };
    let mut best = None::<(f64, Pill)>;
    for name in (usize::from(tone == Tone::Muted)..=names.len().min(6)).rev().map(text) {
        let size = Size::new((Font::Small.width(&name) + 12.0).ceil().max(HEIGHT + 4.0), HEIGHT);
        let mut spot = cheapest(target.rect, target.outline == Outline::Round, goes_above, size, obstacles);
        if spot.0 >= COVERING {
            spot = docked(target.rect, size.width - 4.0, obstacles).unwrap_or(spot);
        }
        let (cost, rect, tail) = spot;
        if best.as_ref().is_none_or(|best| cost < best.0 && (best.0 >= COVERING || !name.starts_with('+'))) {
            best = Some((cost, Pill { name, rect, tail, tone }));
        }
        if cost < GOOD {
            break;
        }
    }
    best.filter(|best| best.0 < COVERING).map(|(_, pill)| pill)
}

/// A place against a side of `target`.
fn docked(target: Rect, width: f64, obstacles: &Obstacles) -> Option<(f64, Rect, Line)> {
    let lefts = [target.center().x - width / 2.0, target.x0, target.x1 - width];
    let lefts = lefts.into_iter().chain([target.x1 - 24.0, target.x0 + 24.0 - width, target.x1 - 12.0]);
    // An arrow may come down in the middle.
    let lefts = lefts.chain([target.center().x + 5.0, target.center().x - 5.0 - width]);
    let edges = [(target.y1, target.y1 + 1.5), (target.y0, target.y0 - 1.5 - DOCKED_HEIGHT)];
    let spots = edges.into_iter().flat_map(|edge| lefts.clone().map(move |left| (left, edge)));
    let sides = [(target.x1, target.x1 + 1.5), (target.x0, target.x0 + 2.5 - width)].map(|(edge, left)| {
        let touch = Point::new(edge, target.center().y);
        let rect = Rect::from_origin_size((left, touch.y - DOCKED_HEIGHT / 2.0), (width - 4.0, DOCKED_HEIGHT));
        (GOOD - 1.0, rect, Line::new(touch, touch))
    });
    let spots = spots.map(|(left, (edge, top))| {
        let rect = Rect::from_origin_size((left, top), (width, DOCKED_HEIGHT));
        let touch = Point::new(rect.center().x.clamp(target.x0, target.x1), edge);
        (GOOD - 1.0, rect, Line::new(touch, touch))
    });
    spots.chain(sides).find(|(_, rect, _)| obstacles.crowding(*rect) < COVERING)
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
        (above(0.5), up, -1.0),
        (above(0.5), up, 1.0),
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
