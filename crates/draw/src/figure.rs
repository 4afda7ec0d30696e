//! Measures one node: its size, its slots and its text, with its top left at the origin.

use crate::drawing::{Compartment, Figure, Outline};
use crate::text::{Align, Font, Label, clip, say, wrap};
use cellstep_messages::Translator;
use cellstep_scene::{Node, Shape, Slot, Text, Tone};
use kurbo::{Line, Rect, Size};

/// The outline of a cell with two short slots.
pub(crate) const CELL_BOX: Size = Size::new(76.0, 32.0);
/// The height of the name and tag above a figure.
pub(crate) const NAME_HEIGHT: f64 = 17.0;
/// How far a short name or tag may stick out sideways.
pub(crate) const OVERHANG: f64 = 8.0;
const SLOT_COLUMNS: usize = 14;
const LINE_COLUMNS: usize = 44;
const BAR_LENGTH: f64 = 120.0;

/// Measures `node`. Cards and callouts are made at least `width` wide.
pub(crate) fn measure(node: &Node, words: &Translator, width: f64) -> Figure {
    let slots = node.slots.iter();
    let slots =
        slots.map(|slot| Compartment { rect: Rect::ZERO, tone: slot.tone, text: say(&slot.text, words), dot: false });
    let mut figure = Figure {
        id: node.id,
        rect: Rect::ZERO,
        outline: Outline::Box,
        tone: node.tone,
        hue: node.hue,
        slots: slots.collect(),
        dividers: Vec::new(),
        inside: Vec::new(),
        outside: Vec::new(),
        badges: Vec::new(),
        name: say(&node.name, words),
        hint: say(&node.hint, words),
        kin: node.kin.clone(),
    };
    match node.shape {
        Shape::Cell | Shape::Gap => across(&mut figure, node, Size::new(CELL_BOX.width / 2.0, CELL_BOX.height), 10.0),
        Shape::Tile => across(&mut figure, node, Size::new(32.0, 28.0), 6.0),
        Shape::Disc => across(&mut figure, node, Size::new(36.0, 36.0), 16.0),
        Shape::Fold => across(&mut figure, node, CELL_BOX, 8.0),
        Shape::Card => card(&mut figure, node, width),
        Shape::Note => paragraphs(&mut figure, node, 0.0, 0.0),
        Shape::Callout => paragraphs(&mut figure, node, 12.0, width),
        Shape::Bar(fraction) => bar(&mut figure, f64::from(fraction)),
    }
    figure.outline = match node.shape {
        Shape::Cell | Shape::Card | Shape::Callout => Outline::Box,
        Shape::Disc => Outline::Round,
        Shape::Tile => Outline::Tile,
        Shape::Fold => Outline::Fold,
        Shape::Note | Shape::Bar(_) | Shape::Gap => Outline::Bare,
    };
    surround(&mut figure, node, words);
    figure
}

fn font(text: &Text, literal: Font, translated: Font) -> Font {
    if matches!(text, Text::Message(_)) { translated } else { literal }
}

/// Text inside a box keeps the ink colour for contrast, unless it is meant to recede.
fn ink(node: &Node, slot: &Slot) -> Tone {
    let recedes = |tone| matches!(tone, Tone::Muted | Tone::Ghost);
    if recedes(slot.tone) || (slot.tone == Tone::Plain && recedes(node.tone)) { Tone::Muted } else { Tone::Plain }
}

/// Slots side by side, each at least `least` in size.
fn across(figure: &mut Figure, node: &Node, least: Size, padding: f64) {
    let mut x = 0.0;
    for (slot, compartment) in node.slots.iter().zip(&mut figure.slots) {
        let literal = if node.shape == Shape::Tile { Font::Small } else { Font::Code };
        let font = font(&slot.text, literal, Font::Tag);
        let text = clip(&compartment.text, if font == Font::Tag { LINE_COLUMNS } else { SLOT_COLUMNS });
        let room = literal.width("0") * slot.room.min(SLOT_COLUMNS) as f64;
        let width = least.width.max((font.width(&text).max(room) + padding).ceil());
        compartment.rect = Rect::new(x, 0.0, x + width, least.height);
        if x > 0.0 {
            figure.dividers.push(Line::new((x, 0.0), (x, least.height)));
        }
        if !text.is_empty() {
            figure.inside.push(Label::new(text, compartment.rect.center(), Align::Middle, font, ink(node, slot)));
        }
        x += width;
    }
    figure.rect = Rect::new(0.0, 0.0, x.max(least.width), least.height);
}

