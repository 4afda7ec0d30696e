//! Tells what shape each connected part of a graph has. A part with few cycles is laid out as a tree, and any other
//! gets coordinates.

mod grid;
mod placing;
mod stress;

use super::forest::{Forest, Tie};
use cellstep_machine::Order;
use cellstep_scene::{Area, Lean, Shape, Way};
use kurbo::Point;

/// A cycle shorter than this is a detail of a term, and not a ring.
const SHORTEST_RING_IN_A_TERM: usize = 4;
const SHORTEST_CHAIN_IN_A_TERM: usize = 5;

/// A part of a graph that is no tree.
pub(super) struct Embedding {
    /// All of it. The first is the one that the forest reaches first.
    pub members: Vec<usize>,
    /// Its vertices, with coordinates in which an edge is about 1 long. A ring's go round it, and have none.
    vertices: Vec<(usize, Point)>,
    /// Each leaf with the vertex that it hangs from, as an index into `vertices`.
    leaves: Vec<(usize, usize)>,
    /// By the same indices.
    neighbours: Vec<Vec<usize>>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Ring,
    Grid,
    Other,
}

/// Gives the trees of a graph their links in `forest`, and returns its other parts.
#[inline(never)] // The site leaves it out of a first visit, by name.
pub(super) fn analyse(area: &Area, forest: &mut Forest, ties: &[Tie]) -> Vec<Embedding> {
    let count = area.things.len();
    // Each link as both of its ends see it, and whether that end is the one that points.
    let mut incident: Vec<Vec<(Tie, bool)>> = vec![Vec::new(); count];
    for tie in ties {
        if incident[tie.from].iter().all(|(known, _)| known.to != tie.to) {
            incident[tie.from].push((*tie, true));
            incident[tie.to].push((Tie { from: tie.to, slot: None, to: tie.from, way: tie.way }, false));
        }
    }
    let is_leaf = |at: usize| {
        let is_small = |at: usize| area.things[at].node.shape == Shape::Tile && incident[at].len() == 1;
        is_small(at) && !is_small(incident[at][0].0.to)
    };
    let (mut embeddings, mut is_seen) = (Vec::new(), vec![false; count]);
    for first in 0..count {
        if std::mem::replace(&mut is_seen[first], true) {
            continue;
        }
        let mut members = vec![first];
        for turn in 0.. {
            let Some(&at) = members.get(turn) else { break };
            members.extend(
                incident[at].iter().map(|(tie, _)| tie.to).filter(|to| !std::mem::replace(&mut is_seen[*to], true)),
            );
        }
        members.order();
        let core: Vec<_> = members.iter().copied().filter(|at| !is_leaf(*at)).collect();
        let around =
            |at: &usize| incident[*at].iter().filter_map(|(tie, _)| core.binary_search(&tie.to).ok()).collect();
        let neighbours: Vec<Vec<usize>> = core.iter().map(around).collect();
        let edges = neighbours.iter().map(Vec::len).sum::<usize>() / 2;
        let is_path = neighbours.iter().all(|around| around.len() <= 2);
        let is_pointed_at = |at: usize| incident[at].iter().any(|(tie, points)| !points && tie.way != Way::Edge);
        let loose = core
            .iter()
            .flat_map(|at| &incident[*at])
            .filter(|(tie, _)| tie.way == Way::Edge && !is_leaf(tie.to))
            .count()
            / 2;
        let root = members
            .iter()
            .copied()
            .find(|at| !is_pointed_at(*at) && incident[*at].iter().any(|(tie, _)| tie.way != Way::Edge));
        let is_term =
            root.is_some() && 3 * loose <= core.len() && 4 * (edges + 1).saturating_sub(core.len()) <= core.len();

        let coordinates = match () {
            _ if edges < core.len() => None,
            _ if is_path && (!is_term || core.len() >= SHORTEST_RING_IN_A_TERM) => Some((Kind::Ring, Vec::new())),
            _ => match grid::embed(&neighbours) {
                Some(points) if edges > core.len() || !is_term => Some((Kind::Grid, points)),
                _ if is_term => None,
                _ => Some((
                    Kind::Other,
                    stress::embed(&neighbours, &core.iter().map(|at| area.things[*at].rank).collect::<Vec<_>>()),
                )),
            },
        };
        let Some((kind, points)) = coordinates else {
            let end = (0..core.len()).find(|at| is_path && neighbours[*at].len() < 2).map(|at| core[at]);
            // A term is a chain too, if it never branches and is long.
            let is_at_an_end = |root: &usize| {
                let vertex = if is_leaf(*root) { incident[*root][0].0.to } else { *root };
                core.binary_search(&vertex).is_ok_and(|at| neighbours[at].len() < 2)
            };
            let head = root.filter(|root| loose == 0 && core.len() >= SHORTEST_CHAIN_IN_A_TERM && is_at_an_end(root));
            let is_chain = is_path && (loose > 0 || root.is_none() || head.is_some()) && core.len() > 1;
            let root = if is_chain { head.or(end) } else { root }.or(core.first().copied()).unwrap_or(first);
            span(root, &incident, forest, &|tie, points| match tie.way {
                _ if is_chain && !is_leaf(tie.to) => Way::Next,
                Way::Next | Way::Child(_) if points => tie.way,
                _ => Way::Child(Lean::None),
            });
            continue;
        };
        let mut order: Vec<usize> = (0..core.len()).collect();
        if kind == Kind::Ring {
            // A ring that does not fit is a list with one edge back.
            let onward = |at: usize| {
                incident[core[at]].iter().find(|(tie, points)| *points && tie.way != Way::Edge && !is_leaf(tie.to))
            };
            order[1] = onward(0).and_then(|(tie, _)| core.binary_search(&tie.to).ok()).unwrap_or(neighbours[0][0]);
            for at in 2..core.len() {
                order[at] = neighbours[order[at - 1]].iter().copied().find(|it| *it != order[at - 2]).unwrap_or(0);
            }
            order.windows(2).for_each(|pair| {
                forest.take(Tie { from: core[pair[0]], slot: None, to: core[pair[1]], way: Way::Next })
            });
        }
        let place = |at: usize| order.iter().position(|it| *it == at).unwrap_or(0);
        let mut leaves = Vec::new();
        for (vertex, at) in order.iter().enumerate() {
            for (tie, _) in incident[core[*at]].iter().filter(|(tie, _)| is_leaf(tie.to)) {
                leaves.push((tie.to, vertex));
                if kind == Kind::Ring {
                    forest.take(Tie { way: Way::Child(Lean::None), ..*tie });
                }
            }
        }
        if kind == Kind::Ring {
            members.retain(|at| *at != core[0]);
            members.insert(0, core[0]);
        }
        embeddings.push(Embedding {
            members,
            vertices: order.iter().map(|at| (core[*at], points.get(*at).copied().unwrap_or_default())).collect(),
            leaves,
            neighbours: order.iter().map(|at| neighbours[*at].iter().map(|it| place(*it)).collect()).collect(),
            kind,
        });
    }
    embeddings
}

/// Hangs a connected part from `root`, going against or across the links' direction only where nothing else leads on.
fn span(root: usize, incident: &[Vec<(Tie, bool)>], forest: &mut Forest, way: &dyn Fn(Tie, bool) -> Way) {
    let mut is_reached = vec![false; incident.len()];
    is_reached[root] = true;
    let (mut along, mut across): (std::collections::VecDeque<(Tie, bool)>, std::collections::VecDeque<_>) =
        Default::default();
    let mut at = Some(root);
    while let Some(from) = at {
        for (tie, points) in &incident[from] {
            (if *points && tie.way != Way::Edge { &mut along } else { &mut across }).push_back((*tie, *points));
        }
        let mut onward = std::iter::from_fn(|| along.pop_front().or_else(|| across.pop_front()));
        at = onward.find(|(tie, _)| !is_reached[tie.to]).map(|(tie, points)| {
            is_reached[tie.to] = true;
            forest.take(Tie { way: way(tie, points), ..tie });
            tie.to
        });
    }
}
