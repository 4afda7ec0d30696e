//! A scene with everything in its place, in pixels.

use crate::text::{Label, clip};
use cellstep_machine::{Anchor, Id};
use cellstep_scene::{Tone, Travel};
use kurbo::{CubicBez, Line, ParamCurve, Point, Rect, Size};
use serde::{Deserialize, Serialize};

/// A finished picture.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    /// Everything lies between the origin and this.
    pub size: Size,
    /// The regions' titles.
    pub headings: Vec<Label>,
    /// The lines between regions.
    pub rules: Vec<Line>,
    /// The nodes.
    pub figures: Vec<Figure>,
    /// The arrows.
    pub wires: Vec<Wire>,
    /// The pointers.
    pub pills: Vec<Pill>,
    /// The travelling values.
    pub flights: Vec<Flight>,
    /// The places to keep in view, the most important first.
    pub focus: Vec<Rect>,
}

impl Drawing {
    /// The figure of the node `id`.
    pub fn figure(&self, id: Id) -> Option<&Figure> {
        self.figures.iter().find(|figure| figure.id == id)
    }
}

/// What surrounds a figure's contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outline {
    /// A rounded rectangle.
    Box,
    /// A circle, or a capsule round long text.
    Round,
    /// A fill with no line.
    Tile,
    /// A pile of sheets.
    Fold,
    /// Nothing.
    Bare,
    /// An enclosure, which other figures stand in and arrows cross.
    Wall,
}

/// A slot, relative to its figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compartment {
    /// Its place.
    pub rect: Rect,
    /// Its own tone.
    pub tone: Tone,
    /// Its whole text, however much of it is shown.
    pub text: String,
    /// Whether an arrow starts from a dot in its middle.
    pub dot: bool,
}

/// A node. Its parts are relative to the top left of `rect`, so that it moves as one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// The node's id.
    pub id: Id,
    /// The outline's place in the drawing.
    pub rect: Rect,
    /// The kind of outline.
    pub outline: Outline,
    /// The node's tone.
    pub tone: Tone,
    /// The node's hue.
    pub hue: Option<usize>,
    /// The slots.
    pub slots: Vec<Compartment>,
    /// The lines between slots.
    pub dividers: Vec<Line>,
    /// Text within the outline.
    pub inside: Vec<Label>,
    /// The name, tag and caption.
    pub outside: Vec<Label>,
    /// Badges on the lower edge.
    pub badges: Vec<Label>,
    /// The node's name, in full.
    pub name: String,
    /// The node's hint.
    pub hint: String,
    /// The node's kin.
    pub kin: Vec<Id>,
}

impl Figure {
    /// Its identity from step to step: its [lineage](cellstep_scene::Node::lineage) if it has one, and else its id.
    pub fn key(&self) -> Id {
        self.kin.iter().copied().find(|id| id.space == cellstep_scene::Node::LINEAGE).unwrap_or(self.id)
    }

    /// The outline together with the text round it, in the drawing.
    pub fn bounds(&self) -> Rect {
        self.attachments().fold(self.rect, |bounds, attachment| bounds.union(attachment))
    }

    /// Whether it only keeps a place in a table, with nothing to see.
    pub(crate) fn is_blank(&self) -> bool {
        (self.outline, self.tone, self.hue) == (Outline::Tile, Tone::Muted, None)
            && self.inside.iter().all(|label| label.text.is_empty())
    }

    /// The places, in the drawing, of the text and badges outside the outline.
    pub(crate) fn attachments(&self) -> impl Iterator<Item = Rect> {
        let outside = self.outside.iter().map(Label::bounds).chain(self.badges.iter().map(badge_rect));
        outside.map(|rect| rect + self.rect.origin().to_vec2())
    }

    /// The place, in the drawing, of a slot or else of the whole figure.
    pub fn part(&self, slot: Option<usize>) -> Rect {
        slot.and_then(|slot| self.slots.get(slot)).map_or(self.rect, |slot| slot.rect + self.rect.origin().to_vec2())
    }
}

pub(crate) fn badge_rect(badge: &Label) -> Rect {
    badge.bounds().inflate(5.0, 1.5)
}

/// An arrow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wire {
    /// Its identity from step to step.
    pub key: String,
    /// Where it starts.
    pub from: Anchor,
    /// Where it ends.
    pub to: Anchor,
    /// Its course, which stops short of the target by the length of the head.
    pub curves: Vec<CubicBez>,
    /// Its tone.
    pub tone: Tone,
    /// Whether it is dashed.
    pub dashed: bool,
    /// Whether it has a head.
    pub head: bool,
    /// Its label.
    pub label: Option<Label>,
    /// The numbers of the ports at its ends.
    pub ports: Vec<Label>,
}

/// Points along `curves`, a few pixels apart.
pub(crate) fn trace(curves: &[CubicBez]) -> impl Iterator<Item = Point> {
    curves.iter().flat_map(|curve| {
        let hull = curve.p0.distance(curve.p1) + curve.p1.distance(curve.p2) + curve.p2.distance(curve.p3);
        let count = (hull / 5.0).ceil().max(1.0);
        (0..=count as usize).map(move |index| curve.eval(index as f64 / count))
    })
}

/// A pointer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pill {
    /// The variable's name.
    pub name: String,
    /// Its place.
    pub rect: Rect,
    /// The short arrow to its target. It has no length if the pill touches that.
    pub tail: Line,
    /// Its colour.
    pub tone: Tone,
}

/// A value on its way between two places.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flight {
    /// The value.
    pub text: String,
    /// From where to where.
    pub path: Line,
}

impl Flight {
    pub(crate) fn of(travel: &Travel, drawing: &Drawing) -> Option<Self> {
        let centre = |anchor: Anchor| Some(drawing.figure(anchor.id)?.part(anchor.slot).center());
        Some(Self { text: clip(&travel.text, 12), path: Line::new(centre(travel.from)?, centre(travel.to)?) })
    }
}
