//! Areas as figures in their rooms.

use super::block::Item;
use super::claim::{Claim, PADDING};
use super::trial::Trial;
use crate::drawing::{Drawing, Figure, Outline};
use crate::figure::put;
use cellstep_machine::Id;
use cellstep_scene::{Arrow, Group, Lens, Shape, Text, Tone};
use kurbo::{Line, Rect, Size, Vec2};
use litemap::LiteMap;
use std::ops::Range;

/// A drawing with no arrows yet, and what became of the things that it lacks.
#[derive(Clone, Default)]
pub(crate) struct Fitted {
    pub drawing: Drawing,
    /// The fold that stands in place of a thing.
    folds: LiteMap<Id, Id>,
    /// The places that are kept for things to come.
    pub(super) gaps: Vec<Rect>,
    /// For each thing or fold, the one that places it.
    pub parents: LiteMap<Id, Id>,
    pub(super) has_folded_data: bool,
    /// The figures and gaps of each area of data, and how far they would move to be in the middle of its room.
    slack: Vec<(Range<usize>, Range<usize>, Vec2)>,
}

impl Fitted {
    pub(super) fn new(size: Size) -> Self {
        let drawing = Drawing { size, ..Drawing::default() };
        Self { drawing, ..Self::default() }
    }

    /// How many figures of data it has.
    pub(super) fn data(&self) -> usize {
        self.slack.iter().map(|(figures, ..)| figures.len()).sum()
    }

    /// The same with the data in the middle of its rooms, so that the space that it cannot use is round it.
    pub(super) fn centred(&self) -> Self {
        let mut centred = self.clone();
        for (figures, gaps, by) in self.slack.iter().cloned() {
            centred.drawing.figures[figures].iter_mut().for_each(|figure| figure.rect = figure.rect + by);
            centred.gaps[gaps].iter_mut().for_each(|gap| *gap = *gap + by);
        }
        centred
    }

    /// Draws an area. Returns whether the room holds its heading at least.
    pub(super) fn fill(&mut self, claim: &Claim, room: Rect, fold_id: Id) -> bool {
        let inner = Rect::new(room.x0 + PADDING, room.y0 + PADDING - 2.0, room.x1 - PADDING, room.y1 - 6.0);
        let sheet = claim.chooser.sheet;
        let within = |height: f64| Size::new(claim.inner_width(room.width()), (inner.height() - height).max(0.0));
        let choose = |fold_width: f64| {
            let (labels, height) = claim.heading.lay_out(inner.origin(), inner.width(), fold_width);
            let (trial, block) = claim.chooser.choose(within(height));
            (labels, height, trial, block)
        };
        let (mut labels, mut height, mut trial, mut block) = choose(0.0);
        if trial.left_over() > 0 {
            // The fold may make the title longer by a line, and then less fits.
            let width = claim.fold_width(room.width());
            match claim.heading.lay_out(inner.origin(), inner.width(), width) {
                (shorter, same) if same == height => labels = shorter,
                _ => (labels, height, trial, block) = choose(width),
            }
            let mut fold = claim.heading.fold(sheet, fold_id, trial.left_over(), inner.width());
            let x = inner.x1 - fold.rect.width();
            put(&mut fold, (x, inner.y0));
            let is_wanted = trial.left_over() > 0 && fold.rect.y1 <= self.drawing.size.height;
            self.drawing.figures.extend(is_wanted.then_some(fold));
        }
        labels.retain(|label| label.bounds().y1 <= room.y1);
        self.drawing.headings.extend(labels);
        if room.y0 > 0.0 {
            self.drawing.rules.push(Line::new((inner.x0, room.y0), (inner.x1, room.y0)));
        }
        if room.x0 > 0.0 {
            self.drawing.rules.push(Line::new((room.x0, inner.y0), (room.x0, inner.y1)));
        }
        let mut offset =
            inner.origin().to_vec2() + Vec2::new(-sheet.overhang(), height) - block.bounds().origin().to_vec2();
        let (figures, gaps) = (self.drawing.figures.len(), self.gaps.len());
        let mut slack = ((within(height) - block.bounds().size()).to_vec2() / 2.0).floor();
        // What is mirrored does not grow, so it can stand in the middle.
        if claim.is_mirrored() {
            offset.x += std::mem::take(&mut slack.x);
        }
        for (item, at) in block.items {
            let mut figure = finish(&trial, item);
            let within = figure.rect.origin().to_vec2();
            put(&mut figure, at + offset + within);
            match item {
                Item::Thing(at) | Item::Stretched(at, _) if !sheet.area.things[at].is_visible() => {
                    self.gaps.push(figure.rect)
                }
                Item::Fold(at) if trial.folds[at].count == 0 && !trial.folds[at].goes_on => self.gaps.push(figure.rect),
                _ => self.drawing.figures.push(figure),
            }
        }
        self.slack.extend(claim.is_data().then_some((
            figures..self.drawing.figures.len(),
            gaps..self.gaps.len(),
            slack,
        )));

        self.has_folded_data |= claim.is_data() && trial.is_shown.contains(&false);

        let id = |at: usize| sheet.area.things[at].node.id;
        let drawn =
            |at: usize| trial.stand_ins[at].map(|it| if trial.is_shown[it] { id(it) } else { Lens::fold_at(id(it)) });
        for at in (0..sheet.area.things.len())
            .filter(|at| sheet.area.things[*at].is_visible() || trial.stand_ins[*at] == Some(*at))
        {
            let (Some(own), above) = (drawn(at), sheet.forest.parents[at].and_then(|tie| drawn(tie.from))) else {
                continue;
            };
            if own != id(at) && sheet.area.things[at].is_visible() {
                self.folds.insert(id(at), own);
            }
            if let Some(above) = above.filter(|above| *above != own) {
                self.parents.insert(own, above);
            }
        }
        inner.y0 + height <= room.y1 + 1.0
    }

