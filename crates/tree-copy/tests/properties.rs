//! The paper's five properties, and graphs.

use cellstep_engine::Program;
use cellstep_machine::{Report, Status, finish};
use cellstep_testkit::{counter, refusals, run, seeded};
use cellstep_tree_copy::{Copier, ENGINE, Word};
use proptest::prelude::*;

fn copy(source: &str, strategy: &str, options: &[(&str, &str)]) -> Report {
    run(
        &ENGINE,
        &options.iter().fold(Program::new(source).strategy(strategy), |program, (key, value)| program.set(key, value)),
    )
}

/// Runs a program, and also says whether its first `cells` cells end as they began.
fn keeping(program: &Program, cells: usize) -> (Report, Copier, bool) {
    let mut copier = Copier::load(program).unwrap();
    let before = copier.store()[..cells].to_vec();
    let report = finish(&mut copier, u64::MAX);
    let is_whole = copier.store()[..cells] == before;
    (report, copier, is_whole)
}

/// A graph in which cell i points to `edges[i]`, an atom where that is out of range; and how many cells it reaches.
fn graph(edges: &[(usize, usize)], cell: usize, seen: &mut Vec<usize>) -> String {
    match edges.get(cell) {
        None => "a".into(),
        Some(_) if seen.contains(&cell) => format!("#{cell}#"),
        Some((car, cdr)) => {
            seen.push(cell);
            format!("#{cell}=({} . {})", graph(edges, *car, seen), graph(edges, *cdr, seen))
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn robson_copies_any_graph_and_the_others_unfold_it_or_fault(edges in prop::collection::vec((0..14_usize, 0..14_usize), 1..10)) {
        let mut cells = Vec::new();
        let source = graph(&edges, 0, &mut cells);
        let (report, copier, is_whole) = keeping(&Program::new(&source).strategy("robson"), cells.len());
        prop_assert!(is_whole);
        let (mut twins, mut pairs) = (vec![None::<Word>; cells.len()], vec![(copier.root(), copier.copy())]);
        while let Some((old, new)) = pairs.pop() {
            let Some(cell) = old.cell() else { prop_assert_eq!(old, new); continue };
            match twins[cell.index()].replace(new) {
                Some(earlier) => prop_assert_eq!(earlier, new),
                None => {
                    let [old, new] = [cell, new.cell().filter(|new| new.index() >= cells.len()).unwrap()].map(|it| copier.store()[it.index()]);
                    pairs.extend([(old.car, new.car), (old.cdr, new.cdr)]);
                }
            }
        }
        prop_assert_eq!(counter(&report, "cells"), cells.len() as u64);
        prop_assert_eq!(&copy(&report.output, "robson", &[]).output, &report.output);
        let first = copy(&source, "treecopy1", &[]);
        prop_assert!(matches!(first.outcome.status, Status::Finished | Status::Fault));
        for strategy in &ENGINE.strategies[1..6] {
            let other = copy(&source, strategy, &[]);
            prop_assert_eq!((other.outcome.status, &other.output), (first.outcome.status, &first.output));
        }
    }

    #[test]
    fn too_few_cells_fail_with_the_original_whole(cells in 1..30_usize, seed: u32, short in 1..30_usize) {
        for strategy in ENGINE.strategies {
            let program = |free: usize| Program::new(format!("#random {cells} {seed}")).strategy(strategy).set("free", &free.to_string());
            let (report, _, is_whole) = keeping(&program(cells.saturating_sub(short)), cells);
            prop_assert_eq!((report.outcome.status, is_whole), (Status::Failed, true));
            prop_assert_eq!(run(&ENGINE, &program(cells)).outcome.status, Status::Finished);
        }
    }

    #[test]
    fn areas_copies_and_workers_all_give_the_same_tree(cells in 2..60, seed in "[1-9][0-9]{3}", agents in 2..6_usize) {
        let (source, many) = (format!("#random {cells} {seed}"), agents.to_string());
        let alone = copy(&source, "treecopy1", &[]);
        for strategy in ["treecopy1", "aux-stack", "lee", "lindstrom", "robson"] {
            for area in ["untagged", "tagged", "contiguous"] {
                prop_assert_eq!(&copy(&source, strategy, &[("area", area), ("seed", &seed)]).output, &alone.output);
            }
        }
        for strategy in ENGINE.strategies {
            let report = copy(&source, strategy, &[("copies", &many)]);
            match ["lindstrom", "robson"].contains(strategy) {
                true => prop_assert_eq!(report.outcome.status, Status::Fault),
                false => prop_assert_eq!(report.output, alone.output.repeat(agents)),
            }
        }
        let shared = copy(&source, "treecopy1", &[("workers", &many), ("seed", &seed)]);
        prop_assert_eq!((shared.output, shared.steps), (alone.output, alone.steps));
    }
}

#[test]
fn every_shape_of_up_to_twelve_cells_is_copied() {
    let mut shapes = vec![vec![("a".to_owned(), 0)]];
    for n in 1..=12 {
        let mut own = Vec::new();
        for left in 0..n {
            for ((car, f1), (cdr, f2)) in
                shapes[left].iter().flat_map(|car| shapes[n - 1 - left].iter().map(move |cdr| (car, cdr)))
            {
                let rest = cdr.strip_prefix('(').map_or(". a)", |rest| rest);
                own.push((format!("({car} {rest}"), f1 + f2 + usize::from(left > 0 && left < n - 1)));
            }
        }
        for (source, f) in &own {
            let report = copy(source, "treecopy1", &[]);
            assert_eq!((report.output.trim_end(), report.steps as usize), (source.as_str(), 3 * n + 2 * f));
        }
        shapes.push(own);
    }
    assert_eq!(shapes[12].len(), 208_012);
}

#[test]
fn sharing_is_kept_or_copied_twice_and_a_cycle_suggests_robson() {
    assert_eq!(copy("(#7=(a) #7#)", "robson", &[]).output, "(#1=(a) #1#)\n");
    let unfolded = copy("(#7=(a) #7#)", "treecopy1", &[]);
    assert_eq!((unfolded.output.as_str(), counter(&unfolded, "cells")), ("((a) (a))\n", 4));
    assert_eq!(copy("#1=(a b . #1#)", "robson", &[]).output, "#1=(a b . #1#)\n");
    let fault = copy("#1=(a b . #1#)", "lee", &[]).outcome;
    assert!(
        fault.status == Status::Fault
            && cellstep_testkit::described(&ENGINE, "", &fault.diagnostics)[0].contains("robson")
    );
}

#[test]
fn workers_speed_up_a_complete_tree_and_not_a_list() {
    let rounds = |source| counter(&copy(source, "treecopy1", &[("workers", "4")]), "rounds");
    assert!(rounds("#complete 1023") < 1023 / 2);
    assert_eq!(rounds("#list 1023"), 1023);
}

#[test]
fn a_wide_node_pushes_all_its_subtrees_but_one() {
    let source = "(#((a) b #() (c)) . #(d))";
    for (strategy, accesses) in [("treecopy1", 24), ("treecopy2", 18), ("aux-stack", 30)] {
        let report = copy(source, strategy, &[]);
        assert_eq!((report.output.trim_end(), report.steps), (source, accesses));
    }
}

#[test]
fn a_strategy_refuses_what_it_cannot_do_and_says_why() {
    let why = |source, strategy, key, value| {
        refusals(&ENGINE, &Program::new(source).strategy(strategy).set(key, value)).remove(0)
    };
    assert!(why("(a)", "clark", "area", "tagged").contains("needs a contiguous area"));
    assert!(why("(a)", "treecopy2", "area", "untagged").contains("needs a contiguous area"));
    assert!(why("(a)", "lee", "workers", "2").contains("cannot be shared"));
    assert!(why("(a #(b))", "robson", "seed", "1").starts_with("1:4 robson copies only pairs"));
}
