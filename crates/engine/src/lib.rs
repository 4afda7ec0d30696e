//! The boundary between an engine and everything that shows it.
//!
//! An engine crate exports one [`Engine`]: a declaration of what it offers, and a function that loads a [`Program`].
//! The front ends see only that and the [`Run`] that it returns.

pub mod console;
mod instant;
mod lookahead;
mod lookalike;
mod program;
mod recording;
mod run;
mod sight;
mod study;

pub use cellstep_messages::Locales;
pub use instant::Instant;
pub use program::{Program, Setting, SettingKind};
pub use run::{Run, start};
pub use sight::{Sight, named};
pub use study::Study;

use cellstep_machine::{Diagnostic, Message, limits};
use serde::Serialize;

/// A loaded program, or the reasons why it cannot run.
pub type Loaded = Result<Box<dyn Run>, Vec<Diagnostic>>;

/// What an engine offers.
///
/// Its locales must define `engine-title`, `engine-paper`, `source-title` and `level`, and a message for each name
/// declared here: `strategy-NAME`, `option-NAME` and `example-NAME`, each with an `.about` attribute, and
/// `grain-NAME`, `counter-NAME` and `mark-NAME`. An `.about` on `engine-title` tells a newcomer what it is for.
pub struct Engine {
    /// Its name in links and on the command line.
    pub name: &'static str,
    /// The extension of its source files, without the dot.
    pub extension: &'static str,
    /// Raise this when a change renumbers steps. Older links then fall back to the shared grain.
    pub revision: u32,
    /// The default first.
    pub strategies: &'static [&'static str],
    /// What `--set` can set.
    pub options: &'static [Setting],
    /// The fine grain first.
    pub grains: &'static [&'static str],
    /// The index of the grain whose stops are the same under every strategy.
    pub shared_grain: usize,
    /// The names that [`Machine::counters`](cellstep_machine::Machine::counters) gives. The first is the headline.
    pub counters: &'static [&'static str],
    /// The counters that strategies compete on. Two runs *differ* where one of these rises in only one of them.
    pub contested: &'static [&'static str],
    /// The kinds of notable event, which [`Event::mark`](cellstep_machine::Event::mark) indexes.
    pub marks: &'static [&'static str],
    /// Whether its programs have a standard input.
    pub takes_input: bool,
    /// How the editor colours its language.
    pub syntax: Syntax,
    /// The first is what a new visitor sees. Links name them, so a released example is never renamed or changed.
    pub examples: &'static [Example],
    /// Reproduces a result of its paper, in a few milliseconds.
    pub study: Option<fn() -> Study>,
    /// Its messages.
    pub locales: Locales,
    /// Parses a program whose strategy and options have been checked, and ends by calling [`start`].
    ///
    /// Make the engine a `const`, and this function `inline` on wasm. The site's build then compiles the interpreter in
    /// the catalog, for speed, and the rest of the engine in its own crate, for size.
    pub load: fn(&Program) -> Loaded,
}

impl Engine {
    /// Checks `program` against the declaration, fills in its defaults, and loads it.
    pub fn run(&self, program: &Program) -> Loaded {
        if program.source.len().max(program.input.len()) > limits::SOURCE_BYTES {
            return Err(limits::source_too_large().into());
        }
        let (program, lookalikes) = (program.completed(self)?, lookalike::find(&program.source, &self.syntax));
        if lookalikes.iter().any(lookalike::Lookalike::is_certain) {
            return Err(lookalike::errors(&lookalikes));
        }
        (self.load)(&program).map_err(|errors| [lookalike::errors(&lookalikes), errors].concat())
    }

    /// `source` with ASCII in place of the curly quotes and full-width characters outside its strings and comments,
    /// if it has any.
    pub fn mended(&self, source: &str) -> Option<String> {
        let found = lookalike::find(source, &self.syntax);
        (!found.is_empty()).then(|| lookalike::mended(source, &found))
    }

    /// The name of the strategy that `program` asks for, or else of the default.
    pub fn strategy_of<'a>(&self, program: &'a Program) -> &'a str {
        if program.strategy.is_empty() { self.strategies[0] } else { &program.strategy }
    }

    /// The index of the grain called `name`.
    pub fn grain(&self, name: &str) -> Result<usize, Diagnostic> {
        let found = self.grains.iter().position(|grain| *grain == name);
        found.ok_or_else(|| unknown("unknown-grain", name, self.grains))
    }

    /// The example with this source and input, if there is one.
    pub fn example_with(&self, source: &str, input: &str) -> Option<&'static Example> {
        self.examples.iter().find(|example| example.source == source && example.input == input)
    }

    /// The example called `name`.
    pub fn example(&self, name: &str) -> Result<&'static Example, Diagnostic> {
        let found = self.examples.iter().find(|example| example.name == name);
        found.ok_or_else(|| Diagnostic::error(Message::new("unknown-example").code("name", name)))
    }
}

/// The error for a `name` that is not among those `known`.
pub fn unknown(key: &'static str, name: &str, known: &[&str]) -> Diagnostic {
    Diagnostic::error(Message::new(key).code("name", name).code("known", known.join(", ")))
}

/// The [`Example`] in the engine's file `examples/NAME.EXTENSION`.
#[macro_export]
macro_rules! example {
    ($name:literal, $extension:literal) => {
        $crate::Example::new(
            $name,
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/", $name, ".", $extension)),
        )
    };
}

/// A program that makes one point.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    /// Its name in links.
    pub name: &'static str,
    /// The program.
    pub source: &'static str,
    /// Its standard input.
    pub input: &'static str,
    /// The strategy that makes the point, or `""` for the default.
    pub strategy: &'static str,
    /// The options that make the point.
    pub options: &'static [(&'static str, &'static str)],
}

impl Example {
    /// An example for the default strategy and options.
    pub const fn new(name: &'static str, source: &'static str) -> Self {
        Self { name, source, input: "", strategy: "", options: &[] }
    }

    /// The example, ready to run.
    pub fn program(&self) -> Program {
        let program = Program { input: self.input.into(), ..Program::new(self.source).strategy(self.strategy) };
        self.options.iter().fold(program, |program, (name, value)| program.set(name, value))
    }
}

/// Enough about a language's tokens to colour it.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Syntax {
    /// What starts a comment that runs to the end of the line.
    pub line_comments: &'static [&'static str],
    /// What opens and closes any other comment.
    pub block_comments: &'static [(&'static str, &'static str)],
    /// The characters that quote strings.
    pub quotes: &'static str,
    /// Whether a backslash in a string escapes the next character.
    pub escapes: bool,
    /// The characters that can be part of a word, besides letters and digits.
    pub word_characters: &'static str,
    /// Reserved words, in lower case.
    pub keywords: &'static [&'static str],
    /// Whether keywords take any letter case. If not, see `capitals_are_variables`.
    pub any_case: bool,
    /// Whether a word that starts with a capital or `_` is a variable.
    pub capitals_are_variables: bool,
}
