//! `static`: SLIM's order, fixed when the rule is compiled (the paper's Fig. 2).

use crate::compile::code::Op;
use crate::compile::plan::{Head, Known};

/// Each membrane's atoms in the order written, then its children, and the guard last.
pub fn compile(head: &mut Head, ops: &mut Vec<Op>) {
    let mut known = Known::default();
    let mut atoms = vec![Vec::new(); head.rule.head.membranes.len()];
    head.order.iter().for_each(|atom| atoms[head.rule.head.atoms[*atom].mem].push(*atom));
    for (mem, atoms) in atoms.into_iter().enumerate() {
        if mem != 0 && !known.membranes.contains(&mem) {
            head.plan_membrane(mem, &mut known, ops);
        }
        for atom in atoms {
            if !known.atoms.contains(&atom) {
                head.plan_pattern(atom, &mut known, ops);
            }
        }
    }
    head.plan_tests(&|_| true, ops);
}
