//! Immutable lists whose append takes constant time.
//!
//! From Jin Sano, *DLisp: Difference List Processor*. A list knows its last cell, so append writes that cell's cdr in
//! place instead of copying the list. The write is recorded in a node of a history tree, and every list belongs to one
//! node: its version. To read a version other than the current one, the writes on the path between the two are undone
//! and redone. A program that keeps to its newest lists pays almost nothing; one that wants an old list pays then.
//!
//! Read `history/append.rs` and `history/switch.rs` first. `machine/` runs the bytecode that `compile/` makes, and
//! `view/` draws it.

mod compile;
mod history;
mod machine;
mod syntax;
mod view;

use cellstep_engine::{Engine, Example, Loaded, Locales, Program, Syntax, console, example, start};

/// The `difference-lists` engine.
pub const ENGINE: Engine = Engine {
    name: "difference-lists",
    extension: "lisp",
    revision: 1,
    strategies: &history::Strategy::NAMES,
    options: &[console::ENTRIES],
    grains: &["memory", "list", "form", "call"],
    shared_grain: machine::step::LIST_GRAIN,
    counters: &machine::COUNTERS,
    contested: &["cells_copied", "undos", "redos"],
    marks: &["append", "switch", "copy", "collection", "stop"],
    takes_input: false,
    syntax: Syntax {
        line_comments: &[";"],
        block_comments: &[],
        quotes: "\"",
        escapes: false,
        word_characters: "_!#$%&|*+-/:<=>?@^~",
        keywords: &[
            "quote", "if", "lambda", "let", "letrec", "begin", "define", "cond", "else", "and", "or", "not", "list",
            "car", "cdr", "cons", "null?", "++", "print", "mod", "#t", "#f",
        ],
        any_case: false,
        capitals_are_variables: false,
    },
    examples: &[
        example!("four-versions", "lisp"),
        example!("circle", "lisp"),
        example!("queue", "lisp"),
        example!("reverse", "lisp"),
        example!("worst-case", "lisp"),
        Example { strategy: "printed", ..example!("shared-second", "lisp") },
    ],
    study: None,
    locales: Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") },
    load,
};

#[cfg_attr(target_arch = "wasm32", inline)]
fn load(program: &Program) -> Loaded {
    start(machine::Lisp::load(program)?, program)
}
