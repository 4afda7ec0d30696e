//! Compiles a head for `dynamic`.
//!
//! No order of patterns is compiled. Each start atom has one plan, which follows links to the rest of its connected
//! pattern, and `choose` strings the plans together at run time.

use super::code::{Op, Reg, Start};
use super::plan::{CHILDREN, Head, Known, LAST};
use rustc_hash::FxHashSet;

/// A pattern of more atoms than this has plans for only this many of its functors, which keeps compiling linear.
const MOST_PLANS: usize = 32;

/// Adds the instructions that come before `commit`.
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
