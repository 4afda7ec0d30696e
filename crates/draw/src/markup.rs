//! A drawing as SVG elements. They carry classes and geometry only; `stage.css` gives the colours.

use crate::drawing::{Drawing, Figure, Flight, Outline, Pill, Wire, badge_rect};
use crate::text::{Align, Font, Label};
use cellstep_scene::Tone;
use kurbo::{Line, Point, Rect};

/// An SVG element. Its text and attribute values are plain strings, which whoever writes them out must escape.
#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    /// The element's name.
    pub tag: &'static str,
    /// Its identity among its siblings from step to step, where it has one.
    pub key: Option<String>,
    /// Its attributes.
    pub attributes: Vec<(&'static str, String)>,
    /// The text inside it.
    pub text: String,
    /// The elements inside it.
    pub children: Vec<Element>,
}

impl Element {
    fn new(tag: &'static str, class: impl Into<String>) -> Self {
        let class = Some(class.into()).filter(|class| !class.is_empty());
        let attributes = class.map(|class| ("class", class)).into_iter().collect();
        Self { tag, key: None, attributes, text: String::new(), children: Vec::new() }
    }

    fn set(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    fn number(self, name: &'static str, value: f64) -> Self {
        self.set(name, tenths(value))
    }

    fn holding(mut self, children: impl IntoIterator<Item = Element>) -> Self {
        self.children.extend(children);
        self
    }

    fn keyed(self, key: String) -> Self {
        Self { key: Some(key), ..self }
    }

    fn moved(self, to: Point) -> Self {
        self.set("transform", format!("translate({})", pair(to)))
    }
}

/// The layers of the picture, from the back.
pub fn elements(drawing: &Drawing) -> Vec<Element> {
    vec![
        definitions(),
        frame(drawing),
        Element::new("g", "nodes").holding(drawing.figures.iter().map(figure)),
        Element::new("g", "wires").holding(drawing.wires.iter().map(wire)),
        Element::new("g", "pills").holding(pills(drawing)),
    ]
}

/// The regions' titles and the lines between them.
pub fn frame(drawing: &Drawing) -> Element {
    let rules = drawing.rules.iter().map(|rule| line(*rule, "rule"));
    Element::new("g", "frame").holding(rules).holding(drawing.headings.iter().map(text))
}

/// The values that travel in step `step`. They are hidden except while the style sheet animates them.
pub fn flights(drawing: &Drawing, step: u64) -> Element {
    let flight = |(index, Flight { text: value, path }): (usize, &Flight)| {
        let name = Label::new(value.clone(), Point::ZERO, Align::Middle, Font::Code, Tone::Write);
        let place = |point: Point| format!("translate({}px,{}px)", tenths(point.x), tenths(point.y));
        Element::new("g", "flight write")
            .keyed(format!("{step}.{index}"))
            .set("style", format!("--from:{};--to:{}", place(path.p0), place(path.p1)))
            .holding([rectangle(name.bounds().inflate(8.0, 3.0), 12.0, "solid"), text(&name)])
    };
    Element::new("g", "flights").holding(drawing.flights.iter().enumerate().map(flight))
}

/// The arrow heads and the stack's hatching.
pub fn definitions() -> Element {
    let head = |tone: Tone| {
        Element::new("marker", tone.class())
            .set("id", format!("cellstep-head-{}", tone.class()))
            .set("markerUnits", "userSpaceOnUse")
            .set("markerWidth", "10")
            .set("markerHeight", "10")
            .set("refX", "1")
            .set("refY", "5")
            .set("orient", "auto")
            .holding([Element::new("path", "head").set("d", "M0 0.5L9.5 5L0 9.5z")])
    };
    let hatching = Element::new("pattern", "stack")
        .set("id", "cellstep-hatch")
        .set("patternUnits", "userSpaceOnUse")
        .set("patternTransform", "rotate(45)")
        .set("width", "7")
        .set("height", "7")
        .holding([
            rectangle(Rect::new(0.0, 0.0, 7.0, 7.0), 0.0, "ground"),
            line(Line::new((3.5, 0.0), (3.5, 7.0)), "hatch"),
        ]);
    Element::new("defs", "").holding(Tone::ALL.map(head)).holding([hatching])
}

/// A node.
pub fn figure(figure: &Figure) -> Element {
    let outline = figure.rect.with_origin(Point::ZERO);
    let (kind, radius) = match figure.outline {
        Outline::Box => ("box", 5.0),
        Outline::Round => ("box", outline.height() / 2.0),
        Outline::Tile => ("tile", 2.0),
        Outline::Fold => ("fold", 5.0),
        Outline::Bare => ("bare", 0.0),
        Outline::Wall => ("wall", 14.0),
    };
    let hue = figure.hue.map_or(String::new(), |hue| format!(" hue hue{}", hue % 8));
    let mut parts = Vec::new();
    if figure.outline == Outline::Fold {
        parts.extend(
            [6.0, 3.0].map(|y| rectangle(outline.inflate(-y, 0.0) + kurbo::Vec2::new(0.0, y), radius, "sheet")),
        );
    }
    // The ring is always there, so that the outline stays the same element and its colour can fade.
    parts.push(rectangle(outline.inflate(3.5, 3.5), radius + 3.0, "ring"));
    parts.push(rectangle(outline, radius, "outline"));
    parts.extend(figure.dividers.iter().map(|divider| line(*divider, "divider")));
    for slot in &figure.slots {
        if slot.tone != Tone::Plain {
            parts.push(rectangle(slot.rect.inflate(-1.0, -1.0), 3.0, format!("slot {}", slot.tone.class())));
        }
        if slot.dot {
            let centre = slot.rect.center();
            parts.push(Element::new("circle", "dot").number("cx", centre.x).number("cy", centre.y).set("r", "3.5"));
        }
    }
    parts.extend(figure.inside.iter().chain(&figure.outside).map(text));
    for badge in &figure.badges {
        parts.push(Element::new("g", "badge stack").holding([rectangle(badge_rect(badge), 8.0, "solid"), text(badge)]));
    }
    Element::new("g", format!("node {kind} {}{hue}", figure.tone.class()))
        .keyed(figure.key().to_string())
        .set("data-id", figure.id.to_string())
        .moved(figure.rect.origin())
        .holding([Element::new("g", "body").holding(parts)])
}

/// An arrow.
pub fn wire(wire: &Wire) -> Element {
    let mut course = format!("M{}", pair(wire.curves[0].p0));
    for curve in &wire.curves {
        course += &format!("C{} {} {}", pair(curve.p1), pair(curve.p2), pair(curve.p3));
    }
    let path = Element::new("path", if wire.dashed { "course dashed" } else { "course" }).set("d", course);
    let path = if wire.head { with_head(path, wire.tone) } else { path };
    let group = Element::new("g", format!("wire {}", wire.tone.class())).keyed(wire.key.clone());
    group.holding([path]).holding(wire.label.iter().chain(&wire.ports).map(text))
}

/// Every pointer. Where several have one name, as an index on two arrays does, each has a key of its own.
pub fn pills(drawing: &Drawing) -> Vec<Element> {
    let keyed = |(at, own): (usize, &Pill)| match drawing.pills[..at].iter().filter(|it| it.name == own.name).count() {
        0 => pill(own),
        twins => pill(own).keyed(format!("{}\u{a0}{twins}", own.name)),
    };
    drawing.pills.iter().enumerate().map(keyed).collect()
}

/// A pointer.
pub fn pill(pill: &Pill) -> Element {
    let origin = pill.rect.center().to_vec2();
    let tail = Element::new("path", "course")
        .set("d", format!("M{}L{}", pair(pill.tail.p0 - origin), pair(pill.tail.p1 - origin)));
    let name = Label::new(pill.name.clone(), Point::ZERO, Align::Middle, Font::Small, pill.tone);
    let tail = (pill.tail.p0 != pill.tail.p1).then(|| with_head(tail, pill.tone));
    let parts = tail.into_iter().chain([rectangle(pill.rect - origin, pill.rect.height() / 2.0, "solid"), text(&name)]);
    Element::new("g", format!("pill {}", pill.tone.class()))
        .keyed(pill.name.clone())
        .moved(pill.rect.center())
        .holding(parts)
}

fn with_head(path: Element, tone: Tone) -> Element {
    path.set("marker-end", format!("url(#cellstep-head-{})", tone.class()))
}

fn text(label: &Label) -> Element {
    let element = Element::new("text", format!("{} {}", label.font.class(), label.tone.class()))
        .number("x", label.at.x)
        .number("y", label.at.y + label.font.size() * 0.35);
    let element = match label.align {
        Align::Start => element,
        Align::Middle => element.set("text-anchor", "middle"),
        Align::End => element.set("text-anchor", "end"),
    };
    Element { text: label.text.clone(), ..element }
}

fn rectangle(rect: Rect, radius: f64, class: impl Into<String>) -> Element {
    let corner = Element::new("rect", class).number("x", rect.x0).number("y", rect.y0);
    corner.number("width", rect.width()).number("height", rect.height()).number("rx", radius)
}

fn line(line: Line, class: &str) -> Element {
    Element::new("path", class).set("d", format!("M{}L{}", pair(line.p0), pair(line.p1)))
}

fn pair(point: Point) -> String {
    format!("{} {}", tenths(point.x), tenths(point.y))
}

/// Rounding hides the last-bit differences between native and wasm arithmetic.
fn tenths(value: f64) -> String {
    let tenths = (value * 10.0 + 0.5001).floor() as i64;
    let (sign, whole, tenth) = (if tenths < 0 { "-" } else { "" }, tenths.abs() / 10, tenths.abs() % 10);
    if tenth == 0 { format!("{sign}{whole}") } else { format!("{sign}{whole}.{tenth}") }
}
