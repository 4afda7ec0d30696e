//! What every engine must do.

mod generated;

use cellstep_engine::Program;
use cellstep_tree_copy::ENGINE;

#[test]
fn the_declaration_and_every_example_are_sound() {
    cellstep_testkit::conforms(&ENGINE);
}

#[test]
fn the_pictures_of_generated_trees_are_clean() {
    cellstep_testkit::random_programs_conform(&ENGINE, 15, generated::program);
}

#[test]
fn generated_trees_differ_and_are_copied() {
    let sources: std::collections::BTreeSet<_> = (0..40).map(generated::program).collect();
    assert_eq!(sources.len(), 40);
    for source in sources {
        let report = cellstep_testkit::run(&ENGINE, &Program::new(&source));
        assert!(report.outcome.diagnostics.is_empty() && cellstep_testkit::counter(&report, "cells") > 1, "{source}");
    }
}

#[test]
fn unusual_trees_are_drawn_cleanly() {
    for source in [
        "a",
        "(とても長い名前のアトムです <script> ())",
        "#random 24 3",
        "#random 300 5",
        "#left 40",
        "#list 40",
        "(#1=#list 30 #1#)",
    ] {
        for strategy in ENGINE.strategies {
            cellstep_testkit::looks_clean(&ENGINE, &Program::new(source).strategy(strategy));
        }
    }
}

#[test]
fn every_option_is_drawn_cleanly() {
    for (source, strategy, option, value) in [
        ("#complete 200", "treecopy1", "workers", "4"),
        ("#random 60 2", "aux-stack", "copies", "3"),
        ("#complete 7", "lindstrom", "free", "4"),
        ("#complete 7", "robson", "free", "4"),
        ("#complete 7", "lee", "area", "tagged"),
        ("#(#() a (1) (2) (3) b c d (4) (5))", "treecopy2", "area", "contiguous"),
    ] {
        let program = Program::new(source).strategy(strategy).set(option, value);
        cellstep_testkit::seeks_agree(&ENGINE, &program);
        cellstep_testkit::looks_clean(&ENGINE, &program);
    }
}
