//! A quicker choice of the start, for a head of one pattern with no membranes. There every start is open.

use crate::compile::code::Start;
use crate::machine::graph::{Graph, NONE};

/// The start that `dynamic.rs` would choose, and its first candidate.
#[inline(always)]
pub fn choose_first<'a>(starts: &'a [Start], membrane: u32, graph: &Graph) -> (&'a Start, u32) {
    let list = |start: &Start| graph.list(membrane, start.functor).map_or((0, NONE), |list| (list.length, list.first));
    let (mut best, mut shortest) = (&starts[0], list(&starts[0]));
    for start in &starts[1..] {
        let rival = list(start);
        if rival.0 < shortest.0 {
            (best, shortest) = (start, rival);
        }
    }
    (best, shortest.1)
}
