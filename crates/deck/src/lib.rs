//! Decks: Markdown with `---` between slides, in which a `cellstep` fence is a live stage.
//!
//! This crate knows the syntax and no engine. What a [`Block`] means is `cellstep-reel`'s business, so a block that is
//! wrong spoils only itself. `docs/teaching.md` describes the format.

mod block;
mod markdown;
mod split;

pub use block::{Block, Field};

use cellstep_machine::{Diagnostic, Message, limits};
use serde::Serialize;
use split::Piece;

/// The newest format that [`Deck::read`] knows. A deck that names none is in format 1.
pub const FORMAT: u32 = 1;

/// A deck, ready to show.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Deck {
    /// The title in its front matter, or else that of its first slide.
    pub title: String,
    /// The line about it in its front matter, or nothing.
    pub about: String,
    /// The language tag in its front matter, or nothing.
    pub language: String,
    /// Its front matter, as written.
    pub head: String,
    /// At least one.
    pub slides: Vec<Slide>,
}

/// One slide. Its HTML is safe to mount: whatever could run or load something is text in it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
#[cfg_attr(feature = "typescript", ts(rename = "SlideText"))]
pub struct Slide {
    /// The line of the deck on which it starts, from 1.
    pub line: usize,
    /// Its Markdown, as written.
    pub text: String,
    /// The words of its first heading.
    pub title: String,
    /// What it shows, in order.
    pub parts: Vec<Part>,
    /// The speaker's notes, as HTML.
    pub notes: String,
}

/// A stretch of a slide.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Part {
    /// Prose.
    Html(String),
    /// A live stage or table.
    Block(Block),
}

impl Deck {
    /// Reads a deck. Only its size or its format can make that fail.
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        if text.len() > limits::SOURCE_BYTES {
            return Err(limits::source_too_large());
        }
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<_> = text.lines().collect();
        let head = &lines[..split::front_matter(&lines)];
        let value = |key: &str| {
            let fields = head.iter().filter_map(|line| Field::read(line, 0));
            fields.filter(|field| field.key == key).map(|field| field.value.trim().trim_matches('"').to_owned()).next()
        };
        if let Some(format) = value("cellstep").filter(|format| *format != FORMAT.to_string()) {
            return Err(Diagnostic::error(
                Message::new("deck-version").code("version", format).number("known", FORMAT),
            ));
        }
        let slides: Vec<_> = split::slides(&lines, head.len()).iter().map(|pieces| Slide::of(&lines, pieces)).collect();
        Ok(Self {
            title: value("title").unwrap_or_else(|| slides[0].title.clone()),
            about: value("about").unwrap_or_default(),
            language: value("lang").unwrap_or_default(),
            head: joined(head),
            slides,
        })
    }

    /// Every block, in order.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let parts = self.slides.iter().flat_map(|slide| &slide.parts);
        parts.filter_map(|part| if let Part::Block(block) = part { Some(block) } else { None })
    }
}

impl Slide {
    fn of(lines: &[&str], slide: &split::Slide) -> Self {
        let mut made =
            Self { line: slide.lines.start + 1, text: joined(&lines[slide.lines.clone()]), ..Self::default() };
        for piece in &slide.pieces {
            match piece {
                Piece::Prose(range) => {
                    let prose = joined(&lines[range.clone()]);
                    if made.title.is_empty() {
                        made.title = markdown::first_heading(&prose);
                    }
                    made.parts.extend(Some(markdown::html(&prose)).filter(|html| !html.is_empty()).map(Part::Html));
                }
                Piece::Block { inside, is_closed } => {
                    made.parts.push(Part::Block(Block::read(&lines[inside.clone()], inside.start, *is_closed)));
                }
                Piece::Notes(range) => {
                    let notes = joined(&lines[range.clone()]);
                    made.notes =
                        markdown::html(notes.split_once([':', '：']).map_or("", |(_, rest)| rest.trim_start()));
                }
            }
        }
        made
    }
}

fn joined(lines: &[&str]) -> String {
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}
