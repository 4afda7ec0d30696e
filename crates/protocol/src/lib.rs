//! What the page and its worker say to each other. Both are built from one source, so none of this is a stored format.
//!
//! The page sends [`Request`]s. The worker owns the runs and the position in them, and sends [`Reply`]s that are ready
//! to show: laid out, and in the user's language.

mod catalog;
mod reply;
mod request;

pub use catalog::{EngineInfo, ExampleInfo, Named, OptionInfo};
pub use reply::{
    Column, ConsoleEnd, FactView, Frame, GrowthRow, LaneFrame, LaneOverview, LineView, Notice, OfferView, OutputLine,
    Overview, PanelView, Parting, Place, QuestionView, Reply, Sentence, Strip, StudyView, Utf16Range,
};
pub use request::{Direction, Growth, Move, Outlook, Request, Seek, Spec};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The option that holds the console's entries, and the one that lets a program wait for input.
pub const ENTRIES: &str = "console";
#[allow(missing_docs)]
pub const MORE_INPUT: &str = "more-input";

/// A message as bytes to post. A frame has thousands of fields, which cost far more to pass as JavaScript objects.
pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

/// The message that [`encode`] was given.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
