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
    let (mut largest, mut heights) = ((0, Rect::ZERO), [0; SQUARES]);
    for (row, bottom) in is_taken.into_iter().zip(1..) {
        heights.iter_mut().zip(row).for_each(|(height, is_taken)| *height = if is_taken { 0 } else { *height + 1 });
        for start in (0..SQUARES).filter(|at| *at == 0 || heights[at - 1] < heights[*at]) {
            let mut lowest = SQUARES;
            for (height, width) in heights[start..].iter().take_while(|height| **height > 0).zip(1..) {
                lowest = lowest.min(*height);
                if lowest * width > largest.0 {
                    let [x0, y0, x1, y1] = [start, bottom - lowest, start + width, bottom].map(|it| it as f64);
                    largest = (lowest * width, Rect::new(x0, y0, x1, y1));
                }
            }
        }
    }
    let (Rect { x0, y0, x1, y1 }, square) = (largest.1, drawing.size / SQUARES as f64);
    Rect::new(x0 * square.width, y0 * square.height, x1 * square.width, y1 * square.height)
}
