//! Decides where everything in a scene goes.
//!
//! [`draw`] measures each node, lays out the regions, routes the arrows and then fits the pointers into the space
//! that is left. The [`Drawing`] depends on nothing but its arguments. [`markup`] turns it into SVG elements, which
//! the browser mounts and [`svg`] writes out, so the two show the same picture.

mod drawing;
mod figure;
mod flaws;
mod layout;
pub mod markup;
mod obstacles;
mod pills;
mod route;
mod svg;
mod text;

pub use drawing::{Compartment, Drawing, Figure, Flight, Outline, Pill, Wire};
pub use flaws::flaws;
pub use kurbo::{Point, Rect, Size, Vec2};
pub use svg::{MOTION, STYLE, escaped, inline_svg, svg, svg_beside};
pub use text::{Align, Font, Label, say};

use cellstep_messages::Translator;
use cellstep_scene::Scene;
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

/// Lays out `scene`, with its words in the translator's language.
pub fn draw(scene: &Scene, words: &Translator, form: Form) -> Drawing {
    let mut drawing = layout::arrange(&scene.pane, words, form);
    let mut obstacles = obstacles::Obstacles::of(&drawing);
    route::route(&scene.arrows, &mut drawing, &mut obstacles);
    pills::place(&scene.pointers, &mut drawing, &mut obstacles);
    route::label(&scene.arrows, words, &mut drawing, &mut obstacles);
    drawing.flights = scene.travels.iter().filter_map(|travel| Flight::of(travel, &drawing)).collect();
    drawing.focus = scene.focus.iter().filter_map(|id| Some(drawing.figure(*id)?.bounds())).collect();
    // A fixed order keeps the browser from moving elements, which would restart their animations.
    drawing.figures.sort_by_key(|figure| figure.id);
    drawing.wires.sort_by(|a, b| a.key.cmp(&b.key));
    drawing.pills.sort_by(|a, b| a.name.cmp(&b.name));
    drawing
}
