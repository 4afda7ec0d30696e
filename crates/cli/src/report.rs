//! Diagnostics for people and for programs, and the exit status.

use crate::decode::Decoded;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use cellstep_engine::Engine;
use cellstep_machine::{Counters, Diagnostic, Message, Severity, Status};
use cellstep_messages::{Language, Locales, Translator};
use serde_json::{Value, json};
use std::io::{self, IsTerminal, Write};

const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

/// Why the input was refused.
pub type Refusal = Vec<Diagnostic>;

#[derive(Clone, Copy)]
pub enum Exit {
    Finished = 0,
    Failed = 1,
    BadInput = 2,
    Limit = 3,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Finished => Self::Finished,
            Status::Failed | Status::Fault => Self::Failed,
            Status::Limit => Self::Limit,
        }
    }
}

/// Says things about one source file, in one language.
pub struct Reporter {
    pub words: Translator,
    pub language: Language,
    path: String,
    source: String,
}

impl Reporter {
    pub fn new(language: Language) -> Self {
        Self { words: Translator::new(language, &[LOCALES]), language, path: String::new(), source: String::new() }
    }

    pub fn about(&mut self, engine: &Engine, path: &str, source: &str) {
        self.words = Translator::new(self.language, &[LOCALES, engine.locales]);
        (self.path, self.source) = (path.into(), source.into());
    }

    /// From here on, diagnostics are about a deck.
    pub fn about_deck(&mut self, path: &str, text: &str) {
        (self.path, self.source) = (path.into(), text.into());
    }

    /// The text of a file, unless it is not text. Says which encoding was chosen, if that was a guess.
    pub fn accept(&self, path: &str, Decoded { text, error, guess }: Decoded) -> Result<String, Diagnostic> {
        if let Some(encoding) = guess {
            let message = Message::new("encoding-guessed").code("path", path).text("encoding", encoding);
            self.print(&[Diagnostic::warning(message)]);
        }
        error.map_or(Ok(text), Err)
    }

    /// Writes each diagnostic to stderr, with the source that it is about.
    pub fn print(&self, diagnostics: &[Diagnostic]) {
        let is_styled = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let renderer = if is_styled { Renderer::styled() } else { Renderer::plain() };
        let also = self.words.word("also-here");
        for diagnostic in diagnostics {
            let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
            let marks = diagnostic.spans.iter().enumerate().map(|(index, span)| match index {
                0 => AnnotationKind::Primary.span(span.within(&self.source)),
                _ => AnnotationKind::Context.span(span.within(&self.source)).label(&also),
            });
            let snippet = Snippet::source(&self.source).path(&self.path).annotations(marks);
            let title = level.primary_title(self.words.text(&diagnostic.message));
            let group = title.elements((!diagnostic.spans.is_empty()).then_some(snippet));
            // With stderr gone there is no one left to tell.
            writeln!(io::stderr(), "{}", renderer.render(&[group])).ok();
        }
    }

    /// Like [`Reporter::print`], under the name of the strategy that they came from.
    pub fn print_for(&self, strategy: &str, diagnostics: &[Diagnostic]) {
        if !diagnostics.is_empty() {
            writeln!(io::stderr(), "\n{strategy}:").ok();
            self.print(diagnostics);
        }
    }

    pub fn json(&self, diagnostics: &[Diagnostic]) -> Value {
        let one = |diagnostic: &Diagnostic| {
            let places: Vec<_> = diagnostic.spans.iter().map(|span| span.line_column(&self.source)).collect();
            json!({
                "severity": diagnostic.severity,
                "code": diagnostic.message.key,
                "message": self.words.text(&diagnostic.message),
                "line": places.first().map(|place| place.0),
                "column": places.first().map(|place| place.1),
                "related": places.iter().skip(1).map(|(line, column)| json!({"line": line, "column": column})).collect::<Value>(),
            })
        };
        diagnostics.iter().map(one).collect()
    }
}

pub fn counters_json(counters: &Counters) -> Value {
    Value::Object(counters.iter().map(|(name, value)| (name.to_string(), json!(value))).collect())
}

pub fn io_error(key: &'static str, path: &str, reason: &dyn std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Message::new(key).code("path", path).text("reason", reason.to_string()))
}

/// The result of writing to stdout. A reader that has had enough, as `head` soon has, is no error.
pub fn written(result: io::Result<()>) -> Result<(), Diagnostic> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(io_error("cannot-write", "stdout", &error)),
        _ => Ok(()),
    }
}

pub fn print(text: &str) -> Result<(), Diagnostic> {
    let mut stdout = io::stdout().lock();
    written(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

/// Writes `text` to the file at `path`, or to stdout for `-`.
pub fn save(path: &str, text: &str) -> Result<(), Diagnostic> {
    match path {
        "-" => print(text),
        _ => std::fs::write(path, text).map_err(|error| io_error("cannot-write", path, &error)),
    }
}

#[test]
fn every_message_is_in_both_languages() {
    cellstep_testkit::same_messages(LOCALES);
    cellstep_testkit::same_messages(cellstep_messages::COMMON);
}