    /// The arrows between what is drawn. Of those that leave a fold, only the ones that hold a shape together are kept.
    pub fn arrows(&self, arrows: &[Arrow]) -> Vec<Arrow> {
        let (mut kept, mut joined) = (Vec::new(), Vec::new());
        for arrow in arrows {
            let [from, to] =
                [arrow.from, arrow.to].map(|end| self.folds.get(&end.id).map_or(end, |fold| (*fold).into()));
            if (from, to) == (arrow.from, arrow.to) {
                kept.push(arrow.clone());
            } else if from == arrow.from && arrow.head {
                // One that does not lead to the fold in its own list or tree is left for the router to name.
                let to = if self.parents.get(&to.id) == Some(&from.id) { to } else { arrow.to };
                kept.push(Arrow { to, label: Text::Empty, ..arrow.clone() });
            } else if (self.parents.get(&to.id) == Some(&from.id)
                || !arrow.head && self.parents.get(&from.id) == Some(&to.id))
                && from.id != to.id
                && !joined.contains(&(from.id, to.id))
            {
                joined.push((from.id, to.id));
                kept.push(Arrow { from, to, tone: Tone::Muted, label: Text::Empty, ..arrow.clone() });
            }
        }
        kept
    }
}

/// An item's figure as it is drawn, relative to its place.
fn finish(trial: &Trial, item: Item) -> Figure {
    let (sheet, mut figure) = (trial.sheet, trial.figure(item).into_owned());
    let (Item::Thing(at) | Item::Stretched(at, _)) = item else { return figure };
    let thing = &sheet.area.things[at];
    match (item, thing.node.shape) {
        (Item::Stretched(_, size), _) if thing.group == Some(Group::Wall) => {
            (figure.rect, figure.outline) = (size.to_rect(), Outline::Wall);
            let tone = if figure.tone == Tone::Plain { Tone::Muted } else { figure.tone };
            figure.inside.iter_mut().for_each(|label| (label.at, label.tone) = (label.at + Vec2::new(10.0, 3.0), tone));
            figure.slots.clear();
        }
        (Item::Stretched(_, size), Shape::Card | Shape::Callout) => {
            figure = sheet.measure(at, size.width, size.width.max(figure.rect.width()), trial.style.lines);
        }
        (Item::Stretched(_, size), Shape::Tile | Shape::Cell) if figure.slots.len() == 1 => {
            (figure.rect, figure.slots[0].rect) = (size.to_rect(), size.to_rect());
            figure.inside.iter_mut().for_each(|label| label.at = size.to_rect().center());
        }
        (Item::Stretched(_, size), _) => {
            figure.rect = figure.rect + Vec2::new(0.0, (size.height - figure.rect.height()) / 2.0);
        }
        _ => {}
    }
    figure
}
