//! The engines that have a program level as well as a memory level.

use cellstep_engine::Engine;

/// Each with the grain that speaks the program's own words.
const PROGRAM_GRAINS: [(&str, &str); 4] = [
    ("heap-trail", "goal"),
    ("extendible-arrays", "statement"),
    ("graph-rewriting", "rewrite"),
    ("difference-lists", "call"),
];

/// The grain on which a user's own program opens, if `engine` has a program level.
pub fn program_grain(engine: &Engine) -> Option<usize> {
    let (_, grain) = PROGRAM_GRAINS.iter().find(|(name, _)| *name == engine.name)?;
    engine.grain(grain).ok()
}
