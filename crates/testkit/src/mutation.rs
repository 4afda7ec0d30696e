//! No damaged text makes anything panic.

use crate::{cases, described, lens_on, said, translator};
use cellstep_draw::{Size, draw_in};
use cellstep_engine::{Engine, Program, Sight};
use cellstep_machine::Position;
use cellstep_messages::Language;
use fastrand::Rng;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::Instant;

const STRANGERS: [&str; 16] =
    ["0", "1", "-1", "9223372036854775807", "2147483647", "(", ")", "\"", "'", ".", "（", "𠮷", "\0", "\\", "\n", "%"];
const MOST_FAILURES: usize = 20;

/// `$ROUNDS`, for a long run, or else `usual`.
pub fn rounds(usual: u64) -> u64 {
    std::env::var("ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// An engine's examples, and the cases in `folder` if it has any.
pub fn samples(engine: &Engine, folder: impl AsRef<Path>) -> Vec<Program> {
    let has_goal = engine.options.iter().any(|option| option.name == "goal");
    let cases = if folder.as_ref().exists() { cases(engine, folder) } else { Vec::new() };
    let cases = cases.into_iter().map(|case| if has_goal { case.program.set("goal", "main") } else { case.program });
    engine.examples.iter().map(|example| example.program()).chain(cases).collect()
}

/// Gives `attempt` a damaged copy of one of `texts`, with its index, `rounds` times. Fails if any attempt panics.
/// With `--nocapture`, a long run prints its progress, and each text that is the slowest so far.
pub fn fuzz(texts: &[&str], rounds: u64, attempt: impl Fn(usize, &str, &mut Rng)) {
    let tokens: Vec<_> = texts.iter().map(|text| tokens(text)).collect();
    let (mut failures, mut slowest) = (0, 1.0);
    for round in 0..rounds {
        let mut random = Rng::with_seed(round);
        let (chosen, donor) = (random.usize(..texts.len()), &tokens[random.usize(..texts.len())]);
        let (text, start) = (damaged(tokens[chosen].clone(), donor, &mut random), Instant::now());
        if catch_unwind(AssertUnwindSafe(|| attempt(chosen, &text, &mut random))).is_err() {
            println!("FAILED in round {round}:\n{text}");
            failures += 1;
        } else if start.elapsed().as_secs_f64() > slowest {
            slowest = start.elapsed().as_secs_f64();
            println!("SLOW in round {round}, {slowest:.1} s:\n{text}");
        }
        if failures == MOST_FAILURES {
            break;
        } else if round % 1000 == 999 {
            println!("ROUND {}", round + 1);
        }
    }
    assert_eq!(failures, 0);
}

/// Damages `programs` at random, `rounds` times, and runs, narrates and draws whatever still loads.
pub fn survives_mutation(engine: &Engine, programs: &[Program], rounds: u64) {
    let words = translator(engine, Language::En);
    let sources: Vec<_> = programs.iter().map(|program| program.source.as_str()).collect();
    fuzz(&sources, rounds, |chosen, source, random| {
        let mut program = Program { max_steps: 3_000, source: source.into(), ..programs[chosen].clone() };
        program.strategy = engine.strategies[random.usize(..engine.strategies.len())].into();
        let mut run = match engine.run(&program) {
            Ok(run) => run,
            Err(errors) => return drop((described(engine, source, &errors), engine.mended(source))),
        };
        run.index_to(Position::End);
        described(engine, source, &[run.warnings(), &run.outcome().unwrap().diagnostics].concat());
        let end = run.reach().tick;
        for tick in [random.u64(..=end), random.u64(..=end), end.saturating_sub(1), end] {
            let grain = random.usize(..engine.grains.len());
            let lens = lens_on(["memory", "program", "both"][random.usize(..3)]);
            let sight = run.at(Position::Tick(tick), |it| (Sight::with_diagram(it, grain, &lens), it.question()).0);
            said(words.text(&sight.narration.message));
            draw_in(&sight.scene, &words, Size::new(random.u32(100..1400).into(), random.u32(100..900).into()));
        }
    });
}

/// Words, and every other character by itself.
fn tokens(source: &str) -> Vec<&str> {
    let pieces = source.split_inclusive(|character: char| !character.is_alphanumeric());
    let apart = pieces
        .map(|piece| piece.split_at(piece.trim_end_matches(|character: char| !character.is_alphanumeric()).len()));
    apart.flat_map(<[&str; 2]>::from).filter(|token| !token.is_empty()).collect()
}

fn damaged<'a>(mut tokens: Vec<&'a str>, donor: &[&'a str], random: &mut Rng) -> String {
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=tokens.len());
        let span = at..tokens.len().min(at + random.usize(1..4));
        let is_word = |token: &str| token.starts_with(char::is_alphanumeric);
        match random.u8(..26) {
            24 => tokens.truncate(at),
            25 => {
                let repeated = tokens[span].repeat(1 << random.u8(..12));
                tokens.splice(at..at, repeated);
            }
            0..3 => drop(tokens.drain(span)),
            3..6 => drop(tokens.splice(span, random.choice(STRANGERS))),
            6..9 => drop(
                tokens
                    .splice(at..at, donor.iter().skip(random.usize(..=donor.len())).take(random.usize(..12)).copied()),
            ),
            // Swapping one word for another usually leaves a program that loads, which is what tests the machine.
            _ => {
                let words: Vec<_> =
                    tokens.iter().copied().chain(STRANGERS[..5].iter().copied()).filter(|it| is_word(it)).collect();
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
