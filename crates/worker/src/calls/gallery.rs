//! Every example, with a link that opens it.

use crate::catalog::describe;
use cellstep_catalog::{ENGINES, link_to};
use cellstep_engine::{Engine, Example};
use cellstep_machine::Clock;
use cellstep_messages::Language;
use cellstep_protocol::{EngineInfo, ExampleInfo, Named};

/// Each engine, with its examples and their links' fragments.
pub fn shelves(language: Language) -> Vec<(Named, Vec<(Named, String)>)> {
    let shelf = |(engine, info): (&&Engine, EngineInfo)| {
        let entry = |(example, info): (&Example, ExampleInfo)| {
            (info.example, link_to(engine, &example.program(), 0, Clock::START).fragment())
        };
        (info.engine, engine.examples.iter().zip(info.examples).map(entry).collect())
    };
    ENGINES.iter().zip(describe(language)).map(shelf).collect()
}
