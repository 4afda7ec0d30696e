//! What a picture shows, as plain data. Where things go on the screen is `cellstep-draw`'s business.
//!
//! A [`Diagram`] is [`Area`]s of [`Thing`]s, with [`Link`]s that give them a shape, and [`Arrow`]s and [`Pointer`]s
//! between them. An engine makes one, along with its [`Narration`] and side [`Panel`]s, by implementing [`View`].
//! An engine that would rather place its nodes itself makes a [`Scene`] of [`Region`]s.

mod area;
mod arrow;
mod diagram;
mod lens;
mod node;
mod panel;
mod placing;
mod question;
mod recorder;
mod region;
mod text;

pub use area::{Area, Arrangement, Group, Role, Table, Thing};
pub use arrow::{Arrow, Pointer, Travel};
pub use diagram::{Diagram, Link, Way};
pub use lens::{Lens, Levels};
pub use node::{Lean, Node, Place, Shape, Slot};
pub use panel::{Fact, Line, Panel};
pub use question::{Choice, Question};
pub use recorder::Recorder;
pub use region::{Layout, Pane, Region};
pub use text::{Text, Tone};

use cellstep_machine::{Id, Machine, Message};

/// A picture whose nodes have their places. It holds at most a few hundred nodes, whatever the size of the heap.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// The regions, and how they are arranged.
    pub pane: Pane,
    /// Arrows between nodes. One with an end that is not in the scene is left out.
    pub arrows: Vec<Arrow>,
    /// Variables that point at nodes.
    pub pointers: Vec<Pointer>,
    /// Values that this step moved.
    pub travels: Vec<Travel>,
    /// The nodes to keep in view when the whole scene does not fit, the most important first.
    pub focus: Vec<Id>,
}

impl Scene {
    /// A scene with nodes only.
    pub fn new(pane: impl Into<Pane>) -> Self {
        Self { pane: pane.into(), arrows: Vec::new(), pointers: Vec::new(), travels: Vec::new(), focus: Vec::new() }
    }

    /// Every node.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.pane.regions().into_iter().flat_map(|region| &region.nodes)
    }
}

/// One sentence on what a step did and why. The message's `.lead` attribute, if it has one, is said first.
#[derive(Clone, Debug, PartialEq)]
pub struct Narration {
    /// The colour of the lead.
    pub tone: Tone,
    /// The sentence.
    pub message: Message,
}

/// A machine that can be shown. In each method `event` is what it has just done, or `None` at the start.
pub trait View: Machine {
    /// The picture, for a stage of no particular size. A view that has a diagram gives [`Diagram::into_scene`].
    fn scene(&self, event: Option<&Self::Event>, lens: &Lens) -> Scene;

    /// What there is to see, which the front ends fit to their room. Its cost must not grow with the heap, so it
    /// offers at most [`Lens::budget`] things, a few hundred, round the action.
    fn diagram(&self, event: Option<&Self::Event>, lens: &Lens) -> Diagram {
        self.scene(event, lens).into()
    }

    /// Whether a small run's data should be laid out for a few dozen steps at a time, with room kept for what is to
    /// come. It suits a program that builds and joins things, but not one that reuses their ids or takes them apart.
    /// The machine as it is loaded is cloned for this.
    const LOOKS_AHEAD: bool = false;

    /// How many events before a step its [`Recorder`] needs to hear, or 0 if it has none. Each seek replays up to
    /// twice as many to it.
    const RECORDED_TICKS: u64 = 0;

    /// A recorder that starts from here.
    fn recorder(&self) -> Option<Box<dyn Recorder<Self>>> {
        None
    }

    /// The sentence, for a user who is stepping on `grain`. On a coarse grain it can sum up the whole stride.
    fn narrate(&self, event: Option<&Self::Event>, grain: usize) -> Narration;

    /// The panels beside the stage. The counters have one already.
    fn panels(&self, event: Option<&Self::Event>) -> Vec<Panel>;

    /// The decision that `event` made, if it is one that a student could predict. This is called for every event
    /// that a search passes, so `None` must be cheap. The event's narration on the fine grain explains the answer.
    fn question(&self, _event: &Self::Event) -> Option<Question> {
        None
    }
}
