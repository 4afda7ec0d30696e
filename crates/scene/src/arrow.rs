//! What connects the things in a picture.

use crate::{Text, Tone};
use cellstep_machine::{Anchor, Id};

/// A line from a slot or node to another, routed round the boxes between.
///
/// Between steps an arrow swings to its new target if it starts at the same place and is as solid as before.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// Where it starts.
    pub from: Anchor,
    /// Where it ends.
    pub to: Anchor,
    /// Its part in this step.
    pub tone: Tone,
    /// For a relation that is remembered or implied, rather than followed.
    pub dashed: bool,
    /// Whether it has a head. The edge of a graph has none.
    pub head: bool,
    /// Words beside it, left out if there is no room.
    pub label: Text,
}

impl Arrow {
    /// A plain solid arrow.
    pub fn new(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self { from: from.into(), to: to.into(), tone: Tone::Plain, dashed: false, head: true, label: Text::Empty }
    }

    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// Makes it dashed.
    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    /// Takes its head off.
    pub fn headless(self) -> Self {
        Self { head: false, ..self }
    }

    /// Sets the label.
    pub fn label(self, label: impl Into<Text>) -> Self {
        Self { label: label.into(), ..self }
    }
}

/// A variable or register, drawn as a pill beside the node that it points at.
#[derive(Clone, Debug, PartialEq)]
pub struct Pointer {
    /// Its name. A pill glides between steps if it keeps its name.
    pub name: String,
    /// What it points at.
    pub target: Id,
    /// Its colour. A [`Tone::Muted`] pointer is left out if there is no room.
    pub tone: Tone,
}

impl Pointer {
    /// A pointer called `name`.
    pub fn new(name: impl Into<String>, target: Id, tone: Tone) -> Self {
        Self { name: name.into(), target, tone }
    }
}

/// A value that flies from one place to another as the step is taken. Still pictures leave it out.
#[derive(Clone, Debug, PartialEq)]
pub struct Travel {
    /// Where it was read.
    pub from: Anchor,
    /// Where it was written.
    pub to: Anchor,
    /// The value.
    pub text: String,
}
