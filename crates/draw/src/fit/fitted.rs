//! Areas as figures in their rooms.

use super::block::Item;
use super::claim::{Claim, PADDING};
use super::mend::Use;
use super::tree::{self, Joint};
use super::trial::{Spacing, Trial};
use crate::drawing::{Drawing, Figure, Outline, Wire};
use crate::figure::put;
use cellstep_machine::Id;
use cellstep_scene::{Arrangement, Arrow, Group, Lens, Shape, Text, Tone};
use kurbo::{Line, Rect, Size, Vec2};
use litemap::LiteMap;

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
    /// For each box of a tree of wide ones, how it is joined to its parent.
    joints: LiteMap<Id, Joint>,
    pub(super) uses: Vec<Use>,
    /// How many figures of data it has, outside and inside trees of wide boxes.
    pub(super) data: [usize; 2],
    /// Whether some area has had to fold, bend or narrow what it holds.
    pub is_cramped: bool,
}

impl Fitted {
    pub(super) fn new(size: Size) -> Self {
        Self { drawing: Drawing { size, ..Drawing::default() }, ..Self::default() }
    }

    /// How many areas leave out something that is on offer.
    pub(super) fn folded(&self) -> usize {
        self.uses.iter().filter(|it| it.is_folded).count()
    }

    pub(super) fn has_folded_data(&self) -> bool {
        self.uses.iter().any(|it| it.is_data && it.is_folded)
    }

    /// Draws an area. Returns whether the room holds its heading at least. Data that `is_centred` has the space that it
    /// cannot use all round it.
    pub(super) fn fill(
        &mut self,
        area: usize,
        claim: &Claim,
        room: Rect,
        fold_id: Id,
        may_cut: bool,
        is_centred: bool,
    ) -> bool {
        let inner = Rect::new(room.x0 + PADDING, room.y0 + PADDING - 2.0, room.x1 - PADDING, room.y1 - 6.0);
        let sheet = claim.chooser.sheet;
        let within = |height: f64| Size::new(claim.inner_width(room.width()), (inner.height() - height).max(0.0));
        let choose = |fold_width: f64| {
            let (labels, height) = claim.heading.lay_out(inner.origin(), inner.width(), fold_width);
            (labels, height, claim.chooser.choose(within(height), may_cut))
        };
        let (mut labels, mut height, mut laid) = choose(0.0);
        if laid.0.left_over() > 0 {
            // The fold may make the title longer by a line, and then less fits.
            (labels, height, laid) = choose(claim.fold_width(room.width()));
        }
        let (trial, block) = &*laid;
        // On a tiny stage, some areas lack the room even for a heading.
        let shown = room.intersect(self.drawing.size.to_rect());
        if trial.left_over() > 0 {
            let mut fold = claim.heading.fold(sheet, fold_id, trial.left_over(), inner.width());
            let x = inner.x1 - fold.rect.width();
            put(&mut fold, (x, inner.y0));
            self.drawing.figures.extend(Some(fold).filter(|fold| shown.contains_rect(fold.rect)));
        }
        labels.retain(|label| label.bounds().y0 >= shown.y0 && label.bounds().y1 <= shown.y1);
        self.drawing.headings.extend(labels);
        if room.y0 > 0.0 {
            self.drawing.rules.push(Line::new((inner.x0, room.y0), (inner.x1, room.y0)));
        }
        if room.x0 > 0.0 {
            self.drawing.rules.push(Line::new((room.x0, inner.y0), (room.x0, inner.y1)));
        }
        // What is mirrored does not grow, so it can always stand in the middle of its width.
        let slack = ((within(height) - block.bounds().size()).to_vec2() / 2.0).floor();
        let is_centred = is_centred && claim.is_data() && (may_cut || !claim.is_mirrored());
        let is_stretched = sheet.area.arrangement == Arrangement::Column;
        let slack = Vec2::new(
            if is_centred && !is_stretched || claim.is_mirrored() { slack.x } else { 0.0 },
            if is_centred { slack.y } else { 0.0 },
        );
        let offset = inner.origin() - block.bounds().origin() + Vec2::new(-sheet.overhang(), height) + slack;
        let before = self.drawing.figures.len();
        for &(item, at) in &block.items {
            let mut figure = finish(trial, item);
            let within = figure.rect.origin().to_vec2();
            put(&mut figure, at + offset + within);
            match item {
                Item::Thing(at) | Item::Stretched(at, _) | Item::Repeated(at, ..)
                    if !sheet.area.things[at].is_visible() =>
                {
                    self.gaps.push(figure.rect)
                }
                Item::Fold(at) if trial.folds[at].count == 0 && !trial.folds[at].goes_on => {
                    // The fold in the mirror image has an outline here.
                    (figure.inside, figure.outline, figure.tone) = (Vec::new(), Outline::Box, Tone::Ghost);
                    if claim.is_mirrored() { self.drawing.figures.push(figure) } else { self.gaps.push(figure.rect) }
                }
                _ => self.drawing.figures.push(figure),
            }
        }
        self.data[usize::from(claim.is_tree())] +=
            if claim.is_data() { self.drawing.figures.len() - before } else { 0 };
        let is_supply = !claim.is_data() && sheet.area.arrangement == Arrangement::Row;
        self.is_cramped |=
            !is_supply && (trial.style.spacing == Spacing::Compact || claim.is_data() && block.strain > 0.0);
        self.uses.push(Use {
            area,
            room,
            width: room.width() - claim.inner_width(room.width()) + block.bounds().width().ceil() + 4.0,
            height: room.height() - inner.height() + height + block.bounds().height().ceil(),
            is_folded: trial.is_shown.contains(&false) || trial.has_cut_text(),
            is_blank: sheet.area.share >= 1.0 && !trial.is_shown.is_empty() && !trial.is_shown.contains(&true),
            is_data: claim.is_data(),
            is_mirrored: claim.is_mirrored(),
            is_key: sheet.area.role == cellstep_scene::Role::Key,
        });

        let id = |at: usize| sheet.area.things[at].node.id;
        let drawn =
            |at: usize| trial.stand_ins[at].map(|it| if trial.is_shown[it] { id(it) } else { Lens::fold_at(id(it)) });
        for at in (0..sheet.area.things.len())
            .filter(|at| sheet.area.things[*at].is_visible() || trial.stand_ins[*at] == Some(*at))
        {
            let (Some(own), above) = (drawn(at), trial.parent(at).and_then(drawn)) else {
                continue;
            };
            if own != id(at) && sheet.area.things[at].is_visible() {
                self.folds.insert(id(at), own);
            }
            if let Some(above) = above.filter(|above| *above != own) {
                self.parents.insert(own, above);
            }
        }
        for (thing, joint) in &block.joints {
            drawn(*thing).into_iter().for_each(|id| _ = self.joints.insert(id, *joint));
        }
        inner.y0 + height <= room.y1 + 1.0
    }

