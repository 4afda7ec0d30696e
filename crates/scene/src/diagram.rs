//! What there is to see, before anyone knows how much room there is.

use crate::{Area, Arrow, Lean, Node, Pointer, Scene, Thing, Travel};
use cellstep_machine::{Anchor, Id, Span};

/// How a [`Link`] places its target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Way {
    /// To the right, as the rest of a list. A second such link from one thing branches off on the line below.
    Next,
    /// Straight under the slot that points at it, as a nested list hangs from its car.
    Below,
    /// Under it, as a subtree. Siblings go left to right in the order of their slots, and then of their links.
    Child(Lean),
    /// Neither end owns the other. Only an [`Arrangement::Graph`](crate::Arrangement::Graph) follows these.
    Edge,
}

/// One relation that the layout follows. It is not drawn: an [`Arrow`] is.
///
/// The two are apart so that things can stay still while arrows swing. Where several links reach one thing, the first
/// places it. A link to a thing that is not offered says that the structure goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The slot that points.
    pub from: Anchor,
    /// What it points at.
    pub to: Id,
    /// Where that goes.
    pub way: Way,
}

/// What exists at one step, what points to what, and how much each thing matters. `cellstep-draw` decides how much of
/// it fits, and where.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    /// The titled parts of the picture.
    pub areas: Vec<Area>,
    /// The skeleton.
    pub links: Vec<Link>,
    /// The arrows. One that leaves an empty slot for a thing out of view becomes that thing's name in the slot.
    pub arrows: Vec<Arrow>,
    /// Variables that point at things. Those with the same target and tone share a pill.
    pub pointers: Vec<Pointer>,
    /// Values that this step moved.
    pub travels: Vec<Travel>,
    /// The things that must be in view, the most important first.
    pub focus: Vec<Id>,
    /// The folds that the user has opened.
    pub opened: Vec<Id>,
    /// Whether [`Lens::by_address`](crate::Lens::by_address) makes a difference to it.
    pub has_addresses: bool,
    /// Whether it shows the program level, which [`Lens::levels`](crate::Lens::levels) asks for.
    pub has_program: bool,
    /// Whether [`Lens::as_search`](crate::Lens::as_search) makes a difference to it.
    pub has_search: bool,
    /// The source that things stand for. It lights up when they are pointed at.
    pub sources: Vec<(Id, Span)>,
    /// In place of all the above, a scene whose engine has placed its nodes.
    pub placed: Option<Scene>,
}

impl Diagram {
    /// Adds a link.
    pub fn link(&mut self, from: impl Into<Anchor>, to: Id, way: Way) {
        self.links.push(Link { from: from.into(), to, way });
    }

    /// Adds an arrow, and a link that follows it.
    pub fn point(&mut self, arrow: Arrow, way: Way) {
        self.link(arrow.from, arrow.to.id, way);
        self.arrows.push(arrow);
    }

    /// Every thing on offer.
    pub fn things(&self) -> impl Iterator<Item = &Thing> {
        self.areas.iter().flat_map(|area| &area.things)
    }

    /// Every node on offer.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.things()
            .filter(|thing| !thing.is_absent)
            .map(|thing| &thing.node)
            .chain(self.placed.iter().flat_map(Scene::nodes))
    }
}

impl From<Scene> for Diagram {
    fn from(scene: Scene) -> Self {
        Self { placed: Some(scene), ..Self::default() }
    }
}
