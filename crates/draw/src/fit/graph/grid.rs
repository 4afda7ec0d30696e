//! Finds the rows and columns of a graph that is made of squares.

use cellstep_machine::Order;
use kurbo::Point;

type Spot = (i32, i32);

/// Whole coordinates in which every edge is 1 long, if there are any that its squares lead to. The first vertex is
/// towards the top left, and the second in its row if it can be.
pub(super) fn embed(neighbours: &[Vec<usize>]) -> Option<Vec<Point>> {
    if neighbours.iter().any(|around| around.len() > 4) {
        return None;
    }
    // The other two corners of each square on the edge from `a` to `b`.
    let squares = |a: usize, b: usize| {
        let pairs = neighbours[a].iter().flat_map(move |c| neighbours[b].iter().map(move |d| (*c, *d)));
        pairs.filter(move |(c, d)| *c != b && *d != a && neighbours[*c].contains(d))
    };
    let edges = || (0..neighbours.len()).flat_map(|a| neighbours[a].iter().map(move |b| (a, *b)));
    let (a, b) = edges().find(|(a, b)| squares(*a, *b).next().is_some())?;
    let mut spots: Vec<Option<Spot>> = vec![None; neighbours.len()];
    (spots[a], spots[b]) = (Some((0, 0)), Some((1, 0)));
    let mut pending = vec![(a, b)];
    while let Some((a, b)) = pending.pop() {
        for (c, d) in squares(a, b) {
            let (from, to) = spots[a].zip(spots[b])?;
            if spots[c].is_some() && spots[d].is_some() {
                continue;
            }
            let sides = [1, -1].map(|side| (side * (from.1 - to.1), side * (to.0 - from.0)));
            let corners = sides.map(|(x, y)| [(from.0 + x, from.1 + y), (to.0 + x, to.1 + y)]);
            let can_take =
                |vertex: usize, spot: Spot| spots[vertex].map_or(!spots.contains(&Some(spot)), |own| own == spot);
            let [near, far] = corners.into_iter().find(|[near, far]| can_take(c, *near) && can_take(d, *far))?;
            (spots[c], spots[d]) = (Some(near), Some(far));
            pending.extend([(a, c), (b, d), (c, d)]);
        }
    }
    // A window on a large grid has a ragged edge: each vertex there goes straight on from its neighbour.
    for (a, b) in edges().filter(|(_, b)| neighbours[*b].len() == 1) {
        let (x, y) = spots[a]?;
        let mut ways = [(1, 0), (0, 1), (-1, 0), (0, -1)];
        ways.order_by_key(|way| !spots.contains(&Some((x - way.0, y - way.1))));
        spots[b] = ways.into_iter().map(|way| Some((x + way.0, y + way.1))).find(|spot| !spots.contains(spot))?;
    }
    let spots: Vec<Spot> = spots.into_iter().collect::<Option<_>>()?;
    if edges().any(|(a, b)| spots[a].0.abs_diff(spots[b].0) + spots[a].1.abs_diff(spots[b].1) != 1) {
        return None;
    }
    let away = |axis: fn(&Spot) -> i32| {
        if spots.iter().map(|spot| axis(spot) - axis(&spots[0])).sum::<i32>() < 0 { -1 } else { 1 }
    };
    let (across, down, is_turned) = (away(|spot| spot.0), away(|spot| spot.1), spots[0].0 == spots[1].0);
    let point = |spot: &Spot| (f64::from(spot.0 * across), f64::from(spot.1 * down));
    Some(spots.iter().map(point).map(|(x, y)| if is_turned { Point::new(y, x) } else { Point::new(x, y) }).collect())
}
