//! No damaged program makes an engine panic.

use crate::{described, said, translator};
use cellstep_draw::{Form, draw};
use cellstep_engine::{Engine, Program, Sight};
use cellstep_machine::Position;
use cellstep_messages::Language;
use cellstep_scene::Lens;
use std::panic::{AssertUnwindSafe, catch_unwind};

const STRANGERS: [&str; 12] = ["0", "1", "-1", "9223372036854775807", "(", ")", "\"", "'", ".", "（", "𠮷", "\0"];

/// Damages `programs` at random, `rounds` times, and runs, narrates and draws whatever still loads.
pub fn survives_mutation(engine: &Engine, programs: &[Program], rounds: u64) {
    let words = translator(engine, Language::En);
    let tokens: Vec<_> = programs.iter().map(|program| tokens(&program.source)).collect();
    for round in 0..rounds {
        let mut random = fastrand::Rng::with_seed(round);
        let (chosen, donor) = (random.usize(..programs.len()), &tokens[random.usize(..programs.len())]);
        let mut program = Program { max_steps: 3_000, ..programs[chosen].clone() };
        program.strategy = engine.strategies[random.usize(..engine.strategies.len())].into();
        program.source = damaged(tokens[chosen].clone(), donor, &mut random);
        let attempt = AssertUnwindSafe(|| match engine.run(&program) {
            Err(errors) => drop(described(engine, &program.source, &errors)),
            Ok(mut run) => {
                run.index_to(Position::End);
                described(engine, &program.source, &[run.warnings(), &run.outcome().unwrap().diagnostics].concat());
                let end = run.reach().tick;
                for tick in [random.u64(..=end), random.u64(..=end), end.saturating_sub(1), end] {
                    let sight = run.at(Position::Tick(tick), |instant| Sight::of(instant, 0, &Lens::default()));
                    said(words.text(&sight.narration.message));
                    draw(&sight.scene, &words, Form::Wide);
                }
            }
        });
        assert!(
            catch_unwind(attempt).is_ok(),
            "round {round}, {} {:?}:\n{}",
            program.strategy,
            program.options,
            program.source
        );
    }
}

/// Words, and every other character by itself.
fn tokens(source: &str) -> Vec<&str> {
    let pieces = source.split_inclusive(|character: char| !character.is_alphanumeric());
    let apart = pieces
        .map(|piece| piece.split_at(piece.trim_end_matches(|character: char| !character.is_alphanumeric()).len()));
    apart.flat_map(<[&str; 2]>::from).filter(|token| !token.is_empty()).collect()
}

fn damaged<'a>(mut tokens: Vec<&'a str>, donor: &[&'a str], random: &mut fastrand::Rng) -> String {
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=tokens.len());
        let span = at..tokens.len().min(at + random.usize(1..4));
        let is_word = |token: &str| token.starts_with(char::is_alphanumeric);
        match random.u8(..8) {
            0 => drop(tokens.drain(span)),
            1 => drop(tokens.splice(span, random.choice(STRANGERS))),
            2 => drop(
                tokens
                    .splice(at..at, donor.iter().skip(random.usize(..=donor.len())).take(random.usize(..12)).copied()),
            ),
            // Swapping one word for another usually leaves a program that loads, which is what tests the machine.
            _ => {
                let words: Vec<_> =
                    tokens.iter().copied().chain(STRANGERS[..4].iter().copied()).filter(|it| is_word(it)).collect();
                tokens[at..]
                    .iter_mut()
                    .find(|it| is_word(it))
                    .into_iter()
                    .for_each(|word| *word = words[random.usize(..words.len())]);
            }
        }
    }
    tokens.concat()
}
