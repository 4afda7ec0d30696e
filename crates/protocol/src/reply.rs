//! From the worker to the page.

use crate::{EngineInfo, Spec};
use cellstep_frame::{LaneFrame, OutputLine, Utf16Range};
use cellstep_machine::{Position, Severity};
use cellstep_scene::Lens;
use serde::{Deserialize, Serialize};

/// Something for the page to show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The engines, in English and in Japanese. It is the worker's first word.
    Ready([Vec<EngineInfo>; 2]),
    /// What a URL asks for, or why it cannot be opened.
    Opened(Result<Place, String>),
    /// The fragment of a link.
    Link(String),
    /// One position.
    Frame(Frame),
    /// The runs as a whole, as far as they are known.
    Overview(Overview),
    /// The engine's study.
    Study(StudyView),
    /// The growth measured so far, and whether that is all.
    Growth(Vec<GrowthRow>, bool),
}

/// What a link asks for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// What to run.
    pub spec: Spec,
    /// The grain.
    pub grain: usize,
    /// The position in each lane.
    pub positions: Vec<Position>,
    /// Whether to open in predict mode.
    pub predicts: bool,
    /// How it is drawn.
    pub lens: Lens,
}

/// All that depends on the position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// Stops passed on the grain in use.
    pub step: u64,
    /// Whether the position lies after that stop and before the next.
    pub is_between: bool,
    /// Whether the worker is still on its way to where it was asked to go.
    pub is_busy: bool,
    /// What the latest search found.
    pub remark: Option<String>,
    /// The fragment of a link to here, unless the source is so long that it must be asked for.
    pub link: Option<String>,
    /// `None` for a strategy that refused the program.
    pub lanes: Vec<Option<LaneFrame>>,
}

/// All that does not depend on the position.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// Stops indexed so far on the grain in use.
    pub total: u64,
    /// Whether that is all of them.
    pub is_complete: bool,
    /// Whether a run ended at the step limit.
    pub can_keep_going: bool,
    /// The timeline strip.
    pub strip: Strip,
    /// Where the results of two lanes part ways, if they do.
    pub parting: Option<Parting>,
    /// A source that was refused, with ASCII in place of its lookalike characters, if it has any.
    pub mended: Option<String>,
    /// Whether the program can read its input, unless it was refused.
    pub reads_input: Option<bool>,
    /// The lanes.
    pub lanes: Vec<LaneOverview>,
}

/// One run as a whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LaneOverview {
    /// Errors and warnings.
    pub notices: Vec<Notice>,
    /// The final counters, once they are known.
    pub totals: Option<Vec<u64>>,
    /// The charted counter against stops on the grain in use.
    pub curve: Vec<(u64, u64)>,
    /// How it stands with the console at its end.
    pub console: ConsoleEnd,
    /// A way to run further.
    pub offer: Option<OfferView>,
    /// The memory that checkpoints hold.
    pub checkpoint_bytes: usize,
}

/// How a run that uses the console ends.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ConsoleEnd {
    /// The end of all that the latest entry prints, if there is an entry.
    pub answer: Option<Vec<OutputLine>>,
    /// Whether later entries depend on that one.
    pub is_lasting: bool,
    /// Whether it has stopped for want of input.
    pub is_waiting: bool,
}

/// An [`Offer`](cellstep_machine::Offer) in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct OfferView {
    pub label: String,
    pub option: String,
    pub value: String,
}

/// A diagnostic in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    /// Whether it stops the program.
    pub severity: Severity,
    /// The lines and columns, or nothing.
    pub place: String,
    /// The cause.
    pub text: String,
    /// The places to mark in the editor.
    pub ranges: Vec<Utf16Range>,
    /// Its column in the console's latest entry, if it is there.
    pub entry_column: Option<u32>,
    /// Whether it is how the run ends, so that it can be seen at the last step.
    pub is_ending: bool,
}

/// The point at which two strategies stop agreeing on the result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parting {
    /// What happens.
    pub text: String,
    /// The shared stop by which it has happened.
    pub stop: u64,
}

/// A plot of the first lane's level and marks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Strip {
    /// The first and last stop covered.
    pub range: (u64, u64),
    /// At most a few hundred, in order.
    pub columns: Vec<Column>,
}

/// A slice of the strip.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// The stop at which it starts.
    pub stop: u64,
    /// The highest level in it.
    pub level: u64,
    /// A bit for each kind of mark in it.
    pub marks: u16,
}

/// The runs for one value of the marked integer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GrowthRow {
    /// The value.
    pub value: u64,
    /// For each strategy measured so far, its final counters, or `None` if it did not finish.
    pub counters: Vec<Option<Vec<u64>>>,
}

/// An engine's study in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StudyView {
    /// What it shows.
    pub about: String,
    /// The table, with its headings as the first row and the first column.
    pub rows: Vec<Vec<String>>,
    /// What the plot's axes are.
    pub caption: String,
    /// The plot's lines, with their points in hundredths.
    pub series: Vec<(String, Vec<(u64, u64)>)>,
}
