//! A tree of wide boxes, such as goals or calls.
//!
//! A subtree spreads out under its root where the width allows. Where it does not, the children are stacked and
//! indented, as in a table of contents. The layout knows where its lines go, so they need no router.

use super::block::{Block, Item};
use super::trial::Trial;
use crate::drawing::{Figure, Outline, Wire};
use crate::figure::{Limits, measure};
use crate::route::straight;
use crate::text::{Align, Font, Label, say};
use cellstep_messages::Translator;
use cellstep_scene::{Arrow, Node, Text, Tone};
use kurbo::{CubicBez, Point, Rect, Size, Vec2};

/// From a box to the row under it, between two subtrees in that row, and between two boxes that are stacked.
const DROP: f64 = 24.0;
const APART: f64 = 14.0;
const LEADING: f64 = 6.0;
/// How far stacked children are indented, and where their trunk runs.
const INDENT: f64 = 26.0;
const TRUNK: f64 = 13.0;
/// An only child is stacked straight under its parent's trunk, this far down and in.
const ONLY: Vec2 = Vec2::new(5.0, 12.0);
/// How far above its row that line runs.
const OVER: f64 = 7.0;
const GAP: f64 = 7.0;
/// A box narrower than this has its labels under it, and not beside it.
const NARROWEST: f64 = 190.0;

/// How a box is joined to its parent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Joint {
    Under,
    /// From the trunk, which has come this far down from the parent's top.
    Stacked(f64),
    Only,
    /// From a line that leaves the trunk above a row of stacked children, and has come this far to the right.
    Along(f64),
    /// A fold that stands at the end of its parent's line, with no line to it.
    Beside,
}

/// A card with its tag and its first slot's badge beside it, or else under it and clear of any trunk.
#[inline(never)] // The site leaves it out of a first visit, by name.
pub(super) fn measure_node(node: &Node, words: &Translator, limits: Limits, is_leaf: bool) -> Figure {
    let (tag, badge) =
        (say(&node.tag, words), node.slots.first().map_or(String::new(), |slot| say(&slot.badge, words)));
    let [tag_width, badge_width] = [(&tag, Font::Tag, GAP), (&badge, Font::Tiny, GAP + 10.0)]
        .map(|(text, font, margin)| if text.is_empty() { 0.0 } else { (font.width(text) + margin).ceil() });
    let mut bare = Node { tag: Text::Empty, ..node.clone() };
    bare.slots.iter_mut().for_each(|slot| slot.badge = Text::Empty);
    let mut figure = measure(&bare, words, limits);
    let is_cut = figure.inside.iter().any(|label| label.text.contains('…'));
    let beside = limits.width - tag_width - badge_width;
    if figure.rect.width() > beside && beside >= NARROWEST && (!is_leaf || is_cut) {
        figure = measure(&bare, words, Limits { width: beside, ..limits });
    }
    let Size { width, height } = figure.rect.size();
    let margin = if is_leaf { 2.0 } else { INDENT };
    let at = if width <= beside { Point::new(width + GAP, height / 2.0) } else { Point::new(margin, height + 11.0) };
    let accent = if matches!(node.tone, Tone::Plain | Tone::Ghost) { Tone::Muted } else { node.tone };
    figure.outside.extend((tag_width > 0.0).then(|| Label::new(tag, at, Align::Start, Font::Tag, accent)));
    let is_too_long = width > beside && tag_width > 0.0 && margin + tag_width + badge_width > limits.width;
    let at = at + if is_too_long { Vec2::new(0.0, 20.0) } else { Vec2::new(tag_width, 0.0) };
    let middle = at + Vec2::new((badge_width - GAP) / 2.0, 0.0);
    figure
        .badges
        .extend((badge_width > 0.0).then(|| Label::new(badge, middle, Align::Middle, Font::Tiny, Tone::Stack)));
    figure
}

/// A thing or fold with its subtree spread out.
#[derive(Clone, Copy, Default)]
struct Spread {
    outline: Size,
    /// With its labels.
    own: Size,
    /// The whole subtree, and in it the left edges of the root and of the row under that.
    size: Size,
    root: f64,
    row: f64,
    /// The height with every level stacked.
    stacked: f64,
}

struct Layout<'a, 'b> {
    trial: &'b Trial<'a>,
    spreads: Vec<Spread>,
    block: Block,
}

