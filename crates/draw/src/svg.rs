//! A drawing as SVG text.

use crate::drawing::Drawing;
use crate::markup::{Element, elements, flights};
use crate::text::visible;
use kurbo::Size;

/// The picture's style sheet, which the site also links.
pub const STYLE: &str = include_str!("stage.css");

/// How a picture moves from step to step, for a page that keeps its elements.
pub const MOTION: &str = include_str!("motion.css");

/// The height of the names above the drawings of [`svg_beside`].
pub const NAME_HEIGHT: f64 = 30.0;

/// A complete SVG document, with `title` as its accessible name.
pub fn svg(drawing: &Drawing, title: &str) -> String {
    svg_within(drawing, title, drawing.size.ceil())
}

/// Like [`svg`], but shown no larger than `room`. Only a scene whose engine placed its nodes can be larger.
pub fn svg_within(drawing: &Drawing, title: &str, room: Size) -> String {
    let size = drawing.size.ceil();
    let scale = (room.width / size.width).min(room.height / size.height).min(1.0);
    document(size, (size * scale).round(), title, &layers(elements(drawing), false))
}

/// A complete SVG document of several drawings side by side, each under its name.
pub fn svg_beside(drawings: &[(String, Drawing)], title: &str) -> String {
    let (mut body, mut width, mut height) = (String::new(), 0.0, 0.0_f64);
    for (name, drawing) in drawings {
        body += &format!(
            "<g transform=\"translate({width} {NAME_HEIGHT})\"><text class=\"headline plain\" x=\"14\" y=\"-6\">{}</text>{}</g>",
            escaped(name),
            layers(elements(drawing), false)
        );
        (width, height) = (width + drawing.size.width.ceil(), height.max(drawing.size.height.ceil()));
    }
    let size = Size::new(width, height + NAME_HEIGHT);
    document(size, size, title, &body)
}

/// Which of the layers has the figures.
const NODES: usize = 2;

/// An `svg` element for a page that has the style sheets. What keeps its identity from step to step has a `data-key`,
/// and a node has in `data-kin` the ids of those that light up with it.
pub fn inline_svg(drawing: &Drawing, step: u64) -> String {
    let mut parts = elements(drawing);
    for (node, figure) in parts[NODES].children.iter_mut().zip(&drawing.figures) {
        let kin: Vec<_> =
            figure.kin.iter().filter(|id| drawing.figure(**id).is_some()).map(|id| id.to_string()).collect();
        node.attributes.extend((!kin.is_empty()).then(|| ("data-kin", kin.join(" "))));
    }
    parts.push(flights(drawing, step));
    let (width, height) = (drawing.size.width.ceil(), drawing.size.height.ceil());
    format!("<svg class=\"picture\" role=\"img\" viewBox=\"0 0 {width} {height}\">\n{}</svg>", layers(parts, true))
}

fn document(Size { width, height }: Size, shown: Size, title: &str, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" role=\"img\" \
         width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {height}\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n\
         {body}</svg>\n",
        shown.width,
        shown.height,
        escaped(title)
    )
}

fn layers(layers: Vec<Element>, with_keys: bool) -> String {
    let mut out = String::new();
    layers.iter().for_each(|layer| write(layer, with_keys, &mut out));
    out
}

fn write(element: &Element, with_keys: bool, out: &mut String) {
    *out += &format!("<{}", element.tag);
    let key = element.key.as_ref().filter(|_| with_keys).map(|key| ("data-key", key));
    for (name, value) in element.attributes.iter().map(|(name, value)| (*name, value)).chain(key) {
        *out += &format!(" {name}=\"{}\"", escaped(value));
    }
    *out += &format!(">{}", escaped(&element.text));
    element.children.iter().for_each(|child| write(child, with_keys, out));
    *out += &format!("</{}>{}", element.tag, if element.key.is_some() { "\n" } else { "" });
}

/// `text` as it can stand in XML or HTML, between tags or double quotes.
pub fn escaped(text: &str) -> String {
    let text: String = text.chars().map(visible).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
