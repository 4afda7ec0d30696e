//! Every engine, on damaged copies of its examples and test cases. `ROUNDS` and `ENGINE` give a longer run of one.

use cellstep_catalog::ENGINES;
use cellstep_testkit::{cases, rounds, survives_mutation};
use std::env::var;
use std::path::Path;

#[test]
fn no_damaged_program_panics() {
    for engine in ENGINES.iter().filter(|engine| var("ENGINE").ok().is_none_or(|name| name == engine.name)) {
        let mut programs: Vec<_> = engine.examples.iter().map(|example| example.program()).collect();
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(engine.name).join("tests/cases");
        let has_goal = engine.options.iter().any(|option| option.name == "goal");
        for case in if folder.exists() { cases(engine, folder) } else { Vec::new() } {
            programs.push(if has_goal { case.program.set("goal", "main") } else { case.program });
        }
        survives_mutation(engine, &programs, rounds(400));
    }
}