impl Trial<'_> {
    #[inline(never)] // The site leaves it out of a first visit, by name.
    pub(super) fn tree(&self) -> Block {
        let mut layout =
            Layout { trial: self, spreads: vec![Spread::default(); self.is_shown.len()], block: Block::default() };
        let standing = self.sheet.downwards.iter().copied().filter(|thing| self.stand_ins[*thing] == Some(*thing));
        standing.clone().rev().for_each(|thing| layout.spreads[thing] = layout.spread(thing));
        let is_root = |thing: &usize| self.parent(*thing).is_none_or(|parent| self.stand_ins[parent].is_none());
        standing.filter(is_root).fold(0.0, |top, root| layout.place(root, Point::new(0.0, top), false) + DROP / 2.0);
        layout.block
    }
}

impl Layout<'_, '_> {
    /// The fold that is all that a thing has under it.
    fn lone_fold(&self, thing: usize) -> Option<usize> {
        let &[child] = &self.trial.children[thing][..] else { return None };
        (!self.trial.is_shown[child] && self.trial.children[child].is_empty()).then_some(child)
    }

    /// A leaf in a row has its labels under it, to save width.
    fn in_a_row(&self, thing: usize, outline: Size) -> Item {
        let is_leaf = self.trial.is_shown[thing] && self.trial.sheet.forest.children[thing].is_empty();
        if is_leaf { Item::Narrowed(thing, outline.width) } else { self.trial.item(thing) }
    }

    fn spread(&self, thing: usize) -> Spread {
        let (figure, children) = (self.trial.figure(self.trial.item(thing)), &self.trial.children[thing]);
        let pile = if figure.outline == Outline::Fold { 6.0 } else { 0.0 };
        let (outline, own) = (figure.rect.size(), figure.bounds().size() + Size::new(pile, pile));
        let mut spread = Spread { outline, own, size: own, root: 0.0, row: 0.0, stacked: own.height };
        let parts = || children.iter().map(|child| self.spreads[*child]);
        let (Some(first), Some(last)) = (parts().next(), parts().next_back()) else {
            return Spread {
                size: self.trial.figure(self.in_a_row(thing, outline)).bounds().size() + Size::new(pile, pile),
                ..spread
            };
        };
        let width = parts().map(|part| part.size.width + APART).sum::<f64>() - APART;
        let ends =
            [first.root + first.outline.width / 2.0, width - last.size.width + last.root + last.outline.width / 2.0];
        let root = ((ends[0] + ends[1] - outline.width) / 2.0).round();
        (spread.root, spread.row) = (root.max(0.0), (-root).max(0.0));
        let height = own.height + DROP + parts().map(|part| part.size.height).fold(0.0, f64::max);
        spread.size = Size::new((spread.row + width).max(spread.root + own.width), height);
        spread.stacked += parts().map(|part| part.stacked + LEADING).sum::<f64>();
        // A line from the middle would cross labels that are under the box.
        if own.height > outline.height + pile {
            spread.size.width = f64::INFINITY;
        }
        spread
    }

    fn put(&mut self, thing: usize, at: Point, width: f64) -> Rect {
        let item = self.trial.item(thing);
        let fits = at.x + self.spreads[thing].own.width <= width + 0.5 || !self.trial.is_shown[thing];
        let item = if fits { item } else { Item::Narrowed(thing, (width - at.x).max(NARROWEST / 2.0)) };
        let own = if fits { self.spreads[thing].own } else { self.trial.figure(item).bounds().size() };
        self.block.items.push((item, at));
        self.block.solids.push(Rect::from_origin_size(at, own).inflate(0.0, 2.0));
        Rect::from_origin_size(at, own)
    }

    /// Moves what has been placed, from the item `first` on.
    fn shift(&mut self, first: usize, by: Vec2) {
        self.block.items[first..].iter_mut().for_each(|(_, at)| *at += by);
        self.block.solids[first..].iter_mut().for_each(|solid| *solid = *solid + by);
    }

    /// Stacks the children of the thing at `own`, and returns their foot. Where room is short, they fill each row.
    fn stack(&mut self, thing: usize, own: Rect) -> f64 {
        let (trial, left) = (self.trial, own.x0 + INDENT);
        // The row being filled: its first item, its bounds, and how far the line above it has come.
        let (mut row, mut foot, mut trunk) = (None::<(usize, Rect, f64)>, own.y1, 0.0);
        for &child in &trial.children[thing] {
            let (first, top) = (self.block.items.len(), foot + LEADING);
            let height = self.place(child, Point::new(left, top), false) - top;
            let width = self.block.solids[first..].iter().map(|solid| solid.x1 - left).fold(0.0, f64::max);
            let has_room = |(_, bounds, _): &(usize, Rect, f64)| bounds.x1 + APART + width <= trial.room.width;
            let joint = match row.filter(|row| trial.style.is_dense() && has_room(row)) {
                Some((start, mut bounds, right)) => {
                    self.shift(first, Vec2::new(bounds.x1 + APART - left, bounds.y0 - top));
                    let lower = Vec2::new(0.0, if right == 0.0 { OVER - 1.0 } else { 0.0 });
                    self.shift(start, lower);
                    (bounds, trunk) = (bounds + lower, trunk + lower.y);
                    let bounds =
                        Rect { x1: bounds.x1 + APART + width, y1: bounds.y1.max(bounds.y0 + height), ..bounds };
                    row = Some((start, bounds, self.block.items[first].1.x - own.x0 - 4.0));
                    Joint::Along(right.max(1.0))
                }
                None => {
                    row = Some((first, Rect::new(left, top, left + width, top + height), 0.0));
                    Joint::Stacked(std::mem::replace(&mut trunk, top + 7.0 - own.y0))
                }
            };
            self.block.joints.push((child, joint));
            foot = row.map_or(foot, |(_, bounds, _)| bounds.y1);
        }
        foot
    }

