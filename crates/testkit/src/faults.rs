//! What makes a picture hard to read or untrue, found from the drawing as a reader would find it.

use cellstep_draw::{Drawing, Figure, Outline, Pill, Point, Rect, flaws};
use cellstep_machine::Id;
use cellstep_messages::Piece;
use cellstep_scene::{Diagram, Lens, Tone};
use kurbo::{CubicBez, Line, ParamCurve};
use std::collections::{BTreeMap, BTreeSet};

const MOST_CROSSINGS: usize = 2;
const SMALLEST_TEXT: f64 = 12.0;
/// The side of a square in the search for empty space.
const SQUARE: f64 = 4.0;

/// Everything that is wrong with `drawing`, which was made from `diagram` and goes with `sentence`.
pub fn faults(drawing: &Drawing, diagram: &Diagram, sentence: &[Piece]) -> Vec<String> {
    let mut faults = flaws(drawing);
    if diagram.placed.is_some() {
        return faults;
    }
    let texts = texts(drawing);
    let small = texts.iter().filter(|text| text.size < SMALLEST_TEXT);
    faults.extend(small.map(|text| format!("{:?} is too small", text.words)));
    let wires: Vec<_> =
        drawing.wires.iter().map(|wire| (format!("{}→{}", wire.from, wire.to), pieces(&wire.curves))).collect();
    let tails = drawing.pills.iter().filter(|pill| pill.tail.p0 != pill.tail.p1).map(|pill| {
        let line = CubicBez::new(pill.tail.p0, pill.tail.p0, pill.tail.p1, pill.tail.p1);
        (pill.name.clone(), pieces(&[line]))
    });
    for (name, pieces) in wires.iter().cloned().chain(tails) {
        let covered =
            texts.iter().filter(|text| pieces.iter().any(|piece| text.rect.inflate(-0.5, -0.5).contains(piece.p1)));
        faults.extend(covered.map(|text| format!("an arrow is over text: {name} over {:?}", text.words)));
    }

    let mut crossings = Vec::new();
    for (at, (name, own)) in wires.iter().enumerate() {
        for (other, theirs) in &wires[..at] {
            crossings.extend(std::iter::repeat_n(format!("{name} × {other}"), count_crossings(own, theirs)));
        }
    }
    if crossings.len() > MOST_CROSSINGS && !needs_crossings(drawing) {
        faults.push(format!("arrows cross without need: {crossings:?}"));
    }

    let is_cut =
        drawing.figures.iter().any(|it| it.outline == Outline::Fold) || texts.iter().any(|it| it.words.contains('…'));
    if let Some(empty) =
        is_cut.then(|| largest_empty(drawing, &texts)).filter(|it| it.area() >= drawing.size.area() / 5.0)
    {
        // With a fold open the stage is larger than the screen, and what was asked for need not fill it.
        faults.extend(
            diagram.opened.is_empty().then(|| format!("something is folded or cut beside empty space: {empty:?}")),
        );
    }
    for piece in sentence {
        if let Piece::Name(name, id) = piece {
            faults.extend(
                drawing.figure(*id).is_none().then(|| format!("the sentence names what is not there: {name} ({id})")),
            );
        }
    }
    for pointer in diagram.pointers.iter().filter(|it| it.tone != Tone::Muted) {
        // Names that do not all fit are counted in the pill, and given in the target's hint.
        let start: String = pointer.name.chars().take(16).collect();
        let is_at = |target: &Figure, pill: &Pill| target.rect.inflate(12.0, 12.0).contains(pill.tail.p1);
        let is_in = |pill: &Pill| pill.name.contains(&start) || pill.name.contains('+');
        let is_shown = |target: &Figure| drawing.pills.iter().any(|pill| is_at(target, pill) && is_in(pill));
        let is_lost = drawing.figure(pointer.target).is_some_and(|target| !is_shown(target));
        faults.extend(is_lost.then(|| format!("a pointer has no place: {}", pointer.name)));
    }
    faults.extend(miscounts(drawing, diagram));
    faults
}

struct Text {
    words: String,
    rect: Rect,
    size: f64,
}

