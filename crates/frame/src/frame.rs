//! One run at one position, laid out and in words.

use cellstep_draw::Drawing;
use cellstep_machine::{Id, Status};
use cellstep_messages::{Piece, Translator};
use cellstep_scene::{Narration, Tone};
use serde::{Deserialize, Serialize};

/// A range of the source in UTF-16 units, as the editor counts.
pub type Utf16Range = (u32, u32);

/// One run at one position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LaneFrame {
    /// The picture.
    pub drawing: Drawing,
    /// Whether it can also be shown in order of address.
    pub has_addresses: bool,
    /// Whether it can also be shown as a search tree.
    pub has_search: bool,
    /// The source that things in the picture stand for.
    pub sources: Vec<(Id, Utf16Range)>,
    /// The narration.
    pub sentence: Sentence,
    /// The side panels.
    pub panels: Vec<PanelView>,
    /// The counters.
    pub counters: Vec<u64>,
    /// The source being run.
    pub span: Option<Utf16Range>,
    /// The end of the output so far.
    pub output: Vec<OutputLine>,
    /// The length of all of it.
    pub output_bytes: usize,
    /// What the next step decides, if that was asked for.
    pub question: Option<QuestionView>,
    /// How the run ended, if this is its end.
    pub ending: Option<Status>,
}

/// A step's narration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sentence {
    /// A word or two that comes first.
    pub lead: String,
    /// The lead's colour.
    pub tone: Tone,
    /// The rest.
    pub pieces: Vec<Piece>,
}

impl Sentence {
    /// `narration` in the translator's language.
    pub fn of(Narration { message, tone }: &Narration, words: &Translator) -> Self {
        Self { lead: words.attribute(message, "lead").unwrap_or_default(), tone: *tone, pieces: words.pieces(message) }
    }

    /// All of it as plain text.
    pub fn text(&self) -> String {
        let lead = [&self.lead[..], if self.lead.is_empty() { "" } else { " " }];
        lead.into_iter().chain(self.pieces.iter().map(Piece::text)).collect()
    }
}

/// A [`Panel`](cellstep_scene::Panel) in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PanelView {
    /// Code.
    Listing(String, Vec<LineView>),
    /// Names and values.
    Facts(String, Vec<FactView>),
}

/// A [`Line`](cellstep_scene::Line) in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct LineView {
    pub text: String,
    pub tone: Tone,
    pub current: bool,
}

/// A [`Fact`](cellstep_scene::Fact) in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct FactView {
    pub label: String,
    /// Whether the label is program text.
    pub is_code: bool,
    pub value: String,
    pub tone: Tone,
    pub id: Option<Id>,
}

/// A line of output, or the end of a long one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OutputLine {
    /// Where it starts in the whole output, in bytes.
    pub offset: usize,
    /// Its text.
    pub text: String,
    /// The line of input that was read right after it.
    pub echo: Option<String>,
}

/// What the next step decides.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct QuestionView {
    /// The tick that decides it.
    pub tick: u64,
    /// What is asked.
    pub prompt: String,
    /// Each answer, and the nodes that stand for it.
    pub choices: Vec<(String, Vec<Id>)>,
    /// The index of the right one.
    pub answer: usize,
    /// The narration of the event that decides it.
    pub why: String,
}
