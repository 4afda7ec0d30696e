//! The best single curve between two figures.

use super::ports::{DOWN, Ends, Port, RIGHT, rim};
use crate::drawing::trace;
use crate::obstacles::Obstacles;
use kurbo::{CubicBez, ParamCurve, ParamCurveExtrema, Point, Rect, Vec2};

/// Costs are in pixels of extra length.
const CROSSING_TEXT: f64 = 90.0;
const HIDING_A_WIRE: f64 = 150.0;

/// The cheapest curve that crosses no box, and `true`; or else the cheapest of all, and `false`.
/// `middles` are the midpoints of earlier curves, which a new one should not lie on.
pub(super) fn best(ends: &Ends, obstacles: &Obstacles, middles: &[Point]) -> (CubicBez, bool) {
    let mut candidates = if ends.are_round { between_discs(ends) } else { between_ports(ends) };
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut best = (f64::INFINITY, candidates[0].1);
    for (cost, curve) in candidates {
        if cost >= best.0 {
            break;
        }
        let hides = middles.iter().any(|middle| middle.distance(curve.eval(0.5)) < 6.0);
        let cost = cost + crossings(curve, ends, obstacles) + if hides { HIDING_A_WIRE } else { 0.0 };
        if cost < best.0 {
            best = (cost, curve);
        }
    }
    (best.1, best.0.is_finite())
}

/// A straight line, and then wider and wider bows.
fn between_discs(ends: &Ends) -> Vec<(f64, CubicBez)> {
    let (from, to) = (ends.source.center(), ends.target.center());
    let across = Vec2::from_angle((to - from).atan2()).turn_90();
    let bow = |bow: f64| {
        let apex = from.midpoint(to) + across * bow;
        let (start, end) = (rim(ends.source, apex), rim(ends.target, apex));
        let end = end + Vec2::from_angle((apex - end).atan2()) * ends.head;
        (bow.abs(), CubicBez::new(start, start.lerp(apex, 0.67), end.lerp(apex, 0.67), end))
    };
    [0.0, 28.0, -28.0, 60.0, -60.0, 100.0, -100.0, 150.0, -150.0].map(bow).into()
}

fn between_ports(ends: &Ends) -> Vec<(f64, CubicBez)> {
    let mut candidates = Vec::new();
    for exit in &ends.exits {
        for entry in ends.entries.iter().filter(|entry| entry.edge != exit.edge) {
            let span = entry.at - exit.at;
            let (ahead, behind) = (span.dot(exit.out), -span.dot(entry.out));
            let inside = exit.at.distance(exit.edge);
            for (looseness, (pull, swing)) in [(0.5, 26.0), (0.85, 48.0), (1.0, 84.0)].into_iter().enumerate() {
                // A port that faces away from the other end must first swing clear of its own figure.
                let handle = |gap: f64, least: f64| if gap > least { gap * pull } else { least + swing };
                let overshoot = if exit.out == entry.out { swing } else { 0.0 };
                let first = exit.at + exit.out * (handle(ahead, inside) + if ahead > inside { overshoot } else { 0.0 });
                let second = entry.at + entry.out * (handle(behind, 0.0) + if behind > 0.0 { overshoot } else { 0.0 });
                let hull = exit.at.distance(first) + first.distance(second) + second.distance(entry.at);
                let cost = (hull + span.hypot()) / 2.0 + awkwardness(exit, entry) + 12.0 * looseness as f64;
                candidates.push((cost, CubicBez::new(exit.at, first, second, entry.at)));
            }
        }
    }
    candidates
}

/// Lists read best left to right and trees top to bottom, even where another way is a little shorter.
fn awkwardness(exit: &Port, entry: &Port) -> f64 {
    let faces = exit.out == -entry.out && (entry.edge - exit.edge).dot(exit.out) > 12.0;
    match exit.out {
        DOWN if faces => 0.0,
        RIGHT if faces => 70.0,
        _ => 100.0,
    }
}

/// The cost of the text that `curve` crosses, or infinity if it crosses a box or leaves the page.
fn crossings(curve: CubicBez, ends: &Ends, obstacles: &Obstacles) -> f64 {
    let reach = curve.bounding_box().inflate(4.0, 4.0);
    if !obstacles.page.contains_rect(reach) {
        return f64::INFINITY;
    }
    // A curve may run through the slot that it starts in, but not through that slot's neighbours.
    let points: Vec<_> = trace(&[curve]).skip_while(|point| ends.start.inflate(0.5, 0.5).contains(*point)).collect();
    let is_crossed = |rect: Rect| rect.overlaps(reach) && points.iter().any(|point| rect.contains(*point));
    let is_hit = |rect: &Rect| match *rect == ends.source || *rect == ends.target {
        true => !ends.are_round && is_crossed(rect.inflate(-1.0, -1.0)),
        false => is_crossed(rect.inflate(4.0, 4.0)),
    };
    if obstacles.boxes.iter().any(is_hit) {
        return f64::INFINITY;
    }
    CROSSING_TEXT * obstacles.texts.iter().filter(|text| is_crossed(**text)).count() as f64
}
