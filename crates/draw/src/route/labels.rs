//! Text that goes wherever there is room: round a vertex, beside an arrow, and at a port.

use crate::drawing::{Drawing, Outline, trace};
use crate::obstacles::Obstacles;
use crate::text::{Align, Font, Label, clip, say};
use cellstep_messages::Translator;
use cellstep_scene::{Arrow, Text, Tone};
use kurbo::{Point, Vec2};

/// Takes the labels off every vertex, since edges can reach it from any side, and the caption off every cell that
/// arrows may leave downwards.
pub(super) fn lift(drawing: &mut Drawing) -> Vec<(usize, Label)> {
    let mut lifted = Vec::new();
    for (at, figure) in drawing.figures.iter_mut().enumerate() {
        let (is_round, height) = (figure.outline == Outline::Round, figure.rect.height());
        let has_dots = figure.outline == Outline::Box && figure.slots.iter().any(|slot| slot.text.is_empty());
        lifted.extend(
            figure.outside.extract_if(.., |label| is_round || has_dots && label.at.y > height).map(|it| (at, it)),
        );
    }
    lifted
}

/// Puts each label back where it covers nothing. One with no such place is left out.
pub(super) fn settle(labels: Vec<(usize, Label)>, drawing: &mut Drawing, obstacles: &mut Obstacles) {
    for (at, label) in labels {
        let figure = &mut drawing.figures[at];
        let (width, height) = (figure.rect.width(), figure.rect.height());
        let (upper, middle, lower) = (-8.5, height / 2.0, height + 8.5);
        let right = [
            (width + 4.0, middle, Align::Start),
            (width + 3.0, 1.0, Align::Start),
            (width + 3.0, height, Align::Start),
        ];
        let others = [
            (width / 2.0 - 6.0, upper, Align::End),
            (width / 2.0 + 6.0, upper, Align::Start),
            (width / 2.0, upper, Align::Middle),
            (-4.0, middle, Align::End),
            (-3.0, 1.0, Align::End),
            (width / 2.0, lower, Align::Middle),
            (width / 2.0 + 6.0, lower, Align::Start),
            (width / 2.0 - 6.0, lower, Align::End),
        ];
        let is_long = label.bounds().width() > 40.0;
        let spots = if is_long { [&right[..], &others].concat() } else { [&others[..], &right].concat() };
        let (own, tag) = ((label.at.x, label.at.y, label.align), (width + 12.0, -11.0, Align::End));
        let under = [
            (12.0, Align::End),
            (width - 12.0, Align::Start),
            (width / 2.0 - 5.0, Align::End),
            (width / 2.0 + 5.0, Align::Start),
        ];
        let caption = [own].into_iter().chain(under.map(|(x, align)| (x, label.at.y, align))).chain([tag, right[0]]);
        let spots = if figure.outline == Outline::Round { spots } else { caption.collect() };
        let mut spots = spots.into_iter().map(|(x, y, align)| Label { at: Point::new(x, y), align, ..label.clone() });
        let origin = figure.rect.origin().to_vec2();
        if let Some(label) = spots.find(|label| obstacles.crowding(label.bounds() + origin) == 0.0) {
            obstacles.texts.push(label.bounds() + origin);
            figure.outside.push(label);
        }
    }
}

/// Gives each wire its arrow's label, as near its middle as can be, and the numbers of its ports.
pub(super) fn label_wires(arrows: &[&Arrow], words: &Translator, drawing: &mut Drawing, obstacles: &mut Obstacles) {
    let mut settle = |spots: &mut dyn Iterator<Item = Label>| {
        let label = Iterator::find(&mut &mut *spots, |label| obstacles.crowding(label.bounds()) == 0.0)?;
        obstacles.texts.push(label.bounds());
        Some(label)
    };
    let tone = |arrow: &Arrow| if arrow.tone == Tone::Plain { Tone::Muted } else { arrow.tone };
    for (arrow, wire) in arrows.iter().zip(&mut drawing.wires).filter(|(arrow, _)| arrow.label != Text::Empty) {
        let text = clip(&say(&arrow.label, words), 40);
        let points: Vec<_> = trace(&wire.curves).collect();
        let sides = [
            (Vec2::new(0.0, 11.0), Align::Middle),
            (Vec2::new(0.0, -11.0), Align::Middle),
            (Vec2::new(8.0, -4.0), Align::Start),
            (Vec2::new(-8.0, -4.0), Align::End),
            (Vec2::new(8.0, 4.0), Align::Start),
            (Vec2::new(-8.0, 4.0), Align::End),
        ];
        let along = [5, 4, 6, 3, 7, 2, 8].map(|tenths| points[(points.len() - 1) * tenths / 10]);
        let spots = along.into_iter().flat_map(|point| sides.map(|(side, align)| (point + side, align)));
        wire.label = settle(&mut spots.map(|(at, align)| Label::new(text.clone(), at, align, Font::Tag, tone(arrow))));
    }
    // The edges in play get their numbers first.
    for is_active in [true, false] {
        for (at, arrow) in arrows.iter().enumerate().filter(|(_, arrow)| (tone(arrow) != Tone::Muted) == is_active) {
            for (end, is_start) in [(arrow.from, true), (arrow.to, false)] {
                let is_vertex = || drawing.figure(end.id).is_some_and(|figure| figure.outline == Outline::Round);
                let Some(port) = end.slot.filter(|_| is_vertex()) else { continue };
                let mut points: Vec<Point> = trace(&drawing.wires[at].curves).collect();
                if !is_start {
                    points.reverse();
                }
                let out = Vec2::from_angle((points[2.min(points.len() - 1)] - points[0]).atan2());
                let spots = [7.5, 11.0]
                    .into_iter()
                    .flat_map(|far| [-9.0, 9.0].map(|side| points[0] + out * far + out.turn_90() * side));
                let label = settle(
                    &mut spots.map(|at| Label::new(port.to_string(), at, Align::Middle, Font::Tiny, tone(arrow))),
                );
                drawing.wires[at].ports.extend(label);
            }
        }
    }
}
