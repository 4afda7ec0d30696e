//! Everything that a front end shows of one point in a run.

use crate::Instant;
use cellstep_machine::{Argument, Clock, Counters, Id, Message, Span};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Scene};

/// All that there is to see at one point of a run, with the picture as a [`Scene`] or a [`Diagram`].
#[derive(Clone, Debug, PartialEq)]
pub struct Sight<Picture = Scene> {
    /// The point.
    pub clock: Clock,
    /// The picture.
    pub scene: Picture,
    /// The sentence.
    pub narration: Narration,
    /// The side panels.
    pub panels: Vec<Panel>,
    /// The counters.
    pub counters: Counters,
    /// The source being run.
    pub span: Option<Span>,
    /// How many bytes of output there are.
    pub output_bytes: usize,
}

impl<Picture> Sight<Picture> {
    fn new(instant: &dyn Instant, grain: usize, picture: impl FnOnce(&Narration) -> Picture) -> Self {
        let clock = instant.clock();
        let narration = instant.narrate(if clock.on.has(grain) { grain } else { 0 });
        Self {
            clock,
            scene: picture(&narration),
            narration,
            panels: instant.panels(),
            counters: instant.counters(),
            span: instant.span_on(grain),
            output_bytes: instant.output().len(),
        }
    }
}

impl Sight {
    /// What a user who steps on `grain` sees at `instant`, on a stage of no particular size.
    pub fn of(instant: &dyn Instant, grain: usize, lens: &Lens) -> Self {
        Self::new(instant, grain, |_| instant.scene(lens))
    }
}

impl Sight<Diagram> {
    /// What a user who steps on `grain` sees at `instant`, to be fitted to a stage.
    ///
    /// What the sentence names is asked of the view as if it were pinned, and is kept in view with what is.
    pub fn with_diagram(instant: &dyn Instant, grain: usize, lens: &Lens) -> Self {
        Self::new(instant, grain, |narration| {
            let pinned = [named(&narration.message), lens.pinned.clone()].concat();
            let lens = Lens { pinned, ..lens.clone() }.on_grain(grain);
            let mut diagram = instant.diagram(&lens);
            diagram.focus.splice(..0, lens.pinned.iter().copied());
            diagram.opened = lens.folds().collect();
            diagram
        })
    }
}

/// The things on the stage that a message names.
pub fn named(message: &Message) -> Vec<Id> {
    let ids = |(_, argument): &(&str, Argument)| match argument {
        Argument::Name(_, id) => vec![*id],
        Argument::Message(inner) => named(inner),
        _ => Vec::new(),
    };
    message.arguments.iter().flat_map(ids).collect()
}