    /// Places a subtree with its top left at `at`, and returns its foot.
    fn place(&mut self, thing: usize, at: Point, is_spread: bool) -> f64 {
        let (trial, spread, width) = (self.trial, self.spreads[thing], self.trial.room.width);
        if is_spread && trial.children[thing].is_empty() {
            self.block.items.push((self.in_a_row(thing, spread.outline), at));
            self.block.solids.push(Rect::from_origin_size(at, spread.size).inflate(0.0, 2.0));
            return at.y + spread.size.height;
        }
        let fits = at.x + spread.size.width <= width && !trial.children[thing].is_empty();
        let fold = self
            .lone_fold(thing)
            .filter(|it| !is_spread && at.x + spread.own.width + GAP + self.spreads[*it].own.width <= width);
        if is_spread || fits && fold.is_none() && (!trial.style.is_dense() || spread.size.height < spread.stacked) {
            self.put(thing, at + Vec2::new(spread.root, 0.0), width);
            let mut next = at + Vec2::new(spread.row, spread.own.height + DROP);
            for &child in &trial.children[thing] {
                self.block.joints.push((child, Joint::Under));
                self.place(child, next, true);
                next.x += self.spreads[child].size.width + APART;
            }
            return at.y + spread.size.height;
        }
        let own = self.put(thing, at, width);
        if let Some(fold) = fold {
            self.block.joints.push((fold, Joint::Beside));
            return self.put(fold, Point::new(own.x1 + GAP, own.y0), width).y1.max(own.y1);
        }
        if let &[child] = &trial.children[thing][..] {
            let is_spread = !trial.children[child].is_empty() && !trial.style.is_dense()
                || self.spreads[child].size.height < self.spreads[child].stacked;
            if !is_spread || self.spreads[child].root == 0.0 || at.x + ONLY.x + self.spreads[child].size.width > width {
                self.block.joints.push((child, Joint::Only));
                return self.place(child, Point::new(own.x0, own.y1) + ONLY, false);
            }
        }
        self.stack(thing, own)
    }
}

/// The line for `arrow`, from the box at `parent` to the one at `child`.
#[inline(never)] // The site leaves it out of a first visit, by name.
pub(super) fn wire(arrow: &Arrow, joint: Joint, parent: Rect, child: Rect) -> Option<Wire> {
    let x = parent.x0 + TRUNK;
    let curves = match joint {
        Joint::Beside => return None,
        Joint::Under => {
            let (from, to) = (Point::new(parent.center().x, parent.y1), Point::new(child.center().x, child.y0));
            let bend = Vec2::new(0.0, (to.y - from.y) * 0.6);
            vec![CubicBez::new(from, from + bend, to - bend, to)]
        }
        Joint::Only => vec![straight(Point::new(x, parent.y1), Point::new(x, child.y0))],
        Joint::Along(right) => {
            let (end, y) = (Point::new(child.x0 + TRUNK, child.y0), child.y0 - OVER);
            let turn = Point::new(end.x - 5.0, y);
            let corner = CubicBez::new(turn, Point::new(end.x - 1.5, y), Point::new(end.x, y + 2.0), end);
            vec![straight(Point::new(x + right, y), turn), corner]
        }
        Joint::Stacked(trunk) => {
            let (y, turn) = (child.y0 + 12.0, Point::new(x, child.y0 + 6.0));
            let corner = CubicBez::new(turn, Point::new(x, y - 2.0), Point::new(x + 2.0, y), Point::new(x + 6.0, y));
            vec![
                straight(Point::new(x, parent.y1.max(parent.y0 + trunk)), turn),
                corner,
                straight(corner.p3, Point::new(child.x0, y)),
            ]
        }
    };
    let Arrow { from, to, tone, dashed, .. } = *arrow;
    Some(Wire { key: format!("{to}^"), from, to, curves, tone, dashed, head: false, label: None, ports: Vec::new() })
}
