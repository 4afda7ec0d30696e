//! Helpers for testing the program level against the machine.

use crate::{indexed, translator};
use cellstep_engine::{Engine, Instant, Program};
use cellstep_machine::{Argument, Message, Position};
use cellstep_messages::{Language, Piece};
use cellstep_scene::Lens;
use std::ops::ControlFlow;

const MACHINE_WORDS: [&str; 8] =
    ["address", "register", "instruction", "frame", "番地", "レジスタ", "命令", "フレーム"];

/// The lens with this value of the setting `view`.
pub fn lens_on(view: &str) -> Lens {
    let mut lens = Lens::default();
    lens.set("view", view).unwrap();
    lens
}

/// Visits each stop of `grain` after the start.
pub fn each_stop(engine: &Engine, program: &Program, grain: usize, mut visit: impl FnMut(&dyn Instant)) {
    indexed(engine, program).scan(Position::Tick(1), &mut |instant| {
        if instant.clock().on.has(grain) {
            visit(instant);
        }
        ControlFlow::Continue(())
    });
}

/// An argument of `message`, as text.
pub fn argument(message: &Message, name: &str) -> String {
    match &message.arguments.iter().find(|it| it.0 == name).unwrap_or_else(|| panic!("{message:?} has no {name}")).1 {
        Argument::Code(text) | Argument::Name(text, _) | Argument::Text(text) => text.clone(),
        Argument::Choice(choice) => (*choice).into(),
        Argument::Number(number) => number.to_string(),
        other => panic!("{other:?} is not text"),
    }
}

/// Checks that no sentence of `grain`, in either language, speaks of the machine or quotes what `is_machines`.
pub fn speaks_plainly(engine: &Engine, program: &Program, grain: usize, is_machines: fn(&str) -> bool) {
    let translators = Language::ALL.map(|language| translator(engine, language));
    each_stop(engine, program, grain, |instant| {
        let message = instant.narrate(grain).message;
        for piece in translators.iter().flat_map(|words| words.pieces(&message)) {
            let is_plain = match &piece {
                Piece::Text(prose) => !MACHINE_WORDS.iter().any(|word| prose.contains(word)) && !prose.contains('⟦'),
                Piece::Code(code) | Piece::Name(code, _) => !is_machines(code),
            };
            assert!(is_plain, "{piece:?} in {}", translators[0].sentence(&message));
        }
    });
}
