//! Checks that every engine must pass, and helpers for the tests that each writes for itself. All of them panic.

mod calm;
mod fast_paths;
mod faults;
mod levels;
mod locales;
mod mutation;
mod pictures;
mod programs;
mod questions;
mod seeking;

pub use calm::restless_steps;
pub use fast_paths::{FastPaths, State};
pub use faults::faults;
pub use levels::{argument, each_stop, lens_on, speaks_plainly};
pub use locales::same_messages;
pub use mutation::{fuzz, rounds, samples, survives_mutation};
pub use pictures::{SIZES, drawn, looks_clean, picture_faults};
pub use programs::{course_programs, random_programs_conform};
pub use questions::{hidden_choices, questions};
pub use seeking::seeks_agree;

use cellstep_engine::{Engine, Program, Run};
use cellstep_machine::{Diagnostic, Position, Report};
use cellstep_messages::{Language, Translator};
use proptest::test_runner::{Config, RngSeed};
use std::fs;
use std::path::Path;

/// Checks the declaration and the messages, every example under every strategy that accepts it, and the
/// [`course_programs`]. An engine with a generator of programs also calls [`random_programs_conform`].
pub fn conforms(engine: &Engine) {
    locales::are_complete(engine);
    programs::course_programs_conform(engine);
    for example in engine.examples {
        let rivals = engine.examples.iter().filter(|other| other.name.starts_with(example.name));
        assert_eq!(rivals.count(), 1, "a cut-off link to another example would open {}", example.name);
        load(engine, &example.program());
        let mut shared_stops = Vec::new();
        for strategy in engine.strategies {
            let program = Program { max_steps: 2_000_000, ..example.program().strategy(strategy) };
            if engine.run(&program).is_err() {
                continue;
            }
            println!("{} under {strategy}", example.name);
            seeks_agree(engine, &program);
            looks_clean(engine, &program);
            questions(engine, &program);
            let run = indexed(engine, &program);
            if run.outcome().is_some_and(|outcome| outcome.diagnostics.is_empty()) {
                shared_stops.push(run.reach().stops[engine.shared_grain]);
            }
        }
        shared_stops.dedup();
        assert!(
            shared_stops.len() <= 1,
            "strategies disagree on the shared grain of {}: {shared_stops:?}",
            example.name
        );
    }
}

/// Runs `program` to its end.
#[track_caller]
pub fn run(engine: &Engine, program: &Program) -> Report {
    load(engine, program).finish()
}

/// Loads `program` and indexes all of it.
#[track_caller]
pub fn indexed(engine: &Engine, program: &Program) -> Box<dyn Run> {
    let mut run = load(engine, program);
    run.index_to(Position::End);
    run
}

#[track_caller]
fn load(engine: &Engine, program: &Program) -> Box<dyn Run> {
    match engine.run(program) {
        Ok(run) => run,
        Err(errors) => panic!("refused: {:?}", described(engine, &program.source, &errors)),
    }
}

/// The reasons why `program` does not load, as [`described`] gives them.
#[track_caller]
pub fn refusals(engine: &Engine, program: &Program) -> Vec<String> {
    described(engine, &program.source, &engine.run(program).err().expect("the program should be refused"))
}

/// Each diagnostic in English, after `line:column ` for each of its places. It must be sayable in Japanese too.
pub fn described(engine: &Engine, source: &str, diagnostics: &[Diagnostic]) -> Vec<String> {
    let describe = |diagnostic: &Diagnostic| {
        let [english, _] = Language::ALL.map(|language| said(translator(engine, language).text(&diagnostic.message)));
        let places = diagnostic.spans.iter().map(|span| span.line_column(source));
        places.map(|(line, column)| format!("{line}:{column} ")).chain([english]).collect()
    };
    diagnostics.iter().map(describe).collect()
}

/// The value of a counter.
#[track_caller]
pub fn counter(report: &Report, name: &str) -> u64 {
    report.counters.iter().find(|(own, _)| *own == name).expect("the engine should have this counter").1
}

/// A program with the output that it should give.
pub struct Case {
    /// The file's name without its extension.
    pub name: String,
    /// The program, with the `.in` file, if there is one, as its input.
    pub program: Program,
    /// The `.expected` file.
    pub expected: String,
}

/// Every program in `folder` that has the engine's extension, in order of name. There must be some.
pub fn cases(engine: &Engine, folder: impl AsRef<Path>) -> Vec<Case> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == engine.extension));
    paths.sort();
    assert!(!paths.is_empty());
    let case = |path: &Path| Case {
        name: path.file_stem().unwrap().to_string_lossy().into(),
        program: Program {
            input: fs::read_to_string(path.with_extension("in")).unwrap_or_default(),
            ..Program::new(fs::read_to_string(path).unwrap())
        },
        expected: fs::read_to_string(path.with_extension("expected")).unwrap(),
    };
    paths.iter().map(|path| case(path)).collect()
}

/// A property test's configuration: this many cases, the same ones every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1980), failure_persistence: None, ..Config::default() }
}

fn translator(engine: &Engine, language: Language) -> Translator {
    Translator::new(language, &[engine.locales])
}

#[track_caller]
fn said(text: String) -> String {
    assert!(!text.contains('⟦'), "a message is missing, or lacks an argument: {text}");
    text
}
