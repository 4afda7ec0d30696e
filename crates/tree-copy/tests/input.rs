//! What the reader accepts, and what it says about the rest.

use cellstep_engine::Program;
use cellstep_machine::Status;
use cellstep_testkit::{counter, refusals, run};
use cellstep_tree_copy::ENGINE;

#[track_caller]
fn check(source: &str, expected: &str) {
    let program = Program::new(source);
    match ENGINE.run(&program) {
        Ok(run) => assert_eq!(run.finish().output.trim_end(), expected),
        Err(_) => {
            let refusal = &refusals(&ENGINE, &program)[0];
            assert!(refusal.starts_with(expected), "{refusal}");
        }
    }
}

#[test]
fn lists_pairs_comments_and_any_script() {
    check("(a (b . c) () . d) ; note", "(a (b . c) () . d)");
    check("(a . (b . ()))", "(a b)");
    check("; 注\n(木　дерево 1.5 \"x ) y\")", "(木 дерево 1.5 \"x ) y\")");
    check("atom", "atom");
    check("()", "()");
}

#[test]
fn shapes() {
    check("#list 3", "(a b c)");
    check("#left 3", "(((a . b) . c) . d)");
    check("#complete 3", "((a . b) c . d)");
    check("#complete 4", "(((a . b) . c) d . e)");
    check("(x #list 0 . #left 1)", "(x () a . b)");
}

#[test]
fn a_shape_has_the_cells_asked_for_and_a_seed_picks_one_tree() {
    let copy = |source: String| run(&ENGINE, &Program::new(source));
    for cells in (0..70).chain([1_000_000]) {
        for source in ["#list N", "#left N", "#complete N", "#random N 7"] {
            assert_eq!(counter(&copy(source.replace('N', &cells.to_string())), "cells"), cells);
        }
    }
    assert_eq!(counter(&copy("#complete 1023".into()), "ff_cells"), 511);
    assert_ne!(copy("#random 30 1".into()).output, copy("#random 30 2".into()).output);
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    check("(a\n (b c)", "1:1 This opening bracket is never closed");
    check("(木 b))", "1:6 This closing bracket has no");
    check("(. a)", "1:2 A dot cannot stand here");
    check("(a . b . c)", "1:8 A dot cannot stand here");
    check(".", "1:1 A dot cannot stand here");
    check("(a .)", "1:4 This dot needs a cdr");
    check("(a . b c)", "1:8 Only one expression may follow");
    check("(a)\n(b)", "2:1 A second expression");
    check(" ; nothing", "1:1 There is no tree");
    check("(\"a)", "1:2 This quotation mark");
    check("(#1= )", "1:2 This label needs an expression");
    check("(#1=a #1=b)", "1:7 This label is already defined");
    check("(#2# #2=a)", "1:2 This label is not defined");
    check("#(a . b)", "1:5 A dot cannot stand here");
    check("#tall 3", "1:1 #tall is not a shape");
    check("#list -3", "1:7 #list needs a whole number");
    check("#random 5", "1:1 #random needs a whole number as its seed");
}

#[test]
fn limits() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    check(&nested(1000), &nested(1000));
    check(&nested(1001), "1:1001 This is nested deeper than the limit of 1,000");
    check(&" ".repeat((4 << 20) + 1), "The source is larger than the limit of 4 MiB");
    assert_eq!(run(&ENGINE, &Program::new("#list 99999999999999999999999")).outcome.status, Status::Limit);
}
