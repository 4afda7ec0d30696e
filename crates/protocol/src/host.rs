//! What the workbench hands to its TypeScript side.

use crate::{Overview, Spec};
use cellstep_frame::Utf16Range;
use cellstep_machine::{Id, Severity};
use serde::Serialize;

/// A draft as it is stored, in format 1. Fields may be added, with defaults, but never changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[allow(missing_docs)]
pub struct Draft {
    pub id: String,
    /// When it was last saved, in milliseconds since 1970.
    pub saved: f64,
    #[serde(flatten)]
    pub spec: Spec,
}

impl Draft {
    /// The start of its text, to tell it from the others.
    pub fn title(&self) -> String {
        let characters = self.spec.source.split_whitespace().flat_map(|word| word.chars().chain([' ']));
        characters.take(32).collect::<String>().trim_end().into()
    }
}

/// What the workbench shows, for an export or a slide.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[allow(missing_docs)]
pub struct Capture {
    /// That of a link to it.
    pub fragment: String,
    pub title: String,
    /// How many steps the run is known to have.
    pub total: f64,
    pub pinned: Vec<Id>,
    pub opened: Vec<Id>,
    pub panels: bool,
}

/// What the editor shows besides the text.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Marks {
    /// The editor's accessible name.
    label: String,
    problems: Vec<(Utf16Range, Severity, String)>,
    /// The source being run.
    current: Option<Utf16Range>,
    /// The source of the thing that is pointed at on the stage.
    pointed: Option<Utf16Range>,
}

impl Marks {
    /// With the errors and warnings of `overview`.
    pub fn new(label: String, overview: &Overview, current: Option<Utf16Range>, pointed: Option<Utf16Range>) -> Self {
        let notices = overview.lanes.iter().flat_map(|lane| &lane.notices);
        let mut problems: Vec<_> =
            notices.flat_map(|it| it.ranges.iter().map(|range| (*range, it.severity, it.text.clone()))).collect();
        problems.dedup();
        Self { label, problems, current, pointed }
    }
}
