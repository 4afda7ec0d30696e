//! Measures one node: its size, its slots and its text, with its top left at the origin.

use crate::abridge::abridge;
use crate::drawing::{Compartment, Figure, Outline};
use crate::text::{Align, Font, Label, clip, say, wrap};
use cellstep_messages::Translator;
use cellstep_scene::{Node, Shape, Slot, Text, Tone};
use kurbo::{Line, Point, Rect, Size};

/// The height of the name and tag above a figure.
pub(crate) const NAME_HEIGHT: f64 = 17.0;
const LINE_HEIGHT: f64 = 19.0;

/// How much room a node may take.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The size of an empty slot of a cell.
    pub slot: Size,
    /// A slot's text is cut at this many columns.
    pub slot_columns: usize,
    /// Cards and callouts are at least this wide.
    pub least_width: f64,
    /// Cards, notes and callouts wrap at this width, into at most `lines` lines to a slot.
    pub width: f64,
    pub lines: usize,
    /// Whether an arrow comes down on its first slot, and not on its middle.
    pub hangs: bool,
}

/// Measures `node`. Its hint is left to [`describe`], since most of what is measured is never drawn.
pub(crate) fn measure(node: &Node, words: &Translator, limits: Limits) -> Figure {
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
        hint: String::new(),
        kin: Vec::new(),
    };
    let mut across = |least: Size, padding: f64| across(&mut figure, node, least, padding, limits.slot_columns);
    match node.shape {
        Shape::Cell | Shape::Gap => across(limits.slot, if limits.slot.width < 34.0 { 7.0 } else { 10.0 }),
        Shape::Tile => across(Size::new(32.0, 26.0), 6.0),
        Shape::Disc => across(Size::new(36.0, 36.0), 16.0),
        Shape::Fold => across(limits.slot, 10.0),
        Shape::Card => card(&mut figure, node, limits),
        Shape::Note => paragraphs(&mut figure, node, 0.0, Limits { least_width: 0.0, ..limits }),
        Shape::Callout => paragraphs(&mut figure, node, 10.0, limits),
        Shape::Bar(fraction) => bar(&mut figure, node, f64::from(fraction), limits.width),
    }
    figure.outline = match node.shape {
        Shape::Cell | Shape::Card | Shape::Callout => Outline::Box,
        Shape::Disc => Outline::Round,
        Shape::Tile => Outline::Tile,
        Shape::Fold => Outline::Fold,
        Shape::Note | Shape::Bar(_) | Shape::Gap => Outline::Bare,
    };
    surround(&mut figure, node, words, limits);
    figure
}

/// Gives a figure what shows when it is pointed at.
pub(crate) fn describe(figure: &mut Figure, node: &Node, words: &Translator) {
    (figure.hint, figure.kin) = (say(&node.hint, words), node.kin.clone());
}

/// Shrinks a measured figure to a capsule round its text.
pub(crate) fn make_round(figure: &mut Figure, least: f64, padding: f64, room: usize) {
    let text = figure.inside.first().map_or(0.0, |label| Font::Small.width(&label.text));
    let text = text.max(Font::Small.width("0") * room as f64);
    figure.rect = Size::new(least.max(((text + padding) / 2.0).ceil() * 2.0), least).to_rect();
    figure.outline = Outline::Round;
    figure.slots.iter_mut().for_each(|slot| slot.rect = figure.rect);
    figure.inside.iter_mut().for_each(|label| (label.at, label.font) = (figure.rect.center(), Font::Small));
}

