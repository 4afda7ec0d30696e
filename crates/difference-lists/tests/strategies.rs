//! The strategies against immutable lists, and against each other.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::{Position, Report, Status};
use cellstep_testkit::{cases, counter, described, indexed, run, seeded};
use proptest::prelude::*;

fn under(strategy: &str, source: &str) -> Report {
    run(&ENGINE, &Program::new(source).strategy(strategy))
}

/// The sound strategies give `expected`. The published one gives it too, or a true beginning of it and a fault.
#[track_caller]
fn check(source: &str, expected: &str) {
    let [history, lazy, printed, copy] = ["history", "lazy", "printed", "copy"].map(|strategy| under(strategy, source));
    for report in [&history, &lazy, &copy] {
        assert_eq!((report.outcome.status, &report.output[..]), (Status::Finished, expected), "{source}");
    }
    assert!(counter(&lazy, "undos") <= counter(&history, "undos"));
    match printed.outcome.status {
        Status::Fault => assert!(expected.starts_with(&printed.output), "{source}"),
        _ => assert_eq!(printed.output, expected, "{source}"),
    }
}

#[test]
fn every_case_gives_its_output() {
    for case in cases(&ENGINE, "tests/cases") {
        check(&case.program.source, &case.expected);
    }
}

#[test]
fn listing_3_needs_no_graft_and_no_copy_and_fewer_undos_when_lazy() {
    let source = include_str!("cases/paper_append.lisp");
    let history = under("history", source);
    assert_eq!(under("printed", source).output, history.output);
    assert_eq!(counter(&history, "cells_copied"), 0);
    assert_eq!(counter(&under("copy", source), "cells_copied"), 12);
    assert!(counter(&under("lazy", source), "undos") < counter(&history, "undos"));
    assert_eq!(counter(&under("history", include_str!("cases/paper_circle.lisp")), "cells_copied"), 3);
}

#[test]
fn the_published_method_faults_on_a_shared_second_argument() {
    let source = include_str!("cases/shared_second.lisp");
    let report = under("printed", source);
    assert_eq!(report.outcome.status, Status::Fault);
    assert_eq!(report.output, "(1 8 9)\n(2 8 9)\n(8 9)\n(1 8 9 3)\n");
    let said = described(&ENGINE, source, &report.outcome.diagnostics).remove(0);
    assert!(said.starts_with("6:26 This list reads as (2 8 9 3), but should be (2 8 9): the cdr of c2"), "{said}");
}

#[test]
fn endless_work_takes_bounded_space() {
    let queue = "(++ (cdr q) (list n))";
    let branches = "(begin (++ x (list n)) (++ y (list n)) q)";
    for next in [queue, branches, "(++ (list n) (cdr q))"] {
        let source = format!(
            "(define x '(1 2)) (define y (++ x '(3)))
             (define (f q n) (if (= n 0) x (f {next} (- n 1)))) (f (++ x '(4)) 100000)"
        );
        for strategy in ENGINE.strategies {
            let report = under(strategy, &source);
            assert_eq!(report.output, "(1 2)\n");
            assert!(counter(&report, "cells") + counter(&report, "versions") < 20_000, "{next} {strategy} {report:?}");
        }
    }
    let mut tail = indexed(&ENGINE, &Program::new("(define (f n) (cond ((= n 0) 0) (else (f (- n 1))))) (f 9999)"));
    assert_eq!(tail.at(Position::Tick(20_000), |instant| instant.call_depth()), 1);
}

const VARIABLES: usize = 6;

/// A program that keeps redefining a few variables, and what it prints. A list is modelled as its elements' texts.
fn model(actions: &[(u8, usize, usize, usize)]) -> (String, String) {
    let mut source = String::from("(define (waste n) (if (= n 0) 0 (waste (car (list (- n 1) 1 2 3 4 5 6 7 8 9)))))\n");
    source.extend((0..VARIABLES).map(|index| format!("(define v{index} '({index}))\n")));
    let mut lists: Vec<Vec<String>> = (0..VARIABLES).map(|index| vec![index.to_string()]).collect();
    let show = |list: &[String]| format!("({})", list.join(" "));
    let mut output = String::new();
    for (n, &(action, to, a, b)) in actions.iter().enumerate() {
        let (first, second, fresh) = (&lists[a][..], &lists[b][..], [n.to_string()]);
        let is_small = show(first).len() + show(second).len() < 200;
        let (expression, list) = match action {
            0..4 if is_small => (format!("(++ v{a} v{b})"), [first, second].concat()),
            4..7 => (format!("(++ v{a} '({n}))"), [first, &fresh].concat()),
            7 => (format!("(++ '({n}) v{a})"), [&fresh, first].concat()),
            8 if is_small => (format!("(cons v{a} v{b})"), [&[show(first)], second].concat()),
            9..12 if !first.is_empty() => (format!("(cdr v{a})"), first[1..].to_vec()),
            12 => ("()".into(), Vec::new()),
            13 | 14 => (format!("(list {n} {n})"), [fresh.clone(), fresh].concat()),
            15 => (format!("(begin (waste 400) v{a})"), first.to_vec()),
            _ => {
                source += &format!("(print v{a}) (print (= v{a} v{b}))\n");
                output += &format!("{}\n{}\n", show(first), first == second);
                continue;
            }
        };
        source += &format!("(define v{to} {expression})\n");
        lists[to] = list;
    }
    let all: Vec<_> = lists.iter().map(|list| show(list)).collect();
    (source + "(list v0 v1 v2 v3 v4 v5)", output + &show(&all) + "\n")
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn random_programs_agree_with_immutable_lists_across_collections(
        actions in prop::collection::vec((0..19u8, 0..VARIABLES, 0..VARIABLES, 0..VARIABLES), 0..120)
    ) {
        let (source, output) = model(&actions);
        check(&source, &output);
    }
}
