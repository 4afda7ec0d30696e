//! Decides what fits in a picture, and where it goes.
//!
//! [`draw_in`] shares a room among a diagram's areas, folds what does not fit, lays out the rest by its shape, and
//! then finds ways for the arrows and places for the pointers. [`draw`] does the last for a scene whose engine has
//! placed its nodes.
//!
//! The [`Drawing`] depends on nothing but its arguments. [`markup`] turns it into SVG elements, which
//! the browser mounts and [`svg`] writes out, so the two show the same picture.

mod abridge;
mod drawing;
mod figure;
mod fit;
mod flaws;
pub mod markup;
mod obstacles;
mod pills;
mod placed;
mod route;
mod svg;
mod text;

pub use drawing::{Compartment, Drawing, Figure, Flight, Outline, Pill, Wire};
pub use flaws::flaws;
pub use kurbo::{Point, Rect, Size, Vec2};
pub use svg::{MOTION, NAME_HEIGHT, STYLE, escaped, inline_svg, svg, svg_beside, svg_within};
pub use text::{Align, Font, Label, say};

use cellstep_machine::{Id, Order};
use cellstep_messages::Translator;
use cellstep_scene::{Diagram, Group, Lens, Place, Scene, Travel};
use route::Context;
use serde::{Deserialize, Serialize};

/// The shape of the space to draw for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    /// A desktop, a projector or a file.
    #[default]
    Wide,
    /// A phone, or half of a comparison.
    Narrow,
}

impl Form {
    /// The room that stands for this form, in CSS pixels.
    pub fn room(self) -> Size {
        if self == Self::Wide { Size::new(900.0, 520.0) } else { Size::new(380.0, 640.0) }
    }
}

/// The least and the greatest room. Past the greatest, a picture would cost more than it tells.
pub const ROOMS: [Size; 2] = [Size::new(200.0, 150.0), Size::new(4096.0, 4096.0)];

/// Fits `diagram` to `room`, with its words in the translator's language.
///
/// The drawing is the size of the room, unless the diagram is only a [`Scene`], whose engine has given it a size.
pub fn draw_in(diagram: &Diagram, words: &Translator, room: Size) -> Drawing {
    if let Some(scene) = &diagram.placed {
        let is_narrow = room.width < 430.0 || room.width < 0.7 * room.height;
        return draw(scene, words, if is_narrow { Form::Narrow } else { Form::Wide });
    }
    let room = room.max(ROOMS[0]).min(ROOMS[1]).floor();
    let fitted = fit::fit(diagram, words, room);
    let mut arrows = fitted.arrows(&diagram.arrows);
    let (joined, mut drawing) = (fitted.join(&mut arrows), fitted.drawing);
    let is_structural = |from, to| fitted.parents.get(&to) == Some(&from);
    let is_column_heading = |id: Id| {
        let thing = |id: Id| diagram.things().find(|thing| thing.node.id == id);
        let table = thing(id).and_then(|it| Some((it.node.place, thing(it.within?)?.group?)));
        matches!(table, Some((Place::At { row, .. }, Group::Table(table))) if row < table.head_rows)
    };
    let name =
        |id| Some(diagram.nodes().find(|node| node.id == id).map_or(String::new(), |node| say(&node.name, words)));
    let context = Context {
        words,
        pointers: &diagram.pointers,
        is_structural: &is_structural,
        is_column_heading: &is_column_heading,
        name: &name,
    };
    route::connect(&arrows, &context, &mut drawing);
    drawing.wires.extend(joined);
    let revealed = diagram.opened.first().and_then(|fold| Lens::behind(*fold));
    finish(drawing, &diagram.travels, &[&diagram.focus, revealed.as_slice()].concat())
}

/// Whether `diagram` fits in `room` with no need to fold, bend or narrow anything but a row beside the data.
pub fn fits_easily(diagram: &Diagram, words: &Translator, room: Size) -> bool {
    diagram.placed.is_none() && room.max(ROOMS[0]) == room && !fit::fit(diagram, words, room.floor()).is_cramped
}

/// Lays out `scene`, with its words in the translator's language.
pub fn draw(scene: &Scene, words: &Translator, form: Form) -> Drawing {
    let mut drawing = placed::arrange(&scene.pane, words, form);
    let context = Context {
        words,
        pointers: &scene.pointers,
        is_structural: &|_, _| true,
        is_column_heading: &|_| false,
        name: &|_| None,
    };
    route::connect(&scene.arrows, &context, &mut drawing);
    finish(drawing, &scene.travels, &scene.focus)
}

fn finish(mut drawing: Drawing, travels: &[Travel], focus: &[Id]) -> Drawing {
    drawing.flights = travels.iter().filter_map(|travel| Flight::of(travel, &drawing)).collect();
    drawing.focus = focus.iter().filter_map(|id| Some(drawing.figure(*id)?.bounds())).collect();
    // A fixed order keeps the browser from moving elements, which would restart their animations.
    drawing.figures.order_by_key(Figure::key);
    follow_lineage(&mut drawing);
    drawing.wires.order_by(|a, b| a.key.cmp(&b.key));
    drawing.pills.order_by(|a, b| a.name.cmp(&b.name));
    drawing
}

/// Keys the wires between figures that have a lineage by it, so that they glide with their ends.
fn follow_lineage(drawing: &mut Drawing) {
    if drawing.figures.iter().all(|figure| figure.key() == figure.id) {
        return;
    }
    let mut seen = Vec::new();
    for at in 0..drawing.wires.len() {
        let key = |id: Id| drawing.figure(id).map_or(id, Figure::key);
        let ends = (key(drawing.wires[at].from.id), key(drawing.wires[at].to.id));
        let twins = seen.iter().filter(|it| **it == ends).count();
        drawing.wires[at].key = format!("{}-{}-{twins}", ends.0, ends.1);
        seen.push(ends);
    }
}