fn texts(drawing: &Drawing) -> Vec<Text> {
    let mut texts = Vec::new();
    let mut add = |label: &cellstep_draw::Label, origin: Point| {
        let text = Text { words: label.text.clone(), rect: label.bounds() + origin.to_vec2(), size: label.font.size() };
        texts.extend((!text.words.trim().is_empty()).then_some(text));
    };
    for figure in &drawing.figures {
        figure.inside.iter().chain(&figure.outside).chain(&figure.badges).for_each(|it| add(it, figure.rect.origin()));
    }
    let beside = drawing.wires.iter().flat_map(|wire| wire.label.iter().chain(&wire.ports));
    drawing.headings.iter().chain(beside).for_each(|label| add(label, Point::ZERO));
    let pills = drawing.pills.iter().map(|pill| Text {
        words: pill.name.clone(),
        rect: pill.rect.inflate(-4.0, -2.0),
        size: 13.0,
    });
    texts.into_iter().chain(pills).collect()
}

fn pieces(curves: &[CubicBez]) -> Vec<Line> {
    let of_curve = |curve: &CubicBez| {
        let hull = curve.p0.distance(curve.p1) + curve.p1.distance(curve.p2) + curve.p2.distance(curve.p3);
        let (curve, count) = (*curve, (hull / 4.0).ceil().max(1.0));
        (0..count as usize).map(move |at| Line::new(curve.eval(at as f64 / count), curve.eval((at + 1) as f64 / count)))
    };
    curves.iter().flat_map(of_curve).collect()
}

/// Arrows that leave one place, or reach one, meet there without crossing.
fn count_crossings(own: &[Line], theirs: &[Line]) -> usize {
    let reach =
        |lines: &[Line]| lines.iter().fold(Rect::from_points(lines[0].p0, lines[0].p0), |all, it| all.union_pt(it.p1));
    let both = reach(own).inflate(5.0, 5.0).intersect(reach(theirs).inflate(5.0, 5.0));
    let ends = |lines: &[Line]| [lines[0].p0, lines[lines.len() - 1].p1];
    let shared: Vec<_> =
        ends(own).into_iter().filter(|end| ends(theirs).iter().any(|it| it.distance(*end) < 2.0)).collect();
    let parts = |a: &Line, b: &Line| (a.p1 - a.p0).cross(b.p0 - a.p0) * (a.p1 - a.p0).cross(b.p1 - a.p0) <= 0.0;
    let is_across = |a: &Line, b: &Line| parts(a, b) && parts(b, a) && (a.p1 - a.p0).cross(b.p1 - b.p0).abs() > 0.5;
    let near: Vec<_> = theirs.iter().filter(|it| both.contains(it.p0)).collect();
    let mut places: Vec<Point> = Vec::new();
    for piece in own.iter().filter(|it| both.contains(it.p0) && shared.iter().all(|end| end.distance(it.p0) > 30.0)) {
        if near.iter().any(|it| is_across(piece, it)) && places.iter().all(|it| it.distance(piece.p0) > 10.0) {
            places.push(piece.p0);
        }
    }
    places.len()
}

/// Whether the arrows are too many for any plane drawing, by Euler's formula, once what makes no difference is gone.
fn needs_crossings(drawing: &Drawing) -> bool {
    let mut around = BTreeMap::<Id, BTreeSet<Id>>::new();
    for wire in drawing.wires.iter().filter(|wire| wire.from.id != wire.to.id) {
        around.entry(wire.from.id).or_default().insert(wire.to.id);
        around.entry(wire.to.id).or_default().insert(wire.from.id);
    }
    while let Some(id) = around.iter().find(|(_, others)| others.len() <= 2).map(|(id, _)| *id) {
        let others = around.remove(&id).unwrap();
        for other in &others {
            let theirs = around.get_mut(other).unwrap();
            theirs.remove(&id);
            theirs.extend(others.iter().filter(|it| *it != other));
        }
    }
    let edges = around.values().map(BTreeSet::len).sum::<usize>() / 2;
    let has_triangle = around.values().any(|others| others.iter().any(|it| !around[it].is_disjoint(others)));
    !around.is_empty() && edges > if has_triangle { 3 * around.len() - 6 } else { 2 * around.len() - 4 }
}

/// The largest rectangle with no figure and no text in it.
fn largest_empty(drawing: &Drawing, texts: &[Text]) -> Rect {
    let (columns, rows) = ((drawing.size.width / SQUARE) as usize, (drawing.size.height / SQUARE) as usize);
    let mut is_taken = vec![vec![false; columns]; rows];
    for rect in drawing.figures.iter().map(|figure| figure.rect).chain(texts.iter().map(|text| text.rect)) {
        let squares = |from: f64, to: f64, most: usize| {
            ((from / SQUARE).round() as usize).min(most)..((to / SQUARE).round() as usize).min(most)
        };
        is_taken[squares(rect.y0, rect.y1, rows)]
            .iter_mut()
            .for_each(|row| row[squares(rect.x0, rect.x1, columns)].fill(true));
    }
    let (mut largest, mut heights) = (Rect::ZERO, vec![0; columns + 1]);
    for (y, row) in is_taken.iter().enumerate() {
        heights.iter_mut().zip(row).for_each(|(height, is_taken)| *height = if *is_taken { 0 } else { *height + 1 });
        let mut rising: Vec<(usize, usize)> = Vec::new();
        for (x, &height) in heights.iter().enumerate() {
            let mut start = x;
            while let Some((from, taller)) = rising.pop_if(|(_, taller)| *taller >= height) {
                let rect =
                    Rect::new(from as f64, (y + 1 - taller) as f64, x as f64, (y + 1) as f64).scale_from_origin(SQUARE);
                (largest, start) = (if rect.area() > largest.area() { rect } else { largest }, from);
            }
            rising.push((start, height));
        }
    }
    largest
}

