//! Between links and programs.

use cellstep_engine::{Engine, Program};
use cellstep_link::{Link, Source};
use cellstep_machine::{Clock, Diagnostic, Position};
use cellstep_scene::Lens;

/// Revisions that have the same steps as the present one, and in which every tick was a step.
const TICKS_WERE_STEPS: [(&str, u32); 1] = [("heap-trail", 1)];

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
    // A link that names no revision is of the first.
    let ticks_are_steps = TICKS_WERE_STEPS.contains(&(engine.name, link.revision.unwrap_or(1)));
    let is_renumbered = !ticks_are_steps && link.revision.is_some_and(|revision| revision != engine.revision);
    if let Some(shared) = shared.filter(|_| is_renumbered) {
        return [shared; 2];
    }
    let step = Position::Stop { grain, index: link.step };
    let exact = |tick| if ticks_are_steps { Position::Stop { grain: 0, index: tick } } else { Position::Tick(tick) };
    [link.tick.map_or(step, exact), link.rival_tick.map_or(shared.unwrap_or(step), exact)]
}

/// The settings of the lens that a link is seen through.
pub fn lens_of(url: &str) -> Result<Lens, Diagnostic> {
    let mut lens = Lens::default();
    for key in Lens::KEYS {
        cellstep_link::setting(url, key).map_or(Ok(()), |value| lens.set(key, &value))?;
    }
    Ok(lens)
}

/// The fragment of `link`, with the settings of `lens`.
pub fn fragment(link: &Link, lens: &Lens, predicts: bool) -> String {
    let settings = lens.settings().into_iter().chain(predicts.then_some(("mode", "predict")));
    settings.fold(link.fragment(), |fragment, (key, value)| cellstep_link::with_setting(&fragment, key, value))
}

/// A link to the point `clock` in `program`, for someone who steps on `grain`.
pub fn link_to(engine: &Engine, program: &Program, grain: usize, clock: Clock) -> Link {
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
        source: match engine.example_with(&program.source, &program.input) {
            Some(example) => Source::Example(example.name.into()),
            None => Source::Text { source: program.source.clone(), input: program.input.clone() },
        },
    }
}
