//! Words and their colours.

use cellstep_machine::{Access, Message};
use serde::{Deserialize, Serialize};

/// Words in a picture or panel.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Text {
    /// None.
    #[default]
    Empty,
    /// The same in every language, such as an address or an atom. It is set in a fixed-width font.
    Literal(String),
    /// To be translated.
    Message(Message),
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self::Literal(text)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self::Literal(text.to_owned())
    }
}

impl From<Message> for Text {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}

/// The part that something plays in this step. Each tone differs from the others by more than colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    /// No part.
    #[default]
    Plain,
    /// In the background: grey.
    Muted,
    /// Not filled yet, or garbage: dashed.
    Ghost,
    /// Being read: blue, with a heavy outline.
    Read,
    /// Being written: orange, with a double outline.
    Write,
    /// On a stack: purple and hatched.
    Stack,
    /// Chosen, matched or current: green.
    Good,
    /// Wrong: red, with a heavy broken outline.
    Fault,
}

impl Tone {
    /// Every tone.
    pub const ALL: [Tone; 8] =
        [Self::Plain, Self::Muted, Self::Ghost, Self::Read, Self::Write, Self::Stack, Self::Good, Self::Fault];

    /// The CSS class that gives this tone.
    pub fn class(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Muted => "muted",
            Self::Ghost => "ghost",
            Self::Read => "read",
            Self::Write => "write",
            Self::Stack => "stack",
            Self::Good => "good",
            Self::Fault => "fault",
        }
    }
}

impl From<Access> for Tone {
    fn from(access: Access) -> Self {
        match access {
            Access::Read => Self::Read,
            Access::Write => Self::Write,
        }
    }
}
