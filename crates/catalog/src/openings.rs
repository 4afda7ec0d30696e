//! Where each engine's tab opens.

use cellstep_engine::Engine;

/// For the engines whose first example starts on an empty stage, a step that shows the technique at work.
const OPENINGS: [(&str, u64); 3] = [("heap-trail", 9), ("extendible-arrays", 18), ("difference-lists", 20)];

/// The step of its first example that a newcomer to `engine` is shown.
pub fn opening(engine: &Engine) -> u64 {
    OPENINGS.iter().find(|(name, _)| *name == engine.name).map_or(0, |(_, step)| *step)
}
