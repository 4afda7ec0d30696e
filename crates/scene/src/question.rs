//! A decision of the engine's, put to the student before it is made.

use crate::Text;
use cellstep_machine::{Id, Message};

/// What a step decides. It is asked over the picture of the step before, so its words must not give the answer away.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// What is asked.
    pub prompt: Message,
    /// Two to nine answers, in an order that does not depend on which is right.
    pub choices: Vec<Choice>,
    /// The index of the one that the step took.
    pub answer: usize,
}

/// One answer to a [`Question`].
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// What its button says.
    pub label: Text,
    /// The nodes of the picture before the step that give this answer when clicked.
    pub nodes: Vec<Id>,
}

impl Choice {
    /// An answer that `nodes` stand for.
    pub fn new(label: impl Into<Text>, nodes: impl IntoIterator<Item = Id>) -> Self {
        Self { label: label.into(), nodes: nodes.into_iter().collect() }
    }
}
