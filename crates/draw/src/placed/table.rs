//! Figures in rows and columns.

use super::{CELL, CELL_BOX, put};
use crate::drawing::Figure;
use crate::figure::NAME_HEIGHT;
use cellstep_scene::{Node, Place};
use kurbo::{Rect, Size, Vec2};

/// Rows and columns at least a cell in size, even when empty. Returns the area used.
pub(super) fn lattice(nodes: &[Node], figures: &mut [Figure]) -> Rect {
    let least = Rect::new(0.0, -NAME_HEIGHT, CELL_BOX.width, CELL_BOX.height);
    arrange(nodes, figures, least, (CELL - least.size()).to_vec2(), Some(CELL_BOX))
}

/// Rows and columns no larger than their contents, each figure centred. Returns the area used.
pub(super) fn grid(nodes: &[Node], figures: &mut [Figure]) -> Rect {
    arrange(nodes, figures, Rect::ZERO, Vec2::new(3.0, 3.0), None)
}

/// How far the figures of one row or column reach on each side of their outlines' start.
#[derive(Clone, Copy)]
struct Track {
    before: f64,
    after: f64,
    start: f64,
}

fn arrange(nodes: &[Node], figures: &mut [Figure], least: Rect, gap: Vec2, centre_in: Option<Size>) -> Rect {
    let mut next = (0, 0);
    let mut place = |node: &Node| {
        let at = if let Place::At { row, column } = node.place { (row, column) } else { next };
        next = (at.0, at.1 + 1);
        at
    };
    let places: Vec<_> = nodes.iter().map(&mut place).collect();
    let reaches = || places.iter().zip(figures.iter().map(|figure| figure.bounds().union(least)));
    let (rows, height) = tracks(reaches().map(|(at, r)| (at.0, -r.y0, r.y1)), (-least.y0, least.y1), gap.y);
    let (columns, width) = tracks(reaches().map(|(at, r)| (at.1, -r.x0, r.x1)), (-least.x0, least.x1), gap.x);
    for (figure, (row, column)) in figures.iter_mut().zip(places) {
        let (row, column) = (rows[row], columns[column]);
        let room = centre_in.unwrap_or(Size::new(column.after, row.after));
        let bounds = figure.bounds();
        let slack = |room: f64, size: f64, most: f64| ((room - size) / 2.0).min(most).max(0.0);
        let x = column.start + slack(room.width, figure.rect.width(), column.after - bounds.x1);
        put(figure, (x, row.start + slack(room.height, figure.rect.height(), row.after - bounds.y1)));
    }
    Rect::new(0.0, 0.0, width, height)
}

fn tracks(reaches: impl Iterator<Item = (usize, f64, f64)>, least: (f64, f64), gap: f64) -> (Vec<Track>, f64) {
    let mut tracks = Vec::new();
    for (index, before, after) in reaches {
        tracks.resize(tracks.len().max(index + 1), Track { before: least.0, after: least.1, start: 0.0 });
        tracks[index].before = tracks[index].before.max(before);
        tracks[index].after = tracks[index].after.max(after);
    }
    let mut end = -gap;
    for track in &mut tracks {
        track.start = end + gap + track.before;
        end = track.start + track.after;
    }
    (tracks, end.max(0.0))
}
