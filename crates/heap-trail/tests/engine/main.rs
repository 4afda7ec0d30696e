//! The engine, as its users meet it.

mod conformance;
mod console;
mod fusion;
mod garbage;
mod generated;
mod input;
mod language;
mod pictures;
mod ports;
mod proofs;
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

/// The key of a text that is a message.
fn key(text: &cellstep_scene::Text) -> &str {
    if let cellstep_scene::Text::Message(message) = text { &message.key } else { "" }
}

fn complaints(program: &Program) -> Vec<String> {
    cellstep_testkit::described(&ENGINE, &program.source, &run(program).outcome.diagnostics)
}

/// The characters of a text that is the same in every language.
fn literal(text: &cellstep_scene::Text) -> &str {
    if let cellstep_scene::Text::Literal(text) = text { text } else { "" }
}
