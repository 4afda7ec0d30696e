//! LMNtal, a graph rewriting language, with the order of its pattern matching chosen at run time.
//!
//! From Takahiro Yanagawa and Kazunori Ueda, グラフ書換え系言語 LMNtal におけるパターンマッチングの実行時最適化
//! (runtime optimization of pattern matching in graph rewriting language LMNtal). To match a rule, a runtime takes a
//! start atom from the list of its functor and follows links. SLIM fixes the start atoms when it compiles the rule, so
//! it may try thousands of candidates where another start had one, or none. The paper starts from whichever list is
//! shortest at that moment.
//!
//! Read `search/dynamic.rs` first, and then `search/candidates.rs`. `machine/matching.rs` runs the instructions of both
//! strategies.

mod compile;
mod machine;
mod search;
mod syntax;
mod view;

use cellstep_engine::{Engine, Loaded, Locales, Program, Setting, SettingKind, Syntax, example, start};

/// The `graph-rewriting` engine.
pub const ENGINE: Engine = Engine {
    name: "graph-rewriting",
    extension: "lmn",
    revision: 1,
    strategies: &search::Strategy::NAMES,
    options: &[Setting { name: "floats", kind: SettingKind::Choice(&["slim", "exact"]), default: "slim" }],
    grains: &["instruction", "candidate", "attempt", "rewrite"],
    shared_grain: 3,
    counters: &["candidates", "backtracks", "rewrites", "attempts"],
    contested: &["candidates", "backtracks"],
    marks: &["rewrite", "backtrack", "stable"],
    takes_input: false,
    syntax: Syntax {
        line_comments: &["%", "//", "#"],
        block_comments: &[("/*", "*/")],
        quotes: "\"'",
        escapes: true,
        word_characters: "$",
        keywords: &["int", "float", "string", "unary", "ground", "uniq", "mod"],
        any_case: false,
        capitals_are_variables: true,
    },
    examples: &[
        example!("figure-1", "lmn"),
        example!("rare-atom", "lmn"),
        example!("absent-atom", "lmn"),
        example!("sizes-swap", "lmn"),
        example!("append", "lmn"),
        example!("sort", "lmn"),
        example!("membranes", "lmn"),
        example!("no-gain", "lmn"),
    ],
    locales: Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") },
    study: None,
    load,
};

#[cfg_attr(target_arch = "wasm32", inline)]
fn load(program: &Program) -> Loaded {
    start(machine::Rewriter::load(program)?, program)
}
