//! The best of the simple ways between two figures: a line, a curve, or a path with one or two corners.

use super::ports::{DOWN, Ends, Port, RIGHT, rim};
use crate::obstacles::{Course, Obstacles, enters};
use cellstep_machine::Order;
use kurbo::{CubicBez, Point, Vec2};

/// Costs are in pixels of extra length.
const CROSSING: f64 = 400.0;
const CORNER_RADIUS: f64 = 12.0;

/// A way that touches no box and no text.
pub(super) struct Route {
    pub curves: Vec<CubicBez>,
    pub course: Course,
    /// How many arrows it crosses or runs along.
    pub crossings: usize,
}

impl Route {
    pub fn new(curves: Vec<CubicBez>, ends: &Ends, obstacles: &Obstacles) -> Self {
        let course = Course::of(&curves).with_head(ends.head);
        let (crossings, together) = obstacles.meetings(&course);
        Self { curves, course, crossings: crossings + usize::from(together > 34.0) }
    }
}

pub(super) fn best(ends: &Ends, obstacles: &Obstacles) -> Option<Route> {
    let mut best: Option<(f64, Route)> = None;
    // Most arrows are straight, and are spared the search.
    for is_direct in [true, false] {
        let mut candidates =
            if ends.are_round { between_discs(ends, is_direct) } else { between_ports(ends, is_direct) };
        candidates.order_by(|a, b| a.0.total_cmp(&b.0));
        for (cost, curves) in candidates {
            if best.as_ref().is_some_and(|best| cost >= best.0) {
                break;
            }
            let course = Course::of(&curves).with_head(ends.head);
            if is_clear(&course, ends, obstacles) {
                let (crossings, together) = obstacles.meetings(&course);
                let cost = cost + CROSSING * crossings as f64 + 4.0 * together;
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, Route { curves, course, crossings: crossings + usize::from(together > 34.0) }));
                }
            }
        }
        if best.as_ref().is_some_and(|(_, route)| route.crossings == 0) {
            break;
        }
    }
    best.map(|(_, route)| route)
}

/// A straight line, or else wider and wider bows.
pub(super) fn between_discs(ends: &Ends, is_direct: bool) -> Vec<(f64, Vec<CubicBez>)> {
    let (from, to) = (ends.source.center(), ends.target.center());
    let across = Vec2::from_angle((to - from).atan2()).turn_90();
    let bow = |bow: &f64| {
        let apex = from.midpoint(to) + across * *bow;
        let (start, end) = (rim(ends.source, apex), rim(ends.target, apex));
        let end = end + Vec2::from_angle((apex - end).atan2()) * ends.head;
        let curve = if *bow == 0.0 {
            straight(start, end)
        } else {
            CubicBez::new(start, start.lerp(apex, 0.67), end.lerp(apex, 0.67), end)
        };
        (bow.abs(), vec![curve])
    };
    let bows: &[f64] = if is_direct { &[0.0] } else { &[28.0, -28.0, 60.0, -60.0, 100.0, -100.0, 150.0, -150.0] };
    bows.iter().map(bow).collect()
}