/// The areas in which what is drawn, and the numbers written on the folds, do not add up to the machine's total.
fn miscounts(drawing: &Drawing, diagram: &Diagram) -> Vec<String> {
    let written = |fold: Id| {
        let text = drawing.figure(fold).and_then(|figure| figure.inside.first()).map_or("0", |label| &label.text);
        text.chars().filter(char::is_ascii_digit).collect::<String>().parse::<u64>().unwrap_or(0)
    };
    let mut faults = Vec::new();
    for (number, area) in diagram.areas.iter().enumerate() {
        let drawn: u64 = area.things.iter().filter(|it| drawing.figure(it.node.id).is_some()).map(|it| it.count).sum();
        let folds = area.things.iter().map(|thing| Lens::fold_at(thing.node.id));
        let folded: u64 = folds.chain([Lens::fold_of_area(number, diagram.opened.len())]).map(written).sum();
        if drawn + folded != area.total {
            faults.push(format!(
                "an area does not add up: {drawn} drawn and {folded} folded of {} in {:?}",
                area.total, area.title
            ));
        }
    }
    faults
}

#[cfg(test)]
mod tests {
    use super::*;
    use cellstep_draw::{Size, draw_in};
    use cellstep_messages::{Language, Translator};
    use cellstep_scene::{Area, Arrangement, Arrow, Node, Pointer, Role, Shape, Way};

    /// A list of three cells with a pointer to the first, and its drawing.
    fn list() -> (Diagram, Drawing) {
        let id = |index: u64| Id::new('c', index);
        let cell = |index: u64| Node::new(id(index), Shape::Cell).slot("x").slot("").into();
        let mut diagram = Diagram::default();
        let area = Area::new("Cells", Role::Data, Arrangement::Shape, (0..3).map(cell).collect());
        diagram.areas.push(area.with_pointers());
        (0..2).for_each(|index| diagram.point(Arrow::new(id(index).slot(1), id(index + 1)), Way::Next));
        diagram.pointers.push(Pointer::new("head", id(0), Tone::Plain));
        let drawing = draw_in(&diagram, &Translator::new(Language::En, &[]), Size::new(600.0, 400.0));
        (diagram, drawing)
    }

    #[track_caller]
    fn check(spoil: fn(&mut Diagram, &mut Drawing), sentence: &[Piece], expected: &str) {
        let (mut diagram, mut drawing) = list();
        assert_eq!(faults(&drawing, &diagram, &[]), [""; 0]);
        spoil(&mut diagram, &mut drawing);
        let found = faults(&drawing, &diagram, sentence);
        assert!(found.iter().any(|fault| fault.contains(expected)), "{found:?}");
    }

    #[test]
    fn each_kind_of_fault_is_found() {
        check(|_, drawing| drawing.headings[0].at = drawing.wires[0].curves[0].p0, &[], "over text");
        check(|_, drawing| drawing.figures[2].outline = Outline::Fold, &[], "beside empty space");
        check(|_, drawing| drawing.pills.clear(), &[], "has no place");
        check(|diagram, _| diagram.areas[0].total += 1, &[], "does not add up");
        check(|_, _| {}, &[Piece::Name("c9".into(), Id::new('c', 9))], "names what is not there");
        let tangle = |_: &mut Diagram, drawing: &mut Drawing| {
            for x in [0.0, 12.0, 24.0] {
                let (mut wire, at) = (drawing.wires[0].clone(), drawing.wires[0].curves[0].p0 + (x + 2.0, 0.0));
                let (top, bottom) = (at - (0.0, 9.0), at + (0.0, 9.0));
                wire.curves = vec![CubicBez::new(top, top, bottom, bottom)];
                drawing.wires.push(wire);
            }
        };
        check(tangle, &[], "cross without need");
    }
}
