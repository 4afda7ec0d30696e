//! The engine, as its users meet it.

mod conformance;
mod fusion;
mod garbage;
mod generated;
mod input;
mod language;
mod questions;
mod random;
mod search;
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

/// The programs in `tests/programs`, with their names.
fn course_programs() -> Vec<(String, Program)> {
    let mut paths: Vec<_> = std::fs::read_dir("tests/programs").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: &std::path::PathBuf| Program::new(std::fs::read_to_string(path).unwrap());
    paths.iter().map(|path| (path.display().to_string(), read(path))).collect()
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
