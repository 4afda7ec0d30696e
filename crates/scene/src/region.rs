//! The parts into which a picture is divided.

use crate::{Node, Text};

/// How a region arranges its nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// Trees side by side, by [`Place::Under`](crate::Place::Under), with the first root centred.
    Tree,
    /// Rows and columns, by [`Place::At`](crate::Place::At), with room between for arrows.
    Lattice,
    /// Rows and columns that all but touch, as in a table.
    Grid,
    /// Left to right with room for arrows, wrapping at this width in cells.
    Row(f32),
    /// Left to right and close together, wrapping at this width in cells.
    Packed(f32),
    /// Top to bottom, boxes as wide as the widest.
    Column,
    /// Vertices and nested enclosures, by [`Place::Point`](crate::Place::Point) and
    /// [`Place::Around`](crate::Place::Around). A disc is a vertex, and a tile a smaller one that fits between two
    /// rows. An arrow at slot `n` of a vertex is marked as its port `n`.
    Graph,
}

/// A titled area with one layout.
///
/// Sizes are in *cells*: the width and height that a two-slot cell takes in a lattice, spacing included.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    /// Its heading.
    pub title: Text,
    /// How its nodes are arranged.
    pub layout: Layout,
    /// Its nodes.
    pub nodes: Vec<Node>,
    /// The least width and height. Room kept for growth stops the other regions from moving.
    pub reserve: (f32, f32),
    /// Room kept for pointers, to the left of the nodes and below them.
    pub margin: (f32, f32),
}

impl Region {
    /// A region just large enough for its nodes.
    pub fn new(title: impl Into<Text>, layout: Layout, nodes: Vec<Node>) -> Self {
        Self { title: title.into(), layout, nodes, reserve: (0.0, 0.0), margin: (0.0, 0.0) }
    }

    /// Sets the least size.
    pub fn reserve(self, width: f32, height: f32) -> Self {
        Self { reserve: (width, height), ..self }
    }

    /// Sets the room for pointers.
    pub fn margin(self, left: f32, below: f32) -> Self {
        Self { margin: (left, below), ..self }
    }
}

/// An arrangement of regions.
#[derive(Clone, Debug, PartialEq)]
pub enum Pane {
    /// One region.
    Region(Region),
    /// Side by side. On a narrow screen they go one above another if they do not fit.
    Beside(Vec<Pane>),
    /// One above another.
    Above(Vec<Pane>),
}

impl From<Region> for Pane {
    fn from(region: Region) -> Self {
        Self::Region(region)
    }
}

impl Pane {
    /// Every region, in reading order.
    pub fn regions(&self) -> Vec<&Region> {
        match self {
            Self::Region(region) => vec![region],
            Self::Beside(panes) | Self::Above(panes) => panes.iter().flat_map(Pane::regions).collect(),
        }
    }
}
