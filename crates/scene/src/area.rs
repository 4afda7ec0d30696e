//! The parts of a diagram, and the things in them.

use crate::{Node, Text};
use cellstep_machine::Id;

/// Where on the stage an area belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The program's data. It starts at the top left, and what the other areas hold does not move it.
    Data,
    /// In a column beside the data, or under it where the stage is narrow or the column is full.
    Side,
    /// In a band under the data.
    Band,
    /// Along the foot of the stage, in as little height as it needs: a legend.
    Key,
}

/// How an area arranges its things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    /// As lists and trees, by their links. Separate structures are packed in the order of their first things.
    Shape,
    /// As a tree, ring, grid or general graph, whichever the links make. A [`Shape::Disc`](crate::Shape::Disc) is a
    /// vertex, and a [`Shape::Tile`](crate::Shape::Tile) a leaf that hangs from one. An arrow at slot `n` of a
    /// vertex is marked as its port `n`, where there is room.
    Graph,
    /// As a tree of wide boxes, by their links: spread out where there is the width, and else indented. A node's tag
    /// and its first slot's badge stand beside it.
    Tree,
    /// In order, wrapping like text, with room for arrows.
    Row,
    /// In order, wrapping like text, and close together.
    Packed,
    /// In order from the top, and in more columns if there is width but no height.
    Column,
}

/// A titled part of a diagram.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// Its heading. In a message, what follows ` · ` is a remark, which is left out where it does not fit.
    pub title: Text,
    /// Where it belongs.
    pub role: Role,
    /// How its things are arranged.
    pub arrangement: Arrangement,
    /// What is on offer, the oldest first, so that the order changes little from step to step.
    pub things: Vec<Thing>,
    /// How many there are in the machine, offered or not. Whatever is not drawn is counted in a fold.
    pub total: u64,
    /// The message that a fold says. It takes `$count`.
    pub fold: &'static str,
    /// What follows the heading when there is nothing.
    pub empty: Text,
    /// Its claim on the room, relative to the other areas of its role. The default is 1.
    pub share: f32,
    /// Whether it would rather be under the area before it than beside it.
    pub is_under: bool,
    /// Whether room is kept round its things for pointers, so that they stay still as pointers come and go.
    pub has_pointers: bool,
    /// Whether it has the same shape as the other mirrored areas. They get rooms of one size, and are laid out alike.
    pub is_mirrored: bool,
}

impl Area {
    /// An area whose `things` are all that there are.
    pub fn new(title: impl Into<Text>, role: Role, arrangement: Arrangement, things: Vec<Thing>) -> Self {
        let is_in_table = |thing: &Thing| matches!(thing.node.place, crate::Place::At { .. });
        let total = things.iter().filter(|thing| !is_in_table(thing)).map(|thing| match thing.group {
            Some(Group::Table(table)) => table.total,
            _ => thing.count,
        });
        Self {
            title: title.into(),
            role,
            arrangement,
            total: total.sum(),
            things,
            fold: "folded",
            empty: Text::Empty,
            share: 1.0,
            is_under: false,
            has_pointers: false,
            is_mirrored: false,
        }
    }

    /// Sets how many there are in the machine.
    pub fn of(self, total: impl TryInto<u64>) -> Self {
        Self { total: total.try_into().unwrap_or(0), ..self }
    }

    /// Sets the message of its folds.
    pub fn fold(self, fold: &'static str) -> Self {
        Self { fold, ..self }
    }

    /// Sets what it says when there is nothing.
    pub fn or_say(self, empty: impl Into<Text>) -> Self {
        Self { empty: empty.into(), ..self }
    }

    /// Sets its claim on the room.
    pub fn share(self, share: f32) -> Self {
        Self { share, ..self }
    }

    /// Puts it under the area before it, if that fits as well.
    pub fn under(self) -> Self {
        Self { is_under: true, ..self }
    }

    /// Keeps room for pointers.
    pub fn with_pointers(self) -> Self {
        Self { has_pointers: true, ..self }
    }

    /// Has it laid out like the other mirrored areas.
    pub fn mirrored(self) -> Self {
        Self { is_mirrored: true, ..self }
    }
}

/// A thing that holds others. Its node's first slot is its title.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Group {
    /// An enclosure round its members.
    Wall,
    /// Rows and columns of members, each with a [`Place::At`](crate::Place::At).
    Table(Table),
}

/// The frame of a table. It is folded by whole rows and columns, each as relevant as its most relevant element.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// How many of the first rows are headings, which are never folded.
    pub head_rows: usize,
    /// How many of the first columns are. A table with none wraps like text.
    pub head_columns: usize,
    /// How many elements it has in the machine.
    pub total: u64,
    /// The length of the longest name of a pointer to its headings, or 0 for none.
    pub pointer_room: usize,
}

impl Table {
    /// A table of `total` elements.
    pub fn new(head_rows: usize, head_columns: usize, total: u64) -> Self {
        Self { head_rows, head_columns, total, pointer_room: 0 }
    }

    /// Keeps room above and to the left for pointers with names of this length.
    pub fn pointer_room(self, pointer_room: usize) -> Self {
        Self { pointer_room, ..self }
    }
}

/// A node on offer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Thing {
    /// How it looks. Give its text whole: it is wrapped or cut only if it does not fit.
    pub node: Node,
    /// How little it matters. The highest ranks are folded first, and of equal ranks the last.
    ///
    /// On a full stage things come and go whenever their order by rank changes, so it should seldom do so.
    pub rank: u32,
    /// How much of its area's total it is: 1 by default, and 0 for a heading, a note or a hole.
    pub count: u64,
    /// The group that it is in, which comes before it in the area.
    pub within: Option<Id>,
    /// The kind of group that it is.
    pub group: Option<Group>,
    /// Whether a list is likely to grow in front of it. Room is kept there if there is any to spare.
    pub grows_left: bool,
    /// Whether it only keeps its place, for a step that is to come.
    pub is_absent: bool,
    /// Whether it is worth no room that another area could use, as garbage is.
    pub is_spare: bool,
}

impl From<Node> for Thing {
    fn from(node: Node) -> Self {
        Self {
            node,
            rank: 0,
            count: 1,
            within: None,
            group: None,
            grows_left: false,
            is_absent: false,
            is_spare: false,
        }
    }
}

impl Thing {
    /// Sets the rank.
    pub fn rank(self, rank: impl TryInto<u32>) -> Self {
        Self { rank: rank.try_into().unwrap_or(u32::MAX), ..self }
    }

    /// Sets the count.
    pub fn count(self, count: impl TryInto<u64>) -> Self {
        Self { count: count.try_into().unwrap_or(0), ..self }
    }

    /// Puts it in a group.
    pub fn within(self, group: Id) -> Self {
        Self { within: Some(group), ..self }
    }

    /// Makes it a group, which counts for nothing itself.
    pub fn group(self, group: Group) -> Self {
        Self { group: Some(group), count: 0, ..self }
    }

    /// Makes it only keep its place.
    pub fn absent(self) -> Self {
        Self { is_absent: true, count: 0, ..self }
    }

    /// Sets whether it is worth no room that another area could use.
    pub fn spare(self, is_spare: bool) -> Self {
        Self { is_spare, ..self }
    }

    /// Whether it is drawn, if there is room. One that is absent, or a [`Shape::Gap`](crate::Shape::Gap), is not.
    pub fn is_visible(&self) -> bool {
        !self.is_absent && self.node.shape != crate::Shape::Gap
    }

    /// Sets whether a list is likely to grow in front of it.
    pub fn grows_left(self, grows_left: bool) -> Self {
        Self { grows_left, ..self }
    }
}
