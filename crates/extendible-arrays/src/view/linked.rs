//! Places records by their pointers: lists run from left to right, and trees hang downwards.

use cellstep_machine::Id;
use cellstep_scene::{Layout, Lean, Place};

/// The records in a row of a list.
const ACROSS: usize = 4;
/// A list starts a row of its own, until this many are taken.
const OWN_ROWS: usize = 3;
/// The levels of a tree. What lies deeper starts again at the top.
const LEVELS: usize = 6;

/// For each pointer in a record, the number of the record that it points at, if that is drawn.
pub type Links = Vec<Option<usize>>;

/// Gives every record a place, parents first.
pub fn arrange(links: &[Links], id: &dyn Fn(usize) -> Id) -> (Layout, Vec<(usize, Place)>) {
    let (count, points) = (links.len(), |from: usize, to: usize| links[from].contains(&Some(to)));
    let is_doubly_linked = (0..count).any(|a| (0..=a).any(|b| points(a, b) && points(b, a)));
    let is_tree = links.iter().any(|links| links.len() > 1 + usize::from(is_doubly_linked));
    let (mut places, mut is_placed) = (Vec::new(), vec![false; count]);
    let (mut depths, mut cell) = (vec![0; count], 0_usize);
    // What nothing points at goes first, then what lies below the last level, and then what is in a ring.
    loop {
        let rank = |record: &usize| (0..count).filter(|other| points(*other, *record)).map(|it| !is_placed[it]).min();
        let Some(root) = (0..count).filter(|record| !is_placed[*record]).min_by_key(rank) else { break };
        let has_own_row = !links[root].is_empty() && cell <= (OWN_ROWS - 1) * ACROSS;
        let mut next = places.len();
        cell = if has_own_row { cell.next_multiple_of(ACROSS) } else { cell };
        places.push((root, Place::Next));
        is_placed[root] = true;
        while let Some(&(record, _)) = places.get(next) {
            if is_tree {
                for (at, link) in links[record].iter().enumerate() {
                    let Some(child) = link.filter(|it| !is_placed[*it] && depths[record] + 1 < LEVELS) else {
                        continue;
                    };
                    let lean = if at == 0 { Lean::Left } else { Lean::Right };
                    places.push((child, Place::Under(id(record), lean)));
                    (is_placed[child], depths[child]) = (true, depths[record] + 1);
                }
            } else {
                places[next].1 = Place::At { row: cell / ACROSS, column: cell % ACROSS };
                cell += 1;
                if let Some(child) = (0..count).find(|child| !is_placed[*child] && points(record, *child)) {
                    places.push((child, Place::Next));
                    is_placed[child] = true;
                }
            }
            next += 1;
        }
    }
    (if is_tree { Layout::Tree } else { Layout::Lattice }, places)
}
