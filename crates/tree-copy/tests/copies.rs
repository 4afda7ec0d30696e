//! The paper's claims, on random trees.

use cellstep_engine::Program;
use cellstep_machine::{Status, finish};
use cellstep_testkit::{counter, seeded, seeks_agree};
use cellstep_tree_copy::{Address, Cell, Copier, ENGINE, Word};
use proptest::prelude::*;
use std::collections::BTreeSet;

#[derive(Clone, Debug)]
enum Tree {
    Atom(&'static str),
    Pair(Box<Tree>, Box<Tree>),
}

impl Tree {
    fn dotted(&self) -> String {
        match self {
            Tree::Atom(name) => name.to_string(),
            Tree::Pair(car, cdr) => format!("({} . {})", car.dotted(), cdr.dotted()),
        }
    }

    fn printed(&self) -> String {
        let Tree::Pair(car, cdr) = self else { return self.dotted() };
        match &**cdr {
            Tree::Atom("()") => format!("({})", car.printed()),
            Tree::Atom(name) => format!("({} . {name})", car.printed()),
            rest => format!("({} {}", car.printed(), &rest.printed()[1..]),
        }
    }

    /// Cars that point to a cell.
    fn cars(&self) -> u64 {
        let Tree::Pair(car, cdr) = self else { return 0 };
        u64::from(matches!(**car, Tree::Pair(..))) + car.cars() + cdr.cars()
    }

    /// Cells, FF cells, and the most cdrs that wait at once.
    fn measure(&self) -> (u64, u64, u64) {
        let Tree::Pair(car, cdr) = self else { return (0, 0, 0) };
        let (car, cdr) = (car.measure(), cdr.measure());
        let fork = u64::from(car.0 > 0 && cdr.0 > 0);
        (car.0 + cdr.0 + 1, car.1 + cdr.1 + fork, cdr.2.max(car.2 + fork))
    }
}

fn trees() -> impl Strategy<Value = Tree> {
    let atom = prop::sample::select(&["a", "b", "()", "木", "<script>"][..]).prop_map(Tree::Atom);
    atom.prop_recursive(9, 120, 2, |tree| {
        (tree.clone(), tree).prop_map(|(car, cdr)| Tree::Pair(car.into(), cdr.into()))
    })
}

fn reachable(root: Word, store: &[Cell]) -> BTreeSet<Address> {
    let Some(cell) = root.cell() else { return BTreeSet::new() };
    let Cell { car, cdr } = store[cell.index()];
    [cell].into_iter().chain(reachable(car, store)).chain(reachable(cdr, store)).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_strategy_makes_exactly_its_accesses(tree in trees()) {
        let (n, f, depth) = tree.measure();
        prop_assume!(n > 0);
        for (strategy, accesses, original_writes, workspace) in [
            ("treecopy1", 3 * n + 2 * f, 0, 0),
            ("treecopy2", 2 * n + 2 * f, 0, 0),
            ("aux-stack", 3 * n + 4 * f, 0, 2 * depth),
            ("clark", 2 * n + 2 * f, 0, 0),
            ("lee", 5 * n, 0, 0),
            ("lindstrom", 8 * n - f - 5, 2 * n - f - 2, 0),
            ("robson", 16 * n + tree.cars() - 8, 3 * n + tree.cars() - 1, 0),
        ] {
            let report = cellstep_testkit::run(&ENGINE, &Program::new(tree.dotted()).strategy(strategy));
            prop_assert_eq!(counter(&report, "accesses"), accesses);
            prop_assert_eq!(report.steps, accesses);
            prop_assert_eq!((counter(&report, "cells"), counter(&report, "ff_cells")), (n, f));
            prop_assert_eq!(counter(&report, "workspace_words"), workspace);
            prop_assert_eq!(counter(&report, "original_writes"), original_writes);
        }
    }

    #[test]
    fn the_copy_is_equal_disjoint_and_exact_and_the_original_is_whole(tree in trees()) {
        let n = tree.measure().0 as usize;
        for strategy in ENGINE.strategies {
            let mut copier = Copier::load(&Program::new(tree.dotted()).strategy(strategy)).unwrap();
            let before = copier.store().to_vec();
            let report = finish(&mut copier, u64::MAX);
            prop_assert_eq!(report.outcome.status, Status::Finished);
            prop_assert_eq!(&report.output, &(tree.printed() + "\n"));

            let (original, copy) = (reachable(copier.root(), copier.store()), reachable(copier.copy(), copier.store()));
            prop_assert!(original.is_disjoint(&copy));
            prop_assert_eq!(copy.len(), n);
            for (address, cell) in before.iter().enumerate().filter(|(at, _)| !copy.contains(&Address(*at as u32))) {
                prop_assert_eq!(*cell, copier.store()[address]);
            }
            if !["treecopy2", "clark"].contains(strategy) {
                let free = reachable(copier.avail().into(), copier.store());
                prop_assert_eq!(free.len(), before.len() - 2 * n);
                prop_assert!(free.is_disjoint(&copy));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_scene_at_a_step_is_the_same_forwards_backwards_and_by_seeking(tree in trees(), strategy in prop::sample::select(ENGINE.strategies)) {
        seeks_agree(&ENGINE, &Program::new(tree.dotted()).strategy(strategy));
    }
}
