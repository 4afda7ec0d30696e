//! The skeleton of a rule's picture, which reads from left to right as the rule is written.

use cellstep_machine::Id;
use cellstep_scene::{Diagram, Lean, Shape, Thing, Way};

/// Each connected part runs to the right as far as it can, with its other branches and its leaves below, and the next
/// part follows it. The arrows from `first_arrow` on are the rule's.
pub fn link_in_reading_order(things: &[Thing], first_arrow: usize, diagram: &mut Diagram) {
    let index = |id: Id| things.iter().position(|thing| thing.node.id == id);
    let edges: Vec<_> =
        diagram.arrows[first_arrow..].iter().filter_map(|it| index(it.from.id).zip(index(it.to.id))).collect();
    let neighbours =
        |at: usize| edges.iter().filter_map(move |&(a, b)| (a == at).then_some(b).or((b == at).then_some(a)));
    let is_leaf = |at: usize| things[at].node.shape == Shape::Tile;
    let (mut is_placed, mut goes_on) = (vec![false; things.len()], vec![false; things.len()]);
    // The right end of each part so far.
    let mut ends: Vec<usize> = Vec::new();
    for first in (0..things.len()).filter(|at| !is_leaf(*at)) {
        let is_beside = |other: usize| things[other].within == things[first].within;
        if is_placed[first] {
            continue;
        }
        // A part starts at its nearest end, so that a chain is one line.
        let inner = |at: usize| neighbours(at).filter(|it| !is_leaf(*it) && is_beside(*it));
        let mut near = vec![first];
        for turn in 0.. {
            let Some(&at) = near.get(turn) else { break };
            near.extend(inner(at).filter(|it| !near.contains(it)).collect::<Vec<_>>());
        }
        let first = near.into_iter().find(|at| inner(*at).count() < 2).unwrap_or(first);
        is_placed[first] = true;
        if let Some(end) = ends.iter().rfind(|end| is_beside(**end)) {
            diagram.link(things[*end].node.id, things[first].node.id, Way::Next);
        }
        let (mut path, mut end) = (vec![first], first);
        while let Some(&at) = path.last() {
            let Some(next) = neighbours(at).find(|it| !is_placed[*it] && is_beside(*it)) else {
                path.pop();
                continue;
            };
            let is_next = !is_leaf(next) && !std::mem::replace(&mut goes_on[at], true);
            diagram.link(
                things[at].node.id,
                things[next].node.id,
                if is_next { Way::Next } else { Way::Child(Lean::None) },
            );
            (is_placed[next], end) = (true, if is_next && at == end { next } else { end });
            path.push(next);
        }
        ends.push(end);
    }
}
