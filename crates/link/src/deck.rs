//! A link to a slide of a deck.

use crate::VERSION;
use crate::fields::{Fields, join, pack, unpack};
use cellstep_machine::Diagnostic;
use serde::Serialize;

/// A deck, and where to open it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DeckLink {
    /// The slide, from 1.
    pub slide: u32,
    /// The deck.
    pub source: DeckSource,
}

/// How a link carries its deck.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum DeckSource {
    /// By the name of one of the site's lessons, in the reader's language.
    Lesson(String),
    /// In full.
    Text(String),
}

impl DeckLink {
    /// The part of the URL after `#`.
    pub fn fragment(&self) -> String {
        let source = match &self.source {
            DeckSource::Lesson(name) => ("lesson", name.clone()),
            DeckSource::Text(text) => ("deck", pack(text)),
        };
        let pairs = [("v", VERSION.to_string()), ("slide", self.slide.to_string()), source];
        join(pairs.into_iter().map(|(key, value)| (key.into(), Some(value))).collect())
    }

    /// Reads a whole URL or just its fragment, as [`Link::parse`](crate::Link::parse) does.
    pub fn parse(url: &str) -> Result<Self, Diagnostic> {
        let fields = Fields::read(url)?;
        let source = match fields.0.get("lesson") {
            Some(name) => DeckSource::Lesson(name.clone()),
            None => DeckSource::Text(unpack("deck", fields.required("deck")?)?),
        };
        Ok(Self { slide: fields.number("slide")?.unwrap_or(1), source })
    }
}
