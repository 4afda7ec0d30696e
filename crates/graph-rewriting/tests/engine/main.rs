//! The engine, tested through its public face.

mod generator;
mod instances;
mod language;
mod lists;
mod matching;
mod pictures;
mod questions;

use cellstep_engine::{Instant, Program};
use cellstep_graph_rewriting::ENGINE;
use cellstep_machine::Position;
use cellstep_testkit::{cases, conforms, counter, course_programs, indexed, looks_clean, run, survives_mutation};
use std::ops::ControlFlow;

fn output(source: &str, strategy: &str) -> String {
    run(&ENGINE, &Program { max_steps: 1_000_000, ..Program::new(source).strategy(strategy) }).output.trim_end().into()
}

/// The course programs, some generated ones, the examples and the cases.
fn programs() -> Vec<Program> {
    let mut programs: Vec<_> = course_programs(&ENGINE).into_iter().map(|(_, program)| program).collect();
    programs.extend((0..18).map(generator::program).map(Program::new));
    programs.extend(ENGINE.examples.iter().map(|example| example.program()));
    programs.extend(cases(&ENGINE, "tests/cases").into_iter().map(|case| case.program));
    programs
}

/// Visits the first few hundred steps.
fn each_step(program: &Program, mut visit: impl FnMut(&dyn Instant)) {
    indexed(&ENGINE, &Program { max_steps: 600, ..program.clone() }).scan(Position::Tick(0), &mut |instant| {
        visit(instant);
        ControlFlow::Continue(())
    });
}

#[test]
fn the_declaration_and_every_example_are_sound() {
    conforms(&ENGINE);
}

/// The expected text is read as a graph and printed again, which sorts it and renames its links.
#[test]
fn every_case_gives_slims_graph_and_is_drawn_cleanly() {
    for case in cases(&ENGINE, "tests/cases") {
        println!("{}", case.name);
        assert_eq!(output(&case.expected, "").len(), case.expected.trim_end().len());
        for strategy in ENGINE.strategies {
            assert_eq!(output(&case.program.source, strategy), output(&case.expected, ""), "{strategy}");
        }
        looks_clean(&ENGINE, &case.program);
    }
}

#[test]
fn the_workloads_agree_and_dynamic_order_saves_candidates_on_the_chain() {
    for case in cases(&ENGINE, "workloads") {
        let [dynamic, fixed] = ["dynamic", "static"].map(|name| run(&ENGINE, &case.program.clone().strategy(name)));
        assert_eq!((&dynamic.output, &fixed.output), (&case.expected, &case.expected));
        if case.name == "static_order" {
            assert!(100 * counter(&dynamic, "candidates") <= counter(&fixed, "candidates"));
        }
    }
}

#[test]
fn a_program_that_never_stops_can_be_viewed() {
    for source in ["a. a :- a, b(1).", "a. a :- a, {b}."] {
        let program = Program { max_steps: 20_000, ..Program::new(source) };
        assert_eq!(run(&ENGINE, &program).outcome.status.name(), "limit");
        looks_clean(&ENGINE, &program);
    }
}

#[test]
fn no_damaged_program_panics() {
    let programs = cases(&ENGINE, "tests/cases").into_iter().map(|case| case.program);
    let programs: Vec<_> = programs.chain(language::PROGRAMS.iter().map(|(source, _)| Program::new(*source))).collect();
    survives_mutation(&ENGINE, &programs, 1500);
}