/// Moves a figure's top left to whole pixels, where its lines are sharp.
pub(crate) fn put(figure: &mut Figure, at: impl Into<Point>) {
    figure.rect = figure.rect.with_origin(at.into().round());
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
fn across(figure: &mut Figure, node: &Node, least: Size, padding: f64, columns: usize) {
    let mut x = 0.0;
    for (slot, compartment) in node.slots.iter().zip(&mut figure.slots) {
        let literal = if node.shape == Shape::Tile { Font::Small } else { Font::Code };
        let font = font(&slot.text, literal, if node.shape == Shape::Tile { Font::Small } else { Font::Tag });
        let text = clip(&compartment.text, if font == Font::Tag { columns.max(44) } else { columns });
        let room = literal.width("0") * slot.room.min(columns) as f64;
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

fn card(figure: &mut Figure, node: &Node, limits: Limits) {
    let padding = if node.slots.len() > 1 { 2.5 } else { (limits.slot.height - LINE_HEIGHT - 2.0) / 2.0 };
    let (mut y, mut width) = (0.0, limits.least_width.max(2.0 * limits.slot.width));
    for (slot, compartment) in node.slots.iter().zip(&mut figure.slots) {
        let (font, top) = (font(&slot.text, Font::Small, Font::Prose), y);
        width = width.max((font.width("0") * slot.room as f64 + 16.0).ceil().min(limits.width));
        y += padding;
        let wrapped = |text: &str, lines: usize| wrap(text, font, limits.width - 16.0, lines);
        let mut lines = wrapped(&compartment.text, limits.lines + 1);
        if lines.len() > limits.lines {
            let fits = |text: &str| wrapped(text, limits.lines + 1).len() <= limits.lines;
            let columns = (limits.width - 16.0) / font.width(" ") + 1.0;
            lines = wrapped(&abridge(&compartment.text, columns as usize * limits.lines, &fits), limits.lines);
        }
        for line in lines {
            width = width.max((font.width(line.trim_end()) + 16.0).ceil());
            let label = Label::new(line, (8.0, y + LINE_HEIGHT / 2.0), Align::Start, font, ink(node, slot));
            figure.inside.extend(Some(label).filter(|label| !label.text.is_empty()));
            y += LINE_HEIGHT;
        }
        y += padding;
        compartment.rect = Rect::new(0.0, top, 0.0, y);
    }
    figure.slots.iter_mut().for_each(|compartment| compartment.rect.x1 = width);
    let tops = figure.slots.iter().skip(1).map(|compartment| compartment.rect.y0);
    figure.dividers = tops.map(|y| Line::new((0.0, y), (width, y))).collect();
    figure.rect = Rect::new(0.0, 0.0, width, y.max(LINE_HEIGHT));
}

/// Wrapped text, a paragraph to a slot. With padding it is a callout, whose first paragraph is a headline.
fn paragraphs(figure: &mut Figure, node: &Node, padding: f64, limits: Limits) {
    let (mut y, mut width) = (padding * 0.6, limits.least_width);
    for (index, (slot, compartment)) in node.slots.iter().zip(&mut figure.slots).enumerate() {
        let is_callout = padding > 0.0;
        let is_headline = is_callout && index == 0 && Font::Headline.width(&compartment.text) < 1.7 * limits.width;
        let font = if is_headline { Font::Headline } else { font(&slot.text, Font::Small, Font::Prose) };
        let tone = if slot.tone == Tone::Plain && !is_callout { node.tone } else { slot.tone };
        let top = y;
        for line in wrap(&compartment.text, font, limits.width - 2.0 * padding, limits.lines) {
            width = width.max((font.width(line.trim_end()) + 2.0 * padding).ceil());
            figure.inside.push(Label::new(line, (padding, y + LINE_HEIGHT / 2.0), Align::Start, font, tone));
            y += LINE_HEIGHT;
        }
        compartment.rect = Rect::new(0.0, top, 0.0, y);
        compartment.tone = Tone::Plain;
    }
    figure.slots.iter_mut().for_each(|compartment| compartment.rect.x1 = width);
    figure.rect = Rect::new(0.0, 0.0, width, y + padding * 0.6);
}

/// A bar between its name, in the room that its slot asks for, and its slot.
fn bar(figure: &mut Figure, node: &Node, fraction: f64, width: f64) {
    let column = Font::Small.width("0");
    let name = clip(&figure.name, (width * 0.6 / column) as usize);
    let room = (node.slots.first().map_or(0, |slot| slot.room) as f64 * column).min(width * 0.6);
    let left = if name.is_empty() { 0.0 } else { room.max(Font::Small.width(&name)).ceil() + 6.0 };
    let text = figure.slots.first().map_or(String::new(), |slot| slot.text.clone());
    let after = 6.0 + Font::Small.width(&clip(&text, 14)).max(24.0).ceil();
    let longest = (width - left - after).clamp(10.0, 120.0).floor();
    let end = left + (longest * fraction.clamp(0.0, 1.0)).max(2.0);
    let labels = [(name, 0.0), (clip(&text, 14), end + 6.0)].into_iter().filter(|(text, _)| !text.is_empty());
    figure.inside.extend(labels.map(|(text, x)| Label::new(text, (x, 10.0), Align::Start, Font::Small, figure.tone)));
    figure.rect = Rect::new(0.0, 0.0, left + longest + after, 20.0);
    let tone = if figure.tone == Tone::Plain { Tone::Muted } else { figure.tone };
    figure.slots = vec![Compartment { rect: Rect::new(left, 2.0, end, 18.0), tone, text, dot: false }];
}

/// Adds the name, tag, caption and badges.
fn surround(figure: &mut Figure, node: &Node, words: &Translator, limits: Limits) {
    let Size { width, height } = figure.rect.size();
    let above = -NAME_HEIGHT / 2.0 - 2.5;
    let columns = ((limits.width - 30.0) / Font::Small.width("0")) as usize;
    let name = if matches!(node.shape, Shape::Bar(_)) { "" } else { &figure.name };
    let (name, tag) = (clip(name, columns), clip(&say(&node.tag, words), columns));
    let name_font = font(&node.name, Font::Small, Font::Tag);
    let (name_width, tag_width) = (name_font.width(&name), Font::Tag.width(&tag));
    // Arrows arrive on the top edge, so text that would just reach that point slides away from it.
    let slide = |text_width: f64| Some(text_width + 6.0 - width / 2.0).filter(|by| (0.0..34.0).contains(by));
    let name_x = match figure.slots.first().filter(|_| limits.hangs) {
        Some(first) => first.rect.center().x + 7.0,
        None => -slide(name_width).unwrap_or(0.0),
    };
    // A tag always does, or a name and a tag together could leave a wrapped list no way in.
    let tag_x = (width / 2.0 + 6.0 + tag_width).max(width).max(name_x + name_width + 6.0 + tag_width);
    // Widths are overestimated, so a tag that reaches past the figure is set by the end that is nearer to it.
    let (tag_x, tag_align) = if tag_x > width { (tag_x - tag_width, Align::Start) } else { (tag_x, Align::End) };
    let accent = if matches!(node.tone, Tone::Plain | Tone::Ghost) { Tone::Muted } else { node.tone };
    let mut below = height + 10.0;
    for (slot, compartment) in node.slots.iter().zip(&figure.slots).filter(|(slot, _)| slot.badge != Text::Empty) {
        // An arrow may leave an empty slot downwards.
        let x = if compartment.text.is_empty() { compartment.rect.x1 + 4.0 } else { compartment.rect.center().x };
        let at = (x, height + 4.0);
        figure.badges.push(Label::new(clip(&say(&slot.badge, words), 8), at, Align::Middle, Font::Tiny, Tone::Stack));
        below = height + 20.0;
    }
    let caption = clip(&say(&node.caption, words), columns);
    let labels = [
        Label::new(name, (name_x, above), Align::Start, name_font, Tone::Muted),
        Label::new(tag, (tag_x, above), tag_align, Font::Tag, accent),
        Label::new(caption, (width / 2.0, below), Align::Middle, Font::Tag, accent),
    ];
    figure.outside.extend(labels.into_iter().filter(|label| !label.text.is_empty()));
}
