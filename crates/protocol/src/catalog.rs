//! An engine's declaration, in one language.

use crate::Spec;
use serde::{Deserialize, Serialize};

/// Something that the user can choose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Named {
    /// Its name in requests.
    pub name: String,
    /// What it is called on screen.
    pub label: String,
    /// A line about it, where it has one.
    pub about: String,
}

/// What the page offers for one engine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EngineInfo {
    /// The engine, with its paper as the line about it.
    pub engine: Named,
    /// What the technique is for, in a sentence.
    pub purpose: String,
    /// That of its source files, without the dot.
    pub extension: String,
    /// The heading of the editor.
    pub source_title: String,
    /// What the timeline strip plots.
    pub level: String,
    /// What the read, write and stack tones mean here.
    pub legend: [String; 3],
    /// The default first.
    pub strategies: Vec<Named>,
    /// The fine one first.
    pub grains: Vec<Named>,
    /// The index of the grain on which comparisons align.
    pub shared_grain: usize,
    /// The grain of the program level, if it has one.
    pub program_grain: Option<usize>,
    /// The headline first.
    pub counters: Vec<Named>,
    /// The index of the counter that strategies chiefly compete on.
    pub contested: usize,
    /// The kinds of notable event.
    pub marks: Vec<Named>,
    /// The options.
    pub options: Vec<OptionInfo>,
    /// The examples.
    pub examples: Vec<ExampleInfo>,
    /// What its study is called, if it has one.
    pub study: Option<String>,
    /// Whether programs have a standard input.
    pub takes_input: bool,
    /// The console's prompt, with a hint as the line about it, if it takes queries or expressions.
    pub console: Option<Named>,
    /// The step at which the first example shows what the technique is.
    pub opening: u64,
    /// How to colour the source, as JSON for the editor.
    pub syntax: String,
}

/// An option.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OptionInfo {
    /// Its name.
    pub option: Named,
    /// Its value when not set.
    pub default: String,
    /// Its values, if they are few.
    pub choices: Vec<String>,
    /// Whether it is a number.
    pub is_number: bool,
}

/// An example.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExampleInfo {
    /// Its name, with its point as the line about it.
    pub example: Named,
    /// What to run.
    pub spec: Spec,
}
