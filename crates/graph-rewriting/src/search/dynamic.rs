//! `dynamic`: the paper's Fig. 3. Of the head atoms not yet matched, start from the one whose list is shortest.
//!
//! No order of patterns is compiled. Each start atom has one plan, which follows links to the rest of its connected
//! pattern, and `choose` strings the plans together at run time.

use crate::compile::code::{Op, Reg, Start};
use crate::compile::plan::{CHILDREN, Head, Known, LAST};
use crate::machine::Register;
use crate::machine::graph::{Graph, NONE};
use rustc_hash::FxHashSet;

/// A pattern of more atoms than this has plans for only this many of its functors, which keeps compiling linear.
const MOST_PLANS: usize = 32;

/// The length of the list that `start` takes its candidates from and the first of them, if it is open: it is not
/// matched yet, and the membrane round it is.
#[inline(always)]
pub fn list_of(start: &Start, registers: &[Register], graph: &Graph) -> Option<(u32, u32)> {
    let membrane = registers[start.mem as usize].at;
    if membrane == NONE || registers[start.reg as usize].at != NONE {
        return None;
    }
    Some(match start.functor {
        CHILDREN => (graph.membrane(membrane).children, graph.membrane(membrane).first_child),
        functor => graph.list(membrane, functor).map_or((0, NONE), |list| (list.length, list.first)),
    })
}

/// The open start with the shortest list, and its first candidate. A tie goes to the one that `static` prefers.
#[inline(always)]
pub fn choose<'a>(starts: &'a [Start], registers: &[Register], graph: &Graph) -> Option<(&'a Start, u32)> {
    let (mut shortest, mut best) = (u32::MAX, None);
    for start in starts {
        if let Some((length, first)) = list_of(start, registers, graph).filter(|(length, _)| *length < shortest) {
            (shortest, best) = (length, Some((start, first)));
            if length == 0 {
                break;
            }
        }
    }
    best
}

/// As [`choose`], for a head of one pattern with no membranes, in which every start is open.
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

pub fn compile(head: &mut Head, ops: &mut Vec<Op>) {
    let patterns = head.pattern.iter().max().map_or(0, |last| last + 1);
    // A head of one pattern is whole when its plan ends, so its plans carry every test and go straight to `commit`.
    let is_simple = patterns == 1 && head.rule.head.membranes.len() == 1;
    ops.push(if is_simple { Op::ChooseFirst } else { Op::Choose });
    let (mut lists, mut plans) = (FxHashSet::default(), vec![0; patterns]);
    for atom in head.order.clone() {
        let (pattern, bit, it) = (head.pattern[atom], head.bit(atom), &head.rule.head.atoms[atom]);
        let (mem, functor) = (it.mem, it.functor);
        // As in SLIM, a number or a string is reached through its neighbour, if it has one.
        let is_wanted = plans[pattern] == 0 || (!head.is_data[atom] && plans[pattern] < MOST_PLANS);
        if is_wanted && lists.insert((pattern, head.class[atom])) {
            plans[pattern] += 1;
            let start = Start { reg: head.rule.atom_register(atom), mem: mem as Reg, functor, plan: ops.len() as u32 };
            head.rule.starts.push(start);
            head.plan_pattern(atom, &mut Known::within(head, mem), ops);
            let is_needed = head.tests.iter().any(|test| test.needs == bit);
            head.plan_tests(&|needs| is_simple || (bit != LAST && (needs == bit || (needs == 0 && is_needed))), ops);
            ops.push(if is_simple { Op::Whole } else { Op::Matched { bit: bit & !LAST } });
        }
    }
    for mem in 1..head.rule.head.membranes.len() {
        let parent = head.rule.head.membranes[mem].parent;
        head.rule.starts.push(Start { reg: mem as Reg, mem: parent as Reg, functor: CHILDREN, plan: ops.len() as u32 });
        head.plan_membrane(mem, &mut Known::within(head, parent), ops);
        ops.push(Op::Matched { bit: 0 });
    }
    head.rule.joins = ops.len() as u32;
    if is_simple {
        return;
    }

    // A test that reads several patterns runs when the last of them is matched.
    let mut joins: Vec<u64> =
        head.tests.iter().map(|it| it.needs).filter(|it| it.count_ones() > 1 && it & LAST == 0).collect();
    joins.sort_unstable();
    joins.dedup();
    for needs in joins {
        let gate = ops.len();
        ops.push(Op::Gate { needs, length: 0 });
        head.plan_tests(&|own| own == needs || own == 0, ops);
        ops[gate] = Op::Gate { needs, length: (ops.len() - gate - 1) as u32 };
    }
    ops.push(Op::Choose);
    head.rule.whole = ops.len() as u32;
    head.plan_tests(&|needs| needs == 0 || needs & LAST != 0, ops);
}
