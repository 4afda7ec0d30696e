//! The engine, as its users meet it.

mod conformance;
mod fusion;
mod input;
mod language;
mod questions;
mod random;
mod strategies;

use cellstep_engine::Program;
use cellstep_heap_trail::ENGINE;
use cellstep_machine::Report;

const SOUND: [&str; 5] = ["gen2", "wam", "naive", "gen2-address", "concurrent"];

fn run(program: &Program) -> Report {
    cellstep_testkit::run(&ENGINE, program)
}

/// The same program with a tiny heap and three generations.
fn cramped(program: &Program) -> Program {
    program.clone().set("heap-words", "8").set("generation-bits", "2")
}

fn complaints(program: &Program) -> Vec<String> {
    cellstep_testkit::described(&ENGINE, &program.source, &run(program).outcome.diagnostics)
}
