//! Pascal with arrays that grow along any dimension, and never move an element.
//!
//! From Tatsuo Tsuji, Masahiko Iguchi and Katsumasa Watanabe, *An Implementation Scheme of Extendible Arrays and Its
//! Application to Pascal Language*. Each extension allocates one partial array, and a table for each dimension records
//! its address and its history: how many extensions came before. An element belongs to the latest of the extensions
//! that added its subscripts, so finding it takes one look-up a dimension, wherever the allocator put the blocks.
//!
//! Read `arrays/history.rs` and `arrays/extend.rs` first. `machine/` runs the P-code that `compile/` makes, and
//! `view/` draws it.

mod arrays;
mod compile;
mod machine;
mod syntax;
mod view;

use cellstep_engine::{Engine, Example, Loaded, Locales, Program, Setting, SettingKind, Syntax, example, start};

/// The `extendible-arrays` engine.
pub const ENGINE: Engine = Engine {
    name: "extendible-arrays",
    extension: "pas",
    revision: 1,
    strategies: &arrays::Strategy::NAMES,
    options: &[
        Setting { name: "allocator", kind: SettingKind::Choice(&["first-fit", "monotone"]), default: "first-fit" },
        cellstep_engine::console::MORE_INPUT,
    ],
    grains: &["instruction", "array", "statement", "call"],
    shared_grain: machine::step::STATEMENT_GRAIN,
    counters: &machine::COUNTERS,
    contested: &["elements_moved"],
    marks: &machine::step::MARKS,
    takes_input: true,
    syntax: Syntax {
        line_comments: &[],
        block_comments: &[("{", "}"), ("(*", "*)")],
        quotes: "'",
        escapes: false,
        word_characters: "_",
        keywords: &syntax::KEYWORDS,
        any_case: true,
        capitals_are_variables: false,
    },
    examples: &[
        example!("figure-3", "pas"),
        example!("week", "pas"),
        example!("letters", "pas"),
        example!("downwards", "pas"),
        example!("three-dimensions", "pas"),
        Example { input: "2\n1 0\n4\n2 3 0\n0\n5\n1 4 0\n0\n", ..example!("graph", "pas") },
        Example { strategy: "index-array", ..example!("reused-block", "pas") },
        Example { strategy: "realloc", ..example!("moved-element", "pas") },
        example!("linked-list", "pas"),
        example!("figure-10a", "pas"),
        example!("figure-10b", "pas"),
        example!("figure-10c", "pas"),
        example!("figure-10d", "pas"),
        example!("figure-10e", "pas"),
        example!("figure-10f", "pas"),
    ],
    study: None,
    locales: Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") },
    load,
};

#[cfg_attr(target_arch = "wasm32", inline)]
fn load(program: &Program) -> Loaded {
    start(machine::PMachine::load(program)?, program)
}
