//! Coordinates for any graph, by stress majorization (Gansner, Koren and North, "Graph Drawing by Stress
//! Majorization"), starting from classical scaling.
//!
//! It is written out here because a picture must come out the same natively and on wasm. That rules out a random
//! start, and any function but the square root.

use cellstep_machine::Order;
use kurbo::{Point, Vec2};

/// The cost is the square of this. The vertices past it are the least relevant, and are never shown.
const MOST_VERTICES: usize = 64;
const ROUNDS: usize = 40;
/// No two vertices are closer than this.
const CLOSEST: f64 = 0.8;

/// A point for each vertex, or an infinite one for those that are left out.
pub(super) fn embed(neighbours: &[Vec<usize>], ranks: &[u32]) -> Vec<Point> {
    let mut kept: Vec<usize> = (0..neighbours.len()).collect();
    kept.order_by_key(|at| ranks[*at]);
    kept.truncate(MOST_VERTICES);
    kept.order();
    let distances: Vec<Vec<f64>> = kept.iter().map(|from| distances(neighbours, *from, &kept)).collect();
    let across = axis(&distances, None);
    let down = axis(&distances, Some(&across));
    // Twins start at one point, so each vertex is nudged a different way.
    let nudge = |at: usize| Vec2::new((at * 7 % 11) as f64, (at * 5 % 13) as f64) * 0.01;
    let mut points: Vec<_> = (0..kept.len()).map(|at| Point::new(across[at], down[at]) + nudge(at)).collect();
    for round in 0..ROUNDS + 12 {
        for at in 0..points.len() {
            let (mut sum, mut weights) = (Vec2::ZERO, 0.0);
            for other in (0..points.len()).filter(|other| *other != at) {
                let (apart, wanted) = (points[at] - points[other], distances[at][other]);
                let length = apart.length_squared().sqrt().max(1e-6);
                if round < ROUNDS {
                    let weight = 1.0 / (wanted * wanted);
                    (sum, weights) =
                        (sum + (points[other].to_vec2() + apart * (wanted / length)) * weight, weights + weight);
                } else if length < CLOSEST {
                    let push = apart * ((CLOSEST - length) / length * 0.55);
                    (points[at], points[other]) = (points[at] + push, points[other] - push);
                }
            }
            points[at] = if weights > 0.0 { (sum / weights).to_point() } else { points[at] };
        }
    }
    let mut all = vec![Point::new(f64::INFINITY, f64::INFINITY); neighbours.len()];
    kept.into_iter().zip(points).for_each(|(at, point)| all[at] = point);
    all
}

fn distances(neighbours: &[Vec<usize>], from: usize, to: &[usize]) -> Vec<f64> {
    let (mut steps, mut reached) = (vec![None; neighbours.len()], vec![from]);
    steps[from] = Some(0.0);
    for turn in 0.. {
        let Some(&at) = reached.get(turn) else { break };
        for &next in &neighbours[at] {
            if steps[next].is_none() {
                steps[next] = steps[at].map(|distance: f64| distance + 1.0);
                reached.push(next);
            }
        }
    }
    to.iter().map(|at| steps[*at].unwrap_or(1.0)).collect()
}

/// The direction in which the vertices spread most, at right angles to `first`, by power iteration.
fn axis(distances: &[Vec<f64>], first: Option<&[f64]>) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let step = if first.is_some() { 5 } else { 3 };
    let (mut axis, mut length): (Vec<f64>, _) =
        ((0..distances.len()).map(|at| (at * step % 7) as f64 + at as f64 * 0.1).collect(), 1.0);
    for round in 0..=ROUNDS / 2 {
        if round > 0 {
            axis =
                distances.iter().map(|row| row.iter().zip(&axis).map(|(far, x)| -0.5 * far * far * x).sum()).collect();
        }
        let mean = axis.iter().sum::<f64>() / axis.len() as f64;
        axis.iter_mut().for_each(|x| *x -= mean);
        if let Some(first) = first {
            let along = dot(&axis, first) / dot(first, first).max(1e-9);
            axis.iter_mut().zip(first).for_each(|(x, other)| *x -= along * other);
        }
        length = dot(&axis, &axis).sqrt().max(1e-9);
        axis.iter_mut().for_each(|x| *x /= length);
    }
    // The first vertex goes to the top left.
    let scale = length.sqrt() * if axis[0] > 0.0 { -1.0 } else { 1.0 };
    axis.into_iter().map(|x| x * scale).collect()
}