    /// Takes out of `arrows` those whose ways the layout has settled, and draws them.
    pub fn join(&self, arrows: &mut Vec<Arrow>) -> Vec<Wire> {
        let mut wires = Vec::new();
        arrows.retain(|arrow| {
            let joint =
                self.joints.get(&arrow.to.id).filter(|_| self.parents.get(&arrow.to.id) == Some(&arrow.from.id));
            let ends = joint.and_then(|_| self.drawing.figure(arrow.from.id).zip(self.drawing.figure(arrow.to.id)));
            wires.extend(
                joint.zip(ends).and_then(|(joint, (parent, child))| tree::wire(arrow, *joint, parent.rect, child.rect)),
            );
            joint.is_none()
        });
        wires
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

/// The space of the ids of repeated headings.
const REPEATED: char = 'V';

/// An item's figure as it is drawn, relative to its place.
fn finish(trial: &Trial, item: Item) -> Figure {
    if let Item::Repeated(at, size, run) = item {
        let figure = finish(trial, Item::Stretched(at, size));
        let id = Id::new(REPEATED, figure.id.index.rotate_left(5) ^ run as u64);
        return Figure { id, kin: vec![figure.id], ..figure };
    }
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
            figure = sheet.measure(at, size.width, size.width.max(figure.rect.width()), trial.lines(at));
        }
        (Item::Stretched(_, size), Shape::Tile | Shape::Cell) if figure.slots.len() == 1 => {
            (figure.rect, figure.slots[0].rect) = (size.to_rect(), size.to_rect());
            figure.inside.iter_mut().for_each(|label| label.at = size.to_rect().center());
        }
        (Item::Stretched(_, size), Shape::Tile) if size.height < figure.rect.height() => {
            figure.rect.y1 = size.height;
            figure.slots.iter_mut().for_each(|slot| slot.rect.y1 = size.height);
            figure.dividers.iter_mut().for_each(|divider| divider.p1.y = size.height);
            figure.inside.iter_mut().for_each(|label| label.at.y = size.height / 2.0);
        }
        (Item::Stretched(_, size), _) => {
            figure.rect = figure.rect + Vec2::new(0.0, (size.height - figure.rect.height()) / 2.0);
        }
        _ => {}
    }
    figure
}
