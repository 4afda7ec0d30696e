//! Copying a binary tree with no stack but the copy itself.
//!
//! From Hiroshi Hasegawa, 木構造をコピーする高速汎用アルゴリズム (a fast general algorithm for copying trees).
//! A preorder copy must remember the cdr of each fork while it copies the car. The cell that will *become* the copy of
//! that cdr has nothing to hold until then, so it is taken early and serves as the stack entry. The original is never
//! written, no other memory is used, and the copy makes fewer accesses than one with an ordinary stack.
//!
//! Read `copy/treecopy1.rs` first; its rivals are beside it. `machine/` is the memory that it works on, and `view/` draws it.

mod copy;
mod machine;
mod random;
mod study;
mod syntax;
mod view;

pub use machine::Copier;
pub use machine::word::{Address, Cell, Word};

use cellstep_engine::{Engine, Example, Loaded, Locales, Program, Syntax, example, start};

/// The `tree-copy` engine.
pub const ENGINE: Engine = Engine {
    name: "tree-copy",
    extension: "tree",
    revision: 1,
    strategies: &copy::Strategy::NAMES,
    options: &machine::setup::OPTIONS,
    grains: &["access", "line", "cell"],
    shared_grain: 2,
    counters: &["accesses", "reads", "writes", "cells", "ff_cells", "original_writes", "workspace_words", "rounds"],
    contested: &["accesses"],
    marks: &["aa", "af", "fa", "ff", "steal", "stop"],
    takes_input: false,
    syntax: Syntax {
        line_comments: &[";"],
        block_comments: &[],
        quotes: "\"",
        escapes: true,
        word_characters: "#-+*/<>=!?_'",
        keywords: &["#complete", "#list", "#left", "#random"],
        any_case: false,
        capitals_are_variables: false,
    },
    examples: &[
        example!("two-on-the-stack", "tree"),
        example!("four-types", "tree"),
        example!("figure-2", "tree"),
        example!("list", "tree"),
        example!("deepest-stack", "tree"),
        example!("hundred-thousand", "tree"),
        Example { options: &[("area", "untagged")], ..example!("scattered", "tree") },
        Example { strategy: "lindstrom", ..example!("rotations", "tree") },
        example!("shared", "tree"),
        Example { strategy: "robson", ..example!("cycle", "tree") },
        Example { options: &[("copies", "2")], ..example!("two-copies", "tree") },
        Example { options: &[("workers", "3")], ..example!("workers", "tree") },
        example!("many-children", "tree"),
    ],
    study: Some(study::table_1),
    locales: Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") },
    load,
};

#[cfg_attr(target_arch = "wasm32", inline)]
fn load(program: &Program) -> Loaded {
    start(Copier::load(program)?, program)
}
