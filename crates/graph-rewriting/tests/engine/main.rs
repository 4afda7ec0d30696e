//! The engine, tested through its public face.

mod generator;
mod language;
mod lists;
mod matching;
mod questions;

use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_testkit::{cases, conforms, counter, looks_clean, run, survives_mutation};

fn output(source: &str, strategy: &str) -> String {
    run(&ENGINE, &Program { max_steps: 1_000_000, ..Program::new(source).strategy(strategy) }).output.trim_end().into()
}

/// The course programs in `tests/programs`, and `generated` more.
fn students_programs(generated: u64) -> Vec<Program> {
    let mut paths: Vec<_> = std::fs::read_dir("tests/programs").unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let written = paths.into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    written.chain((0..generated).map(generator::program)).map(Program::new).collect()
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
