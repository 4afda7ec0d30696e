//! A drawing as an SVG file.

use crate::drawing::Drawing;
use crate::markup::{Element, elements};
use crate::text::visible;

/// The picture's style sheet, which the site also links.
pub const STYLE: &str = include_str!("stage.css");

/// A complete SVG document, with `title` as its accessible name.
pub fn svg(drawing: &Drawing, title: &str) -> String {
    let (width, height) = (drawing.size.width.ceil(), drawing.size.height.ceil());
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" role=\"img\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n",
        escaped(title)
    );
    for layer in elements(drawing) {
        write(&layer, &mut out);
    }
    out + "</svg>\n"
}

fn write(element: &Element, out: &mut String) {
    *out += &format!("<{}", element.tag);
    for (name, value) in &element.attributes {
        *out += &format!(" {name}=\"{}\"", escaped(value));
    }
    *out += &format!(">{}", escaped(&element.text));
    element.children.iter().for_each(|child| write(child, out));
    *out += &format!("</{}>{}", element.tag, if element.key.is_some() { "\n" } else { "" });
}

fn escaped(text: &str) -> String {
    let text: String = text.chars().map(visible).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
