//! How much of a drawing is going to waste.

use crate::drawing::{Drawing, Outline};
use crate::text::Label;
use kurbo::Rect;

/// The drawing is searched in this many rows and columns.
const SQUARES: usize = 96;

/// The [`largest_empty`] rectangle as a part of the whole. It is 0 if nothing is folded or cut short, since then no one
/// wants the space.
pub(super) fn waste(drawing: &Drawing, kept: &[Rect]) -> f64 {
    let is_cut = |label: &Label| label.text.contains('…');
    let has_cut_figure = drawing.figures.iter().any(|it| it.outline == Outline::Fold || it.inside.iter().any(is_cut));
    if !has_cut_figure && !drawing.headings.iter().any(is_cut) {
        return 0.0;
    }
    largest_empty(drawing, kept).area() / drawing.size.area()
}

/// The largest rectangle with no figure, heading or `kept` place in it.
pub(super) fn largest_empty(drawing: &Drawing, kept: &[Rect]) -> Rect {
    let mut is_taken = vec![[false; SQUARES]; SQUARES];
    let squares = |from: f64, to: f64, whole: f64| {
        let square = |at: f64| ((at / whole * SQUARES as f64).round() as usize).min(SQUARES);
        square(from)..square(to)
    };
    let labels = drawing.figures.iter().flat_map(|figure| figure.attachments());
    let rects =
        drawing.figures.iter().map(|it| it.rect).chain(labels).chain(drawing.headings.iter().map(Label::bounds));
    for Rect { x0, y0, x1, y1 } in rects.chain(kept.iter().copied()) {
        for row in &mut is_taken[squares(y0, y1, drawing.size.height)] {
            row[squares(x0, x1, drawing.size.width)].fill(true);
        }
    }
    // Row by row, each rectangle is as wide as the columns that are at least as high as it is.
    let (mut largest, mut heights, mut rising) = ((0, Rect::ZERO), [0; SQUARES + 1], [(0, 0); SQUARES + 1]);
    for (row, bottom) in is_taken.iter().zip(1..) {
        let mut open = 0;
        for end in 0..=SQUARES {
            heights[end] = if end == SQUARES || row[end] { 0 } else { heights[end] + 1 };
            let mut start = end;
            while open > 0 && rising[open - 1].1 > heights[end] {
                open -= 1;
                let (from, height) = rising[open];
                if height * (end - from) > largest.0 {
                    let [x0, y0, x1, y1] = [from, bottom - height, end, bottom].map(|it| it as f64);
                    largest = (height * (end - from), Rect::new(x0, y0, x1, y1));
                }
                start = from;
            }
            if open == 0 || rising[open - 1].1 < heights[end] {
                (rising[open], open) = ((start, heights[end]), open + 1);
            }
        }
    }
    let (Rect { x0, y0, x1, y1 }, square) = (largest.1, drawing.size / SQUARES as f64);
    Rect::new(x0 * square.width, y0 * square.height, x1 * square.width, y1 * square.height)
}
