//! How a run ends.

use crate::{Diagnostic, Message};
use serde::{Deserialize, Serialize};

/// The kind of ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// The program ran to its end.
    Finished,
    /// The program made an error of its own, or its goal failed.
    Failed,
    /// A flawed strategy went wrong.
    Fault,
    /// The program used up its steps or memory.
    Limit,
}

impl Status {
    /// The status as it is spelled in JSON and in message keys.
    pub fn name(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::Failed => "failed",
            Self::Fault => "fault",
            Self::Limit => "limit",
        }
    }
}

/// A way to run further that the user may take, such as asking for the next solution.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// The button's label.
    pub label: Message,
    /// The option to change before running again.
    pub option: &'static str,
    /// Its new value.
    pub value: String,
}

/// The end of a run.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// The kind of ending.
    pub status: Status,
    /// Why, unless it finished.
    pub diagnostics: Vec<Diagnostic>,
    /// A way to run further.
    pub offer: Option<Offer>,
}

impl Outcome {
    /// The program ran to its end.
    pub fn finished() -> Self {
        Self { status: Status::Finished, diagnostics: Vec::new(), offer: None }
    }

    /// The program stopped early, for the reason given.
    pub fn stopped(status: Status, why: Diagnostic) -> Self {
        Self { status, diagnostics: vec![why], offer: None }
    }
}