fn card(figure: &mut Figure, node: &Node, least_width: f64) {
    let height = if node.slots.len() > 1 { 25.0 } else { CELL_BOX.height };
    let mut width = least_width.max(CELL_BOX.width);
    for (row, (slot, compartment)) in node.slots.iter().zip(&figure.slots).enumerate() {
        let font = font(&slot.text, Font::Code, Font::Prose);
        let text = clip(&compartment.text, LINE_COLUMNS);
        width = width.max((font.width(&text).max(Font::Code.width("0") * slot.room as f64) + 20.0).ceil());
        figure.inside.push(Label::new(text, (10.0, (row as f64 + 0.5) * height), Align::Start, font, ink(node, slot)));
    }
    for (row, compartment) in figure.slots.iter_mut().enumerate() {
        let y = row as f64 * height;
        compartment.rect = Rect::new(0.0, y, width, y + height);
        if row > 0 {
            figure.dividers.push(Line::new((0.0, y), (width, y)));
        }
    }
    figure.rect = Rect::new(0.0, 0.0, width, height * node.slots.len().max(1) as f64);
}

/// Wrapped text, a paragraph to a slot. With padding it is a callout, whose first paragraph is a headline.
fn paragraphs(figure: &mut Figure, node: &Node, padding: f64, least_width: f64) {
    let (mut y, mut width) = (padding * 0.6, least_width);
    for (index, (slot, compartment)) in node.slots.iter().zip(&mut figure.slots).enumerate() {
        let is_callout = padding > 0.0;
        let font = if is_callout && index == 0 { Font::Headline } else { font(&slot.text, Font::Code, Font::Prose) };
        let tone = if slot.tone == Tone::Plain && !is_callout { node.tone } else { slot.tone };
        let top = y;
        for line in wrap(&compartment.text, LINE_COLUMNS) {
            width = width.max((font.width(&line) + 2.0 * padding).ceil());
            figure.inside.push(Label::new(line, (padding, y + 11.0), Align::Start, font, tone));
            y += 22.0;
        }
        compartment.rect = Rect::new(0.0, top, 0.0, y);
        compartment.tone = Tone::Plain;
    }
    figure.slots.iter_mut().for_each(|compartment| compartment.rect.x1 = width);
    figure.rect = Rect::new(0.0, 0.0, width, y + padding * 0.6);
}

fn bar(figure: &mut Figure, fraction: f64) {
    let length = (BAR_LENGTH * fraction.clamp(0.0, 1.0)).max(2.0);
    let text = figure.slots.first().map_or(String::new(), |slot| slot.text.clone());
    let label = Label::new(clip(&text, SLOT_COLUMNS), (length + 6.0, 11.0), Align::Start, Font::Small, figure.tone);
    figure.rect = Rect::new(0.0, 0.0, BAR_LENGTH + 6.0 + label.bounds().width().max(40.0), 22.0);
    let tone = if figure.tone == Tone::Plain { Tone::Muted } else { figure.tone };
    figure.slots = vec![Compartment { rect: Rect::new(0.0, 2.0, length, 20.0), tone, text, dot: false }];
    figure.inside.push(label);
}

/// Adds the name, tag, caption and badges.
fn surround(figure: &mut Figure, node: &Node, words: &Translator) {
    let Size { width, height } = figure.rect.size();
    let above = -NAME_HEIGHT / 2.0 - 2.5;
    let (name, tag) = (clip(&figure.name, LINE_COLUMNS), clip(&say(&node.tag, words), LINE_COLUMNS));
    let name_font = font(&node.name, Font::Small, Font::Tag);
    // Arrows arrive at the middle of the top edge, so text that would just reach it slides outwards.
    let slide = |text_width: f64| Some(text_width + 6.0 - width / 2.0).filter(|by| (0.0..34.0).contains(by));
    let name_x = -slide(name_font.width(&name)).unwrap_or(0.0);
    let tag_x = width + slide(Font::Tag.width(&tag)).unwrap_or(0.0);
    let tag_x = tag_x.max(name_x + name_font.width(&name) + 8.0 + Font::Tag.width(&tag));
    let accent = if matches!(node.tone, Tone::Plain | Tone::Ghost) { Tone::Muted } else { node.tone };
    let mut below = height + 10.0;
    for (slot, compartment) in node.slots.iter().zip(&figure.slots).filter(|(slot, _)| slot.badge != Text::Empty) {
        let at = (compartment.rect.center().x, height + 3.0);
        figure.badges.push(Label::new(clip(&say(&slot.badge, words), 8), at, Align::Middle, Font::Small, Tone::Stack));
        below = height + 20.0;
    }
    let caption = clip(&say(&node.caption, words), LINE_COLUMNS);
    let labels = [
        Label::new(name, (name_x, above), Align::Start, name_font, Tone::Muted),
        Label::new(tag, (tag_x, above), Align::End, Font::Tag, accent),
        Label::new(caption, (width / 2.0, below), Align::Middle, Font::Tag, accent),
    ];
    figure.outside.extend(labels.into_iter().filter(|label| !label.text.is_empty()));
}
