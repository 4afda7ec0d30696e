//! What the page and its worker say to each other. Both are built from one source, so none of this is a stored format.
//!
//! The page sends [`Request`]s. The worker owns the runs and the position in them, and sends [`Reply`]s that are ready
//! to show: laid out, and in the user's language.

mod catalog;
mod reply;
mod request;

pub use catalog::{EngineInfo, ExampleInfo, Named, OptionInfo};
pub use reply::{
    Column, FactView, Frame, GrowthRow, LaneFrame, LaneOverview, LineView, Notice, OfferView, OutputLine, Overview,
    PanelView, Parting, Reply, Sentence, Strip, StudyView, Utf16Range,
};
pub use request::{Direction, Growth, Move, Outlook, Request, Seek, Spec};

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

/// A message as a value that can be posted.
pub fn to_js(message: &impl Serialize) -> Result<JsValue, JsValue> {
    // A step number from a link can be any 64-bit value.
    Ok(message.serialize(&serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true))?)
}

/// The message that [`to_js`] was given.
pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}
