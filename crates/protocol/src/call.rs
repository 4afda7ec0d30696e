//! The requests that have one answer, and their answers.

use crate::Named;
use cellstep_deck::{Block, Deck};
use cellstep_link::DeckLink;
use cellstep_reel::{Contents, Snapshot, Still};
use serde::{Deserialize, Serialize};

macro_rules! calls {
    ($($(#[$about:meta])* $name:ident($($given:ty),+) -> $answer:ty,)*) => {
        /// A question for the worker.
        #[derive(Deserialize)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
        #[serde(rename_all = "camelCase")]
        pub enum Call { $($(#[$about])* $name($($given),+)),* }

        /// The result of the [`Call`] of the same name.
        #[derive(Serialize)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
        #[serde(rename_all = "camelCase")]
        pub enum Answer { $($(#[$about])* $name($answer)),* }
    };
}

calls! {
    /// The words of the pages.
    Labels(()) -> Vec<(&'static str, String)>,
    /// Each engine, with its examples and their links' fragments.
    Gallery(()) -> Vec<(Named, Vec<(Named, String)>)>,
    /// Reads a deck's text.
    Deck(String) -> Deck,
    /// Reads a link to a deck.
    OpenLink(String) -> DeckLink,
    /// The fragment of a link to a deck's text, at a slide.
    MakeLink(String, u32) -> String,
    /// The block and the step of a link to a program.
    Capture(String) -> (Block, u64),
    /// A block as it stands in a deck.
    Markdown(Block) -> String,
    /// Runs a block as far as its range goes.
    Contents(Block) -> Contents,
    /// A step, with the width and height of each picture.
    Still(Block, u64, (f64, f64)) -> Still,
    /// A step as figures and text, unless the block is a table.
    Snapshot(Block, u64) -> Option<Snapshot>,
    /// A step as an SVG file, of this size if there is one.
    Svg(Block, u64, Option<(f64, f64)>) -> String,
    /// The fragment of a link that opens a step in the workbench.
    Link(Block, u64) -> String,
    /// A deck's text as one HTML file.
    DeckPage(String) -> String,
    /// A block as one HTML file, with this title.
    BlockPage(Block, String) -> String,
}

/// How a call stands after one of its turns.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum CallReply {
    /// How much is done, from 0 to 1.
    Progress(f64),
    /// It is over.
    Done(Answer),
    /// It has failed, for this reason, which is for the user.
    Error(String),
}
