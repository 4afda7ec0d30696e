//! Names for the objects that events touch, scenes draw and narration mentions.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// An object's identity, the same at every step. It is written as a letter and a number, such as `c12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(type = "string"))]
pub struct Id {
    /// The kind of object: an ASCII letter of the engine's choosing.
    pub space: char,
    /// Which one, usually its address.
    pub index: u64,
}

impl Id {
    /// Object `index` of the kind `space`.
    pub const fn new(space: char, index: u64) -> Self {
        Self { space, index }
    }

    /// One slot of this object.
    pub const fn slot(self, slot: usize) -> Anchor {
        Anchor { id: self, slot: Some(slot) }
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.space, self.index)
    }
}

impl FromStr for Id {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut chars = text.chars();
        let space = chars.next().filter(char::is_ascii_alphabetic).ok_or("an id starts with a letter")?;
        Ok(Self::new(space, chars.as_str().parse().map_err(|_| "an id ends with a number")?))
    }
}

impl From<Id> for String {
    fn from(id: Id) -> Self {
        id.to_string()
    }
}

impl TryFrom<String> for Id {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

/// An object, or one slot of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Anchor {
    /// The object.
    pub id: Id,
    /// The slot, or `None` for the whole object.
    pub slot: Option<usize>,
}

impl Anchor {
    /// Whether the two have a slot in common.
    pub fn overlaps(self, other: Anchor) -> bool {
        self.id == other.id && (self.slot.is_none() || other.slot.is_none() || self.slot == other.slot)
    }
}

impl From<Id> for Anchor {
    fn from(id: Id) -> Self {
        Self { id, slot: None }
    }
}

impl fmt::Display for Anchor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.id.fmt(f)?;
        self.slot.map_or(Ok(()), |slot| write!(f, ".{slot}"))
    }
}

/// How an event touched an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// It looked at it.
    Read,
    /// It made or changed it.
    Write,
}
