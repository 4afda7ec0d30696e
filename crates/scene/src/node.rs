//! The things in a picture.

use crate::{Text, Tone};
use cellstep_machine::Id;

/// How a node and its slots are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Words of memory: slots side by side. An empty slot from which an arrow leaves shows a dot.
    Cell,
    /// A frame or an entry: slots one above another.
    Card,
    /// A vertex: a circle round its first slot.
    Disc,
    /// Array elements: small slots side by side, with no outline.
    Tile,
    /// Something too large to draw, which the user can click to open. Its first slot says how large.
    Fold,
    /// Bare text, a paragraph to a slot.
    Note,
    /// The reasoning of this step, boxed: a headline, then any further slots as prose.
    Callout,
    /// A bar, filled to this fraction of its length and followed by its first slot.
    Bar(f32),
    /// Nothing, but it keeps the place of a cell with these slots free, so that others do not move when it arrives.
    Gap,
}

/// Which way an only child hangs from its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lean {
    /// To the left, as a car does.
    Left,
    /// Straight down.
    None,
    /// To the right, as a cdr does.
    Right,
}

/// Where a node goes in its region's [`Layout`](crate::Layout).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// After the node before it. In a tree, a root.
    Next,
    /// In a lattice or grid.
    At {
        /// From the top.
        row: usize,
        /// From the left.
        column: usize,
    },
    /// In a tree, under a parent that comes earlier in the region. Siblings go left to right.
    Under(Id, Lean),
    /// In a graph, with its middle at this x and y. The unit holds a vertex of eight characters and a tile below it.
    Point(f32, f32),
    /// In a graph, as an enclosure with these top left and bottom right corners. Its first slot is its title.
    Around((f32, f32), (f32, f32)),
}

/// One compartment of a node.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Slot {
    /// Its contents. Long text is cut short in the picture, and given whole when the node is inspected.
    pub text: Text,
    /// Its own tone, where only this slot plays a part.
    pub tone: Tone,
    /// A small label on its lower edge, such as a generation.
    pub badge: Text,
    /// Its least width in characters, so that it need not grow when it is filled.
    pub room: usize,
}

impl<T: Into<Text>> From<T> for Slot {
    fn from(text: T) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

impl Slot {
    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// Sets the badge.
    pub fn badge(self, badge: impl Into<Text>) -> Self {
        Self { badge: badge.into(), ..self }
    }

    /// Sets the least width.
    pub fn room(self, room: usize) -> Self {
        Self { room, ..self }
    }
}

/// A box, a circle or a piece of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// Unique in the scene, and the same at every step.
    pub id: Id,
    /// How it is drawn.
    pub shape: Shape,
    /// Where it goes.
    pub place: Place,
    /// Its contents.
    pub slots: Vec<Slot>,
    /// Its part in this step.
    pub tone: Tone,
    /// A fill that it shares with its kind, such as the elements of one block. There are eight, used in rotation.
    pub hue: Option<usize>,
    /// Above it on the left: its name or address.
    pub name: Text,
    /// Above it on the right: its type or state.
    pub tag: Text,
    /// Below it.
    pub caption: Text,
    /// Shown when the user points at it or inspects it.
    pub hint: Text,
    /// Nodes that light up when the user points at this one.
    pub kin: Vec<Id>,
}

impl Node {
    /// The space of the id that [`Node::lineage`] adds to the kin. No node has an id in it.
    pub const LINEAGE: char = 'W';

    /// A plain node with no slots.
    pub fn new(id: Id, shape: Shape) -> Self {
        Self {
            id,
            shape,
            place: Place::Next,
            slots: Vec::new(),
            tone: Tone::Plain,
            hue: None,
            name: Text::Empty,
            tag: Text::Empty,
            caption: Text::Empty,
            hint: Text::Empty,
            kin: Vec::new(),
        }
    }

    /// Adds a slot.
    pub fn slot(mut self, slot: impl Into<Slot>) -> Self {
        self.slots.push(slot.into());
        self
    }

    /// Sets the place.
    pub fn place(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// Places it in a lattice or grid.
    pub fn at(self, row: usize, column: usize) -> Self {
        self.place(Place::At { row, column })
    }

    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// Sets the hue.
    pub fn hue(self, hue: usize) -> Self {
        Self { hue: Some(hue), ..self }
    }

    /// Sets the name.
    pub fn name(self, name: impl Into<Text>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Sets the tag.
    pub fn tag(self, tag: impl Into<Text>) -> Self {
        Self { tag: tag.into(), ..self }
    }

    /// Sets the caption.
    pub fn caption(self, caption: impl Into<Text>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Sets the hint.
    pub fn hint(self, hint: impl Into<Text>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    /// Has it take over from the node that had this `number` at another step, whatever their ids, so that the one glides
    /// into the other. No two nodes of a scene may share a number. It is kept among the kin, so set those first.
    pub fn lineage(mut self, number: u64) -> Self {
        self.kin.push(Id::new(Self::LINEAGE, number));
        self
    }

    /// Sets the kin.
    pub fn kin(self, kin: Vec<Id>) -> Self {
        Self { kin, ..self }
    }
}
