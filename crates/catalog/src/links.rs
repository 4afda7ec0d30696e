//! Between links and programs.

use cellstep_engine::{Engine, Program};
use cellstep_link::{Link, Source};
use cellstep_machine::{Clock, Diagnostic, Position};

/// What a link asks for.
pub struct Opened {
    /// The engine.
    pub engine: &'static Engine,
    /// The program, with an example's text filled in.
    pub program: Program,
    /// The grain to step on.
    pub grain: usize,
}

/// Looks up the engine, example and grain that `link` names.
pub fn open(link: &Link) -> Result<Opened, Diagnostic> {
    let engine = crate::engine(&link.engine)?;
    let program = match &link.source {
        Source::Example(name) => engine.example(name)?.program(),
        Source::Text { source, input } => Program { input: input.clone(), ..Program::new(source) },
    };
    let grain = if link.grain.is_empty() { 0 } else { engine.grain(&link.grain)? };
    Ok(Opened { engine, program: Program { options: link.options.clone(), ..program.strategy(&link.strategy) }, grain })
}

/// The point that `link` names. A step number holds for one revision of an engine; the shared grain outlasts it.
pub fn position(link: &Link, opened: &Opened) -> Position {
    match (link.revision, link.shared, link.tick) {
        (Some(revision), Some(index), _) if revision != opened.engine.revision => {
            Position::Stop { grain: opened.engine.shared_grain, index }
        }
        (_, _, Some(tick)) => Position::Tick(tick),
        _ => Position::Stop { grain: opened.grain, index: link.step },
    }
}

/// A link to the point `clock` in `program`, for someone who steps on `grain`.
pub fn link_to(engine: &Engine, program: &Program, grain: usize, clock: Clock) -> Link {
    let example =
        engine.examples.iter().find(|example| example.source == program.source && example.input == program.input);
    Link {
        engine: engine.name.into(),
        strategy: engine.strategy_of(program).into(),
        rival: None,
        options: program.options.clone(),
        grain: engine.grains[grain].into(),
        step: clock.stops[grain],
        tick: (!clock.on.has(grain)).then_some(clock.tick),
        shared: Some(clock.stops[engine.shared_grain]),
        revision: Some(engine.revision),
        source: match example {
            Some(example) => Source::Example(example.name.into()),
            None => Source::Text { source: program.source.clone(), input: program.input.clone() },
        },
    }
}
