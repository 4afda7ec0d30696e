//! Queries typed at the console.

use crate::*;
use cellstep_machine::{Phase, Position, Status};

const SOURCE: &str = ":- dynamic seen/1.\n:- write(hello).\np(1). p(2).\n?- write(own).";

fn typed(lines: &str) -> Program {
    Program::new(SOURCE).set("console", lines)
}

#[test]
fn the_latest_entry_alone_prints_and_an_open_answer_has_no_full_stop() {
    for (lines, output) in [
        ("p(X)", "X = 1\n"),
        ("?- p(X).\n;", "X = 1 ;\nX = 2.\n"),
        ("p(3)", "false.\n"),
        ("p(X), assertz(seen(X)), write(noise)\n;\nfindall(X, seen(X), Xs)", "Xs = [1, 2].\n"),
        ("assertz(seen(a)), throw(oops)\nassertz(seen(b)), halt\nfail\nfindall(X, seen(X), Xs)", "Xs = [a, b].\n"),
        ("with_output_to(string(S), write(kept)), nb_setval(k, S)\nnb_getval(k, S)", "S = \"kept\".\n"),
        ("op(700, xfx, ===>)\nX = (a ===> b)", "X = (a===>b).\n"),
    ] {
        for strategy in SOUND {
            let report = run(&typed(lines).strategy(strategy));
            assert_eq!((&report.output[..], report.outcome.status), (output, Status::Finished), "{lines}");
            assert_eq!(report.outcome.diagnostics, []);
        }
    }
}

#[test]
fn only_an_answer_that_may_not_be_the_last_offers_another() {
    let offer = |lines| run(&typed(lines)).outcome.offer.map(|offer| (offer.option, offer.value));
    assert_eq!(offer("p(X)"), Some(("console", "p(X)\n;".into())));
    assert_eq!([offer("p(X)\n;"), offer("p(X)\np(2)")], [None, None]);
}

#[test]
fn an_entry_lasts_if_it_changes_what_a_later_one_can_see() {
    let phase = |lines, at| cellstep_testkit::indexed(&ENGINE, &typed(lines)).glance(at, |it| it.phase());
    for lines in ["assertz(q)", "assertz(q)\nretract(q)", "assign(k, 1)", "flag(k, _, 1)", "dynamic(r/1)"] {
        assert_eq!(phase(lines, Position::End), Phase::Lasting, "{lines}");
    }
    assert_eq!(phase("assertz(q)\nq, p(_)", Position::End), Phase::Running);
    assert_eq!(phase("p(_)", Position::Tick(0)), Phase::Preparing);
}

#[test]
fn a_program_that_halts_once_it_is_loaded_can_still_be_asked() {
    let program = Program::new(":- initialization(main).\nmain :- write(bye), halt.\np(1).");
    assert_eq!([run(&program).output, run(&program.set("console", "p(X)")).output], ["bye", "X = 1.\n"]);
}

#[test]
fn a_mistake_in_an_entry_is_placed_in_the_entry() {
    let errors = ENGINE.run(&typed("?- p(X")).err().unwrap();
    assert_eq!(
        cellstep_testkit::described(&ENGINE, SOURCE, &errors),
        ["In the console, at column 5: This bracket is never closed."]
    );
}
