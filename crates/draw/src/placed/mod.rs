//! Lays out a [`Scene`](cellstep_scene::Scene), whose engine has given each node its place.

mod flow;
mod graph;
mod table;
mod tree;

use crate::Form;
use crate::drawing::{Drawing, Figure};
use crate::figure::{Limits, describe, measure, put};
use crate::text::{Align, Font, Label, clip, say};
use cellstep_messages::Translator;
use cellstep_scene::{Layout, Pane, Region, Shape, Tone};
use kurbo::{Line, Rect, Size, Vec2};

/// The unit in which scenes give sizes: a two-slot cell with its spacing.
const CELL: Size = Size::new(108.0, 78.0);
/// The outline of a cell with two short slots.
const CELL_BOX: Size = Size::new(76.0, 32.0);
const PADDING: f64 = 14.0;
const HEADING_HEIGHT: f64 = 22.0;
/// In the narrow form, regions stand side by side only within this width.
const NARROW_WIDTH: f64 = 480.0;

/// A pane that knows its size but not yet its place.
struct Block {
    size: Size,
    contents: Contents,
}

enum Contents {
    Region { title: String, figures: Vec<Figure>, centred: bool },
    Beside(Vec<Block>),
    Above(Vec<Block>),
}

/// A drawing of the headings, rules and figures of `pane`.
#[inline(never)] // The site leaves it out of a first visit, by name.
pub(crate) fn arrange(pane: &Pane, words: &Translator, form: Form) -> Drawing {
    let block = Block::of(pane, words, form);
    let mut drawing = Drawing { size: block.size, ..Drawing::default() };
    block.place(drawing.size.to_rect(), &mut drawing);
    drawing
}

impl Block {
    fn of(pane: &Pane, words: &Translator, form: Form) -> Self {
        let panes = match pane {
            Pane::Region(region) => return Self::of_region(region, words, form),
            Pane::Beside(panes) | Pane::Above(panes) => panes,
        };
        let blocks: Vec<_> = panes.iter().map(|pane| Self::of(pane, words, form)).collect();
        let widths = blocks.iter().map(|block| block.size.width);
        let heights = blocks.iter().map(|block| block.size.height);
        if matches!(pane, Pane::Beside(_)) && (form == Form::Wide || widths.clone().sum::<f64>() <= NARROW_WIDTH) {
            Self { size: Size::new(widths.sum(), heights.fold(0.0, f64::max)), contents: Contents::Beside(blocks) }
        } else {
            Self { size: Size::new(widths.fold(0.0, f64::max), heights.sum()), contents: Contents::Above(blocks) }
        }
    }

    fn of_region(region: &Region, words: &Translator, form: Form) -> Self {
        let cells =
            |(width, height): (f32, f32)| Size::new(f64::from(width) * CELL.width, f64::from(height) * CELL.height);
        let (margin, mut reserve) = (cells(region.margin), cells(region.reserve));
        let most = if form == Form::Narrow { NARROW_WIDTH - 2.0 * PADDING } else { f64::INFINITY };
        reserve.width = reserve.width.min(most);
        let wrap_at = |width: f32| (f64::from(width) * CELL.width).min(most - margin.width);

        let measure_all = |least_width| {
            let slot = Size::new(CELL_BOX.width / 2.0, CELL_BOX.height);
            let limits = Limits { slot, slot_columns: 14, least_width, width: 420.0, lines: 7, hangs: false };
            region.nodes.iter().map(|node| measure(node, words, limits)).collect::<Vec<_>>()
        };
        let mut figures = measure_all(0.0);
        let used = match region.layout {
            Layout::Tree => tree::arrange(&region.nodes, &mut figures),
            Layout::Graph => graph::arrange(&region.nodes, &mut figures),
            Layout::Lattice => table::lattice(&region.nodes, &mut figures),
            Layout::Grid => table::grid(&region.nodes, &mut figures),
            Layout::Row(width) => flow::rows(&mut figures, wrap_at(width), Vec2::new(32.0, 24.0)),
            Layout::Packed(width) => flow::rows(&mut figures, wrap_at(width), Vec2::new(12.0, 10.0)),
            Layout::Column => {
                let widest = figures.iter().map(|figure| figure.rect.width()).fold(0.0, f64::max);
                figures = measure_all(widest.max(reserve.width - margin.width));
                flow::rows(&mut figures, 0.0, Vec2::new(0.0, 6.0))
            }
        };
        figures.iter_mut().zip(&region.nodes).for_each(|(figure, node)| describe(figure, node, words));
        let mut is_drawn = region.nodes.iter().map(|node| node.shape != Shape::Gap);
        figures.retain(|_| is_drawn.next() == Some(true));

        let title = clip(&say(&region.title, words), 70);
        let top = PADDING + if title.is_empty() { 0.0 } else { HEADING_HEIGHT };
        let width = (used.width() + margin.width).max(reserve.width).max(Font::Heading.width(&title));
        let centred = region.layout == Layout::Tree;
        // A tree's root, which is at x = 0, stays in the middle for as long as the tree fits round it.
        let left = if centred {
            (width / 2.0).min(width - used.x1).max(margin.width - used.x0)
        } else {
            margin.width - used.x0
        };
        shift(&mut figures, Vec2::new(PADDING + left, top - used.y0));
        let height = (used.height() + margin.height).max(reserve.height);
        let size = Size::new(width + 2.0 * PADDING, top + height + PADDING).ceil();
        Self { size, contents: Contents::Region { title, figures, centred } }
    }

    fn place(self, area: Rect, drawing: &mut Drawing) {
        let spare = area.size() - self.size;
        match self.contents {
            Contents::Region { title, mut figures, centred } => {
                let offset = area.origin().to_vec2() + Vec2::new(if centred { spare.width / 2.0 } else { 0.0 }, 0.0);
                shift(&mut figures, offset);
                drawing.figures.append(&mut figures);
                if !title.is_empty() {
                    let at = area.origin() + Vec2::new(PADDING, PADDING + 5.0);
                    drawing.headings.push(Label::new(title, at, Align::Start, Font::Heading, Tone::Muted));
                }
            }
            Contents::Beside(blocks) => {
                let (mut x, share) = (area.x0, spare.width / blocks.len() as f64);
                for block in blocks {
                    if x > area.x0 {
                        drawing.rules.push(Line::new((x, area.y0 + PADDING), (x, area.y1 - PADDING)));
                    }
                    let width = block.size.width + share;
                    block.place(Rect::new(x, area.y0, x + width, area.y1), drawing);
                    x += width;
                }
            }
            Contents::Above(blocks) => {
                let mut y = area.y0;
                for block in blocks {
                    if y > area.y0 {
                        drawing.rules.push(Line::new((area.x0 + PADDING, y), (area.x1 - PADDING, y)));
                    }
                    let height = block.size.height;
                    block.place(Rect::new(area.x0, y, area.x1, y + height), drawing);
                    y += height;
                }
            }
        }
    }
}

fn shift(figures: &mut [Figure], by: Vec2) {
    for figure in figures {
        put(figure, figure.rect.origin() + by);
    }
}
