//! Programs that students would bring: those in an engine's `tests/programs`, and seeded random ones.

use crate::calm::{garbage_stays_dead, restless_steps};
use crate::pictures::picture_faults;
use crate::seeks_agree;
use cellstep_engine::{Engine, Program};
use std::fs;

/// Of this many fine steps, one may move data that it did not touch.
const STEPS_TO_A_MOVE: usize = 20;

/// Each program in the `tests/programs` of the crate under test, with its file's name. `$PROGRAMS` names another
/// folder.
pub fn course_programs(engine: &Engine) -> Vec<(String, Program)> {
    let folder = std::env::var("PROGRAMS").unwrap_or("tests/programs".into());
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == engine.extension));
    paths.sort();
    let program =
        |path: &std::path::PathBuf| Program { max_steps: 200_000, ..Program::new(fs::read_to_string(path).unwrap()) };
    paths.iter().map(|path| (path.file_name().unwrap().to_string_lossy().into(), program(path))).collect()
}

/// Checks the pictures of the course programs, and how calm each is on a workbench's stage.
pub(crate) fn course_programs_conform(engine: &Engine) {
    let mut faults = Vec::new();
    for (name, program) in course_programs(engine) {
        faults.extend(faults_of(engine, &name, &program));
        let (restless, steps) = restless_steps(engine, &program, 0);
        println!("{name}: {} of {steps} steps move what they do not touch: {restless:?}", restless.len());
        if restless.len() > (steps as usize / STEPS_TO_A_MOVE).max(1) {
            faults.push(format!("{name}: {} of {steps} steps move what they do not touch", restless.len()));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// Checks the pictures of the programs that `generate` makes from the first `count` seeds.
pub fn random_programs_conform(engine: &Engine, count: u64, generate: fn(u64) -> String) {
    let mut faults = Vec::new();
    for seed in 0..count {
        let program = Program { max_steps: 200_000, ..Program::new(generate(seed)) };
        let own = faults_of(engine, &format!("seed {seed}"), &program);
        if !own.is_empty() {
            println!("seed {seed}:\n{}", program.source);
        }
        faults.extend(own);
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The first few faults of a program, and how many more there are.
fn faults_of(engine: &Engine, name: &str, program: &Program) -> Vec<String> {
    const SHOWN: usize = 6;
    seeks_agree(engine, program);
    garbage_stays_dead(engine, program);
    let mut faults = picture_faults(engine, program);
    let more = faults.len().saturating_sub(SHOWN);
    faults.truncate(SHOWN);
    faults
        .into_iter()
        .chain((more > 0).then(|| format!("{more} more")))
        .map(|fault| format!("{name}: {fault}"))
        .collect()
}
