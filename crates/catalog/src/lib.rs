//! The one list of engines, and the meaning of a link in their terms.

mod levels;
mod links;
mod openings;

pub use levels::program_grain;
pub use links::{Opened, fragment, lens_of, link_to, open};
pub use openings::opening;

use cellstep_engine::{Engine, unknown};
use cellstep_machine::Diagnostic;

/// Every engine, in the order of the site's tabs.
pub static ENGINES: &[&Engine] = &[
    &cellstep_tree_copy::ENGINE,
    &cellstep_heap_trail::ENGINE,
    &cellstep_extendible_arrays::ENGINE,
    &cellstep_graph_rewriting::ENGINE,
    &cellstep_difference_lists::ENGINE,
];

/// The engine called `name`.
pub fn engine(name: &str) -> Result<&'static Engine, Diagnostic> {
    let names: Vec<_> = ENGINES.iter().map(|engine| engine.name).collect();
    ENGINES.iter().copied().find(|engine| engine.name == name).ok_or_else(|| unknown("unknown-engine", name, &names))
}

/// The engine whose files have `extension`, in any letter case.
pub fn engine_for(extension: &str) -> Option<&'static Engine> {
    ENGINES.iter().copied().find(|engine| engine.extension.eq_ignore_ascii_case(extension))
}
