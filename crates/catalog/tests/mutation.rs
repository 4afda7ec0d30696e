//! Every engine, on damaged copies of its examples and test cases. `ROUNDS` and `ENGINE` give a longer run of one.

use cellstep_catalog::ENGINES;
use cellstep_testkit::{rounds, samples, survives_mutation};
use std::env::var;
use std::path::Path;

#[test]
fn no_damaged_program_panics() {
    for engine in ENGINES.iter().filter(|engine| var("ENGINE").ok().is_none_or(|name| name == engine.name)) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(engine.name).join("tests/cases");
        survives_mutation(engine, &samples(engine, folder), rounds(400));
    }
}