fn between_ports(ends: &Ends, is_direct: bool) -> Vec<(f64, Vec<CubicBez>)> {
    let mut candidates = Vec::new();
    for exit in &ends.exits {
        for entry in ends.entries.iter().filter(|entry| entry.edge != exit.edge) {
            let span = entry.at - exit.edge;
            let (ahead, aside) = (span.dot(exit.out), span.cross(exit.out).abs());
            let faces = exit.out == -entry.out && ahead > 2.0;
            let cost = ahead.abs() + aside + awkwardness(exit, entry, faces) + entry.toll;
            let mut path =
                |toll: f64, corners: &[Point]| candidates.push((cost + toll, rounded(exit.at, corners, entry.at)));
            // The two corners of a way that goes out this far, and then across.
            let across_at = |depth: f64| [exit.edge + exit.out * depth, entry.at + exit.out * (depth - ahead)];
            let is_straight = faces && aside < 0.6 && entry.toll == 0.0;
            match () {
                _ if is_straight && is_direct => path(-20.0, &[]),
                _ if is_straight || is_direct => {}
                _ if faces => {
                    for (toll, depth) in [(30.0, ahead - 15.0), (32.0, 9.0), (34.0, ahead - 21.0), (36.0, ahead / 2.0)]
                    {
                        if aside > 20.0 && depth > 5.0 && depth < ahead - 3.0 {
                            path(toll, &across_at(depth));
                        }
                    }
                    // The way back to the start of a line would cut through the room that is kept for pointers.
                    let goes_back = exit.at.x > ends.source.center().x + 1.0 && entry.at.x < ends.source.x0;
                    let flat = if aside > 5.0 * ahead || goes_back { 60.0 } else { 0.0 };
                    for (lead, stem) in
                        [(0.0, 0.0), (0.0, 11.0), (14.0, 11.0)].into_iter().filter(|it| it.0 + it.1 + 6.0 < ahead)
                    {
                        let (start, end) = (exit.edge + exit.out * lead, entry.at + entry.out * stem);
                        let pull = exit.out * (ahead - stem - lead) * 0.55;
                        let swerve = CubicBez::new(start, start + pull, end - pull, end);
                        let curves = [straight(exit.at, start), swerve, straight(end, entry.at)];
                        let curves = curves.into_iter().filter(|curve| curve.p0 != curve.p3).collect();
                        candidates.push((cost + flat + (stem + lead) / 4.0, curves));
                    }
                }
                _ if exit.out == entry.out => {
                    for depth in [8.0, 16.0, 24.0, 34.0] {
                        path(40.0 + 2.0 * depth, &across_at(ahead.max(4.0) + depth));
                    }
                }
                _ if exit.out != -entry.out && ahead > 6.0 && span.dot(entry.out) < -4.0 => {
                    path(10.0, &across_at(ahead)[..1])
                }
                _ => {}
            }
        }
    }
    candidates
}

/// Lists read best left to right and trees top to bottom, even where another way is a little shorter.
fn awkwardness(exit: &Port, entry: &Port, faces: bool) -> f64 {
    match exit.out {
        DOWN if faces => 0.0,
        DOWN if entry.out == -RIGHT => 20.0,
        RIGHT if faces => 70.0,
        _ => 100.0,
    }
}

/// Whether `course` stays on the page and off every box and text.
pub(super) fn is_clear(course: &Course, ends: &Ends, obstacles: &Obstacles) -> bool {
    let is_hit = |(outline, margin): &(kurbo::Rect, kurbo::Rect)| match *outline {
        _ if !course.reach.overlaps(*margin) => false,
        // It may run through the slot that it starts in, but not come back.
        rect if rect == ends.source && !ends.are_round => {
            let outside = course.pieces.iter().skip_while(|piece| ends.start.inflate(0.5, 0.5).contains(piece.p0));
            outside.into_iter().any(|piece| enters(*piece, rect.inflate(-1.0, -1.0)))
        }
        rect if rect == ends.source || rect == ends.target => {
            !ends.are_round && course.enters(rect.inflate(-1.0, -1.0))
        }
        _ => course.enters(*margin),
    };
    obstacles.page.contains_rect(course.reach.inflate(2.0, 2.0))
        && !obstacles.boxes.iter().any(is_hit)
        && !obstacles.texts.iter().any(|text| course.enters(text.inflate(2.0, 2.0)))
}

pub(crate) fn straight(from: Point, to: Point) -> CubicBez {
    CubicBez::new(from, from.lerp(to, 0.33), from.lerp(to, 0.67), to)
}

/// Straight legs through `corners`, with each corner rounded off.
pub(super) fn rounded(start: Point, corners: &[Point], end: Point) -> Vec<CubicBez> {
    let mut curves = Vec::new();
    let (mut pen, mut previous) = (start, start);
    for (corner, next) in corners.iter().zip(corners.iter().skip(1).chain([&end])) {
        let radius = CORNER_RADIUS.min(corner.distance(previous) / 2.0).min(corner.distance(*next) / 2.0);
        let towards = |other: Point| corner.lerp(other, radius / corner.distance(other).max(0.01));
        let (before, after) = (towards(previous), towards(*next));
        curves.extend([
            straight(pen, before),
            CubicBez::new(before, before.lerp(*corner, 0.8), after.lerp(*corner, 0.8), after),
        ]);
        (pen, previous) = (after, *corner);
    }
    curves.push(straight(pen, end));
    curves
}
