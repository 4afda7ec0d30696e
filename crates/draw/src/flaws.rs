//! Checks a drawing for what would make it hard to read.

use crate::drawing::{Drawing, Outline, trace};
use kurbo::Rect;

/// A description of each thing that overlaps another, leaves the page, or has an arrow through it.
pub fn flaws(drawing: &Drawing) -> Vec<String> {
    let mut solids: Vec<(String, Rect)> = Vec::new();
    let (walls, figures): (Vec<_>, Vec<_>) =
        drawing.figures.iter().filter(|it| !it.is_blank()).partition(|it| it.outline == Outline::Wall);
    for figure in &figures {
        solids.push((format!("node {}", figure.id), figure.rect));
        let origin = figure.rect.origin().to_vec2();
        solids.extend(
            figure.outside.iter().map(|label| (format!("{:?} of {}", label.text, figure.id), label.bounds() + origin)),
        );
    }
    solids.extend(drawing.pills.iter().map(|pill| (format!("pointer {}", pill.name), pill.rect)));
    let labels = drawing.headings.iter().chain(drawing.wires.iter().flat_map(|wire| &wire.label));
    solids.extend(labels.map(|label| (format!("{:?}", label.text), label.bounds())));

    let mut flaws = Vec::new();
    for (index, (name, rect)) in solids.iter().enumerate() {
        if !drawing.size.to_rect().contains_rect(*rect) {
            flaws.push(format!("{name} is off the page"));
        }
        let overlapped = solids[..index].iter().filter(|(_, other)| other.inflate(-1.0, -1.0).overlaps(*rect));
        flaws.extend(overlapped.map(|(other, _)| format!("{name} overlaps {other}")));
    }
    for wall in &walls {
        let is_cut = |rect: Rect| {
            let inner = rect.inflate(-1.0, -1.0);
            wall.rect.overlaps(inner) && !wall.rect.contains_rect(inner) && !rect.contains_rect(wall.rect)
        };
        let cut = drawing.figures.iter().filter(|figure| is_cut(figure.rect));
        flaws.extend(cut.map(|figure| format!("the enclosure {} cuts through {}", wall.id, figure.id)));
    }
    for pair in drawing.figures.windows(2).filter(|pair| pair[0].id == pair[1].id) {
        flaws.push(format!("two nodes are both {}", pair[0].id));
    }
    for wire in &drawing.wires {
        let points: Vec<_> = trace(&wire.curves).collect();
        for figure in figures.iter().filter(|figure| figure.id != wire.from.id && figure.id != wire.to.id) {
            let inset = if figure.outline == Outline::Round { -5.0 } else { -2.0 };
            if points.iter().any(|point| figure.rect.inflate(inset, inset).contains(*point)) {
                flaws.push(format!("the arrow from {} to {} crosses {}", wire.from, wire.to, figure.id));
            }
        }
    }
    flaws
}
