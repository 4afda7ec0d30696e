//! From the page to the worker.

use cellstep_draw::Size;
use cellstep_frame::Direction;
use cellstep_machine::{Anchor, Position};
use cellstep_messages::Language;
use cellstep_scene::Lens;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Something for the worker to do. Each is numbered, and replies say which was the latest when they were made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Drop the current runs and start these, each at its position. With no positions, stay at the same shared stop.
    Load(Spec, Vec<Position>),
    /// Show things differently.
    Look(Outlook),
    /// Go somewhere. This cancels any search.
    Move(Move),
    /// Raise the step limit.
    KeepGoing,
    /// Decode a URL.
    Open(String),
    /// Make a link to what is shown.
    Link,
    /// Work out the engine's study.
    Study,
    /// Start measuring growth, or stop.
    Grow(Option<Growth>),
}

/// What to run. Each strategy runs in a *lane* of its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Spec {
    /// The engine's name.
    pub engine: String,
    /// The source.
    pub source: String,
    /// Its standard input.
    pub input: String,
    /// One strategy, or two to compare.
    pub strategies: Vec<String>,
    /// The options that were set.
    pub options: BTreeMap<String, String>,
}

/// How to show a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outlook {
    /// The language.
    pub language: Language,
    /// The grain. A comparison uses the shared one, whatever this says.
    pub grain: usize,
    /// The size of each lane's stage, once it is known.
    pub room: Option<Size>,
    /// What is opened and pinned, for each lane.
    pub lenses: [Lens; 2],
    /// The stops that the strip covers, if not all.
    pub zoom: Option<(u64, u64)>,
    /// The counter to chart, if any.
    pub chart: Option<usize>,
    /// Whether to ask before each decision.
    pub predicts: bool,
}

/// A change of position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Move {
    /// To this point in every lane.
    To(Position),
    /// By this many stops.
    By(i64),
    /// To the first step that leads to this stop of a grain.
    DownFrom(usize),
    /// To the stop of a grain that this step leads to.
    UpTo(usize),
    /// To the nearest event of some kind in one lane. The others follow on the shared grain.
    Find(usize, Direction, Seek),
    /// To the event in one lane that wrote this byte of output.
    Output(usize, usize),
    /// To the start of the latest entry typed at the console.
    ToEntry,
    /// To the next point at which the lanes act differently.
    NextDifference,
}

/// A kind of event to look for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Seek {
    /// An arrival at one of these lines, counted from 1.
    Breakpoint(Vec<usize>),
    /// A stop no deeper in calls than this one.
    Over,
    /// A stop less deep in calls than this one.
    Out,
    /// A write to this object.
    Write(Anchor),
    /// The step before a decision, which may be this one.
    Question,
}

/// A series of runs under every strategy, with one integer in the source replaced.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Growth {
    /// The bytes of the integer.
    pub place: (usize, usize),
    /// What to put there.
    pub values: Vec<u64>,
}
