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
    /// Where to open the link's strategy, and where its rival if it has one.
    pub positions: [Position; 2],
}

/// Looks up the engine, example and grain that `link` names.
pub fn open(link: &Link) -> Result<Opened, Diagnostic> {
    let engine = crate::engine(&link.engine)?;
    let program = match &link.source {
        Source::Example(name) => engine.example(name)?.program(),
        Source::Text { source, input } => Program { input: input.clone(), ..Program::new(source) },
    };
    let grain = if link.grain.is_empty() { 0 } else { engine.grain(&link.grain)? };
    let program = Program { options: link.options.clone(), ..program.strategy(&link.strategy) };
    Ok(Opened { engine, program, grain, positions: positions(link, engine, grain) })
}

/// The points that `link` names, for its strategy and for its rival.
/// A step number holds for one revision of an engine; the shared grain outlasts it.
fn positions(link: &Link, engine: &Engine, grain: usize) -> [Position; 2] {
    let shared = link.shared.map(|index| Position::Stop { grain: engine.shared_grain, index });
    if let Some(shared) = shared.filter(|_| link.revision.is_some_and(|revision| revision != engine.revision)) {
        return [shared; 2];
    }
    let step = Position::Stop { grain, index: link.step };
    [link.tick.map_or(step, Position::Tick), link.rival_tick.map_or(shared.unwrap_or(step), Position::Tick)]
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
        rival_tick: None,
        shared: Some(clock.stops[engine.shared_grain]),
        revision: Some(engine.revision),
        source: match example {
            Some(example) => Source::Example(example.name.into()),
            None => Source::Text { source: program.source.clone(), input: program.input.clone() },
        },
    }
}
