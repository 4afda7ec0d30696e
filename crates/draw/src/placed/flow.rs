//! Figures one after another, in rows that wrap.

use super::put;
use crate::drawing::Figure;
use kurbo::{Rect, Vec2};

/// Fills rows at most `width` wide, with the outlines' tops in line. Returns the area used.
pub(super) fn rows(figures: &mut [Figure], width: f64, gap: Vec2) -> Rect {
    let mut used = Rect::ZERO;
    let mut rest = figures;
    let mut y = 0.0;
    while !rest.is_empty() {
        let mut x = 0.0;
        let fits = |figure: &&Figure| {
            x += figure.bounds().width() + gap.x;
            x - gap.x <= width
        };
        let (row, later) = rest.split_at_mut(rest.iter().take_while(fits).count().max(1));
        y -= row.iter().map(|figure| figure.bounds().y0).fold(0.0, f64::min);
        let mut x = 0.0;
        for figure in row {
            // The first outline of each row is flush with the others, even if its name sticks out.
            put(figure, (if x > 0.0 { x - figure.bounds().x0 } else { 0.0 }, y));
            x = figure.bounds().x1 + gap.x;
            used = used.union(figure.bounds());
        }
        y = used.y1 + gap.y;
        rest = later;
    }
    used
}
