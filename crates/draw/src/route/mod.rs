//! Finds each arrow a way round the boxes: one curve where that will do, and otherwise a path through the gaps.

mod curve;
mod edges;
mod maze;
mod ports;

use crate::drawing::{Drawing, Wire, trace};
use crate::obstacles::Obstacles;
use crate::text::{Align, Font, Label, clip, say};
use cellstep_messages::Translator;
use cellstep_scene::{Arrow, Text, Tone};
use kurbo::Vec2;
use maze::Maze;
use ports::Ends;

/// The length of an arrow's head, as `markup` draws it.
pub(crate) const HEAD_LENGTH: f64 = 8.0;

/// Adds a wire for each arrow whose ends are both in the drawing.
pub(crate) fn route(arrows: &[Arrow], drawing: &mut Drawing, obstacles: &mut Obstacles) {
    let mut middles = Vec::new();
    let mut plans = Vec::new();
    for arrow in arrows {
        let (Some(from), Some(to)) = (drawing.figure(arrow.from.id), drawing.figure(arrow.to.id)) else { continue };
        let ends = Ends::of(arrow, from, to);
        let (curve, is_clear) = match edges::self_loop(arrow, from) {
            Some(curve) => (curve, true),
            None => curve::best(&ends, obstacles, &middles),
        };
        middles.push(kurbo::ParamCurve::eval(&curve, 0.5));
        if is_clear {
            obstacles.wires.extend(trace(&[curve]));
        }
        plans.push((arrow, ends, curve, is_clear));
    }
    // Detours come last, so that they can keep off all the curves.
    let mut maze = None;
    for (arrow, ends, curve, is_clear) in plans {
        let (Some(from), Some(to)) = (drawing.figure(arrow.from.id), drawing.figure(arrow.to.id)) else { continue };
        let mut curves = vec![curve];
        if !is_clear {
            let maze = maze.get_or_insert_with(|| Maze::new(obstacles));
            curves = maze.solve(&ends, &obstacles.wires).unwrap_or(curves);
            obstacles.wires.extend(trace(&curves));
        }
        let ports = edges::port_numbers(arrow, from, to, &curves);

        let source = drawing.figures.iter_mut().find(|figure| figure.id == arrow.from.id);
        if let Some(slot) = source.zip(arrow.from.slot).and_then(|(figure, slot)| figure.slots.get_mut(slot)) {
            slot.dot |= ends.starts_at_dot;
        }
        let rivals = drawing.wires.iter().filter(|wire| wire.from == arrow.from && wire.dashed == arrow.dashed).count();
        let key = format!("{}{}{rivals}", arrow.from, if arrow.dashed { '~' } else { '-' });
        let Arrow { from, to, tone, dashed, head, .. } = *arrow;
        drawing.wires.push(Wire { key, from, to, curves, tone, dashed, head, label: None, ports });
    }
}

/// Puts each arrow's label in free space beside it, as near its middle as can be.
pub(crate) fn label(arrows: &[Arrow], words: &Translator, drawing: &mut Drawing, obstacles: &mut Obstacles) {
    for arrow in arrows.iter().filter(|arrow| arrow.label != Text::Empty) {
        let is_its = |wire: &&mut Wire| (wire.from, wire.to, wire.dashed) == (arrow.from, arrow.to, arrow.dashed);
        let Some(wire) = drawing.wires.iter_mut().find(is_its) else { continue };
        let text = clip(&say(&arrow.label, words), 40);
        let tone = if arrow.tone == Tone::Plain { Tone::Muted } else { arrow.tone };
        let points: Vec<_> = trace(&wire.curves).collect();
        let sides = [
            (Vec2::new(0.0, 12.0), Align::Middle),
            (Vec2::new(0.0, -12.0), Align::Middle),
            (Vec2::new(9.0, -4.0), Align::Start),
            (Vec2::new(-9.0, -4.0), Align::End),
            (Vec2::new(9.0, 6.0), Align::Start),
            (Vec2::new(-9.0, 6.0), Align::End),
        ];
        let along = [5, 4, 6, 3, 7, 2, 8].map(|tenths| points[(points.len() - 1) * tenths / 10]);
        let mut spots = along.into_iter().flat_map(|point| sides.map(|(side, align)| (point + side, align)));
        wire.label = spots.find_map(|(at, align)| {
            Some(Label::new(text.clone(), at, align, Font::Tag, tone))
                .filter(|it| obstacles.crowding(it.bounds()) == 0.0)
        });
        obstacles.texts.extend(wire.label.iter().map(Label::bounds));
    }
}
