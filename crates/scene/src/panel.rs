//! Text beside the picture.

use crate::{Text, Tone};
use cellstep_machine::{Id, Message};

/// A titled box beside the stage. Like a scene, it is bounded: a few dozen rows round the action.
#[derive(Clone, Debug, PartialEq)]
pub enum Panel {
    /// Code, shown under the source: an algorithm, or compiled instructions.
    Listing(Message, Vec<Line>),
    /// Names and values, shown with the counters.
    Facts(Message, Vec<Fact>),
}

/// A line of a listing.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// The code, with its indentation.
    pub text: Text,
    /// [`Tone::Muted`] for a line that is out of play. The current line takes the tone of what it did.
    pub tone: Tone,
    /// Whether this line has just run.
    pub current: bool,
}

/// A name with its value.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    /// The name.
    pub label: Text,
    /// The value.
    pub value: Text,
    /// The value's part in this step.
    pub tone: Tone,
    /// The node that lights up when the user points at the value.
    pub id: Option<Id>,
}

impl Fact {
    /// A plain fact.
    pub fn new(label: impl Into<Text>, value: impl Into<Text>) -> Self {
        Self { label: label.into(), value: value.into(), tone: Tone::Plain, id: None }
    }

    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// Sets the node that it is about.
    pub fn about(self, id: Option<Id>) -> Self {
        Self { id, ..self }
    }
}
