//! What a page and its worker say to each other. Both are built from one source, so none of this is a stored format.
//!
//! The workbench sends [`Request`]s, as postcard bytes. The worker owns its runs and the position in them, and sends
//! [`Reply`]s that are ready to show. TypeScript sends a `Call`, as JSON, for what has one answer. Its types are
//! generated from these by `tests/typescript.rs`.

#[cfg(feature = "calls")]
mod call;
mod catalog;
mod host;
mod reply;
mod request;

#[cfg(feature = "calls")]
pub use call::{Answer, Call, CallReply};
pub use catalog::{EngineInfo, ExampleInfo, Named, OptionInfo};
pub use cellstep_frame::{
    Direction, FactView, LaneFrame, LineView, OutputLine, PanelView, QuestionView, Sentence, Utf16Range,
};
pub use host::{Capture, Draft, Marks};
pub use reply::{
    Column, ConsoleEnd, Frame, GrowthRow, LaneOverview, Notice, OfferView, Overview, Parting, Place, Reply, Strip,
    StudyView,
};
pub use request::{Growth, Move, Outlook, Request, Seek, Spec};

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
