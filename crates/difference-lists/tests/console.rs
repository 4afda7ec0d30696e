//! Expressions typed at the console.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::{Phase, Position};
use cellstep_testkit::{described, each_stop, indexed, lens_on, run};

const SOURCE: &str =
    "(define (twice xs) (++ xs xs))\n(begin (print 0) (define one (list (print 1))))\n(car '()) ; never run";

fn typed(lines: &str) -> Program {
    Program::new(SOURCE).set("console", lines)
}

#[test]
fn an_entry_sees_the_definitions_and_nothing_else_runs_or_prints() {
    assert_eq!(run(&ENGINE, &typed("(twice '(a))")).output, "(a a)\n");
    assert_eq!(run(&ENGINE, &typed("(define n 2)\n(car 5)\n(print 7) (twice (list n))")).output, "7\n(2 2)\n");
    assert_eq!(run(&ENGINE, &Program::new("").set("console", "(+ 1 2)")).output, "3\n");
}

#[test]
fn only_a_definition_that_succeeds_lasts() {
    let phase = |lines, at| indexed(&ENGINE, &typed(lines)).glance(at, |it| it.phase());
    let ends = ["(define n 2)", "(define n (car 5))", "(twice one)"].map(|lines| phase(lines, Position::End));
    assert_eq!(ends, [Phase::Lasting, Phase::Running, Phase::Running]);
    assert_eq!(phase("1", Position::Tick(0)), Phase::Preparing);
}

#[test]
fn an_error_is_placed_in_the_source_only_if_it_is_there() {
    let places = |lines| run(&ENGINE, &typed(lines)).outcome.diagnostics[0].spans.len();
    assert_eq!([places("(twice 5)"), places("(car 5)")], [1, 0]);
    let refusal = |program| described(&ENGINE, "", &ENGINE.run(&program).err().unwrap()).concat();
    assert!(refusal(typed("1 (twice")).starts_with("In the console, at column 3:"));
    assert!(refusal(Program::new("(+ 1").set("console", "2)")).starts_with("1:1 "));
}

#[test]
fn every_step_of_an_entry_is_drawn_with_no_place_outside_the_source() {
    let mut steps = 0;
    each_stop(&ENGINE, &typed("((lambda (x) (twice (list x 'é))) 3)"), 0, |instant| {
        assert!(!instant.diagram(&lens_on("both")).areas.is_empty());
        assert!(instant.span().is_none_or(|span| span.end as usize <= SOURCE.len()));
        steps += 1;
    });
    assert!(steps > 10);
}
