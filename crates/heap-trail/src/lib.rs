//! A Prolog machine whose structures live on a garbage-collected heap, and which still trails no more than the WAM.
//!
//! From Kenichi Yamazaki, Yoshiji Amagai, Ikuo Takeuchi and Masaharu Yoshida, ヒープを使用する論理型言語でのトレール方式
//! (a trailing algorithm for logic programming languages using heap memory).
//! The WAM skips trailing a slot that is younger than the newest choice point, and tells age by address. On a heap an
//! address says nothing about age. So each choice point gets a generation number, each unbound slot holds the number
//! under which it was made, and comparing the two takes the place of comparing addresses.
//!
//! Read `trail/generation.rs` first, and `trail/wam.rs` beside it. `syntax/` reads Prolog, `compile/` turns it into
//! instructions, `machine/` runs them, `proof/` follows the goals, and `view/` draws it.

mod builtins;
mod compile;
mod machine;
mod proof;
mod syntax;
mod term;
mod trail;
mod view;

use cellstep_engine::{
    Engine, Example, Loaded, Locales, Program, Setting, SettingKind, Syntax, console, example, start,
};
use machine::{Prolog, step};
use view::scout::{Replay, Scout};

/// The `heap-trail` engine.
pub const ENGINE: Engine = Engine {
    name: "heap-trail",
    extension: "pl",
    revision: 2,
    strategies: &trail::Strategy::NAMES,
    options: &[
        Setting { name: "goal", kind: SettingKind::Text, default: "" },
        Setting { name: "solutions", kind: SettingKind::Number(1, 1_000_000_000), default: "1" },
        Setting { name: "heap-words", kind: SettingKind::Number(1, 1 << 25), default: "65536" },
        Setting { name: "generation-bits", kind: SettingKind::Number(2, 32), default: "32" },
        console::ENTRIES,
    ],
    grains: &["memory", "instruction", "call", "choice", "goal"],
    shared_grain: step::CALL_GRAIN,
    counters: &[
        "trail_pushes",
        "bindings",
        "inferences",
        "trail_words",
        "peak_trail_words",
        "heap_words",
        "allocated_words",
        "collections",
        "overflows",
    ],
    contested: &["trail_pushes"],
    marks: step::MARKS,
    takes_input: false,
    syntax: Syntax {
        line_comments: &["%"],
        block_comments: &[("/*", "*/")],
        quotes: "'\"`",
        escapes: true,
        word_characters: "_",
        keywords: &["is", "mod", "rem", "true", "fail", "dynamic", "assign", "value", "spawn", "yield"],
        any_case: false,
        capitals_are_variables: true,
    },
    examples: &[
        example!("old-and-young", "pl"),
        Example { strategy: "wam", ..example!("figure-1", "pl") },
        Example { strategy: "naive", ..example!("figure-2", "pl") },
        example!("figure-3a", "pl"),
        example!("figure-3b", "pl"),
        Example { strategy: "gen1", ..example!("cut-fault", "pl") },
        Example { strategy: "gen2-printed", ..example!("trust-fault", "pl") },
        Example { options: &[("heap-words", "16")], ..example!("collection", "pl") },
        Example { options: &[("generation-bits", "2")], ..example!("overflow", "pl") },
        Example { strategy: "concurrent", ..example!("two-processes", "pl") },
        example!("queens", "pl"),
    ],
    study: None,
    locales: Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") },
    load,
};

#[cfg_attr(target_arch = "wasm32", inline)]
fn load(program: &Program) -> Loaded {
    let scout = Scout::new(program, load_again).map(Into::into);
    start(Prolog { scout, ..Prolog::load(program)? }, program)
}

#[cfg_attr(target_arch = "wasm32", inline)]
fn load_again(program: &Program) -> Option<Box<dyn Replay<Prolog>>> {
    Some(Box::new(cellstep_machine::Timeline::new(Prolog::load(program).ok()?, u64::MAX)))
}
