//! One try at laying out some of an area's things, with a fold in place of each connected part that is left out.

use super::block::{Block, Item, flow, pack, tuck};
use super::sheet::{MOST_LINES, SIDE, SLOT, Sheet};
use crate::drawing::Figure;
use crate::figure::{Limits, measure};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrangement, Group, Lens, Node, Shape};
use kurbo::{Insets, Rect, Size, Vec2};
use std::borrow::Cow;

/// The room to the left of a structure for a pointer to its start.
const POINTER_WIDTH: f64 = 52.0;
const WALL_PADDING: f64 = 8.0;

/// How much room a layout may spend.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    pub spacing: Spacing,
    /// Whether the long spines of trees run to the right, as lists do, because the room is too low for them.
    pub is_turned: bool,
    pub trim: Trim,
    /// The most lines to a slot, in a thing that must be in view and in any other.
    pub lines: [usize; 2],
}

/// How close things stand.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Spacing {
    /// Structures have room to grow in, which keeps them and their neighbours still when they do.
    Roomy,
    Tight,
    /// Rows are so close that pointers must find what gaps they can.
    Dense,
    /// And cells are no wider than their text needs.
    Compact,
}

impl Style {
    pub fn is_roomy(self) -> bool {
        self.spacing == Spacing::Roomy
    }

    pub fn is_dense(self) -> bool {
        self.spacing >= Spacing::Dense
    }
}

/// What is given up where the room is too small.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trim {
    Nothing,
    /// The unbroken rows of a table that is too wide. It wraps.
    Rows,
    /// The folds at the ends of a shape. The heading counts what they would have.
    Ends,
    /// The shape: things stand alone.
    Shape,
}

/// The things that one fold stands for.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Folded {
    pub count: u64,
    /// Whether there are more, which are not on offer.
    pub goes_on: bool,
}

pub(super) struct Trial<'a> {
    pub sheet: &'a Sheet<'a>,
    pub room: Size,
    pub style: Style,
    pub is_shown: Vec<bool>,
    /// The things that stand wherever there is room, and not where their links would place them.
    cuts: Vec<usize>,
    /// What stands for each thing: itself, the first thing of its fold, or nothing.
    pub stand_ins: Vec<Option<usize>>,
    /// By the first thing of a fold.
    pub folds: Vec<Folded>,
    /// By a group, how much of it is neither shown nor in one of the `folds`.
    pub rests: Vec<u64>,
    /// The things and folds that each places.
    pub children: Vec<Vec<usize>>,
}

impl<'a> Trial<'a> {
    pub fn new(sheet: &'a Sheet<'a>, is_shown: Vec<bool>, cuts: &[usize], room: Size, style: Style) -> Self {
        let count = is_shown.len();
        let (stand_ins, folds) = (vec![None; count], vec![Folded::default(); count]);
        let mut trial = Self {
            sheet,
            room,
            style,
            is_shown,
            cuts: cuts.to_vec(),
            stand_ins,
            folds,
            rests: vec![0; count],
            children: vec![Vec::new(); count],
        };
        trial.fold();
        trial
    }

    /// What places a thing.
    pub fn parent(&self, thing: usize) -> Option<usize> {
        self.sheet.forest.parents[thing]
            .map(|tie| tie.from)
            .filter(|_| self.style.trim != Trim::Shape && !self.cuts.contains(&thing))
    }

    /// The most lines to a slot of a thing.
    pub fn lines(&self, thing: usize) -> usize {
        self.style.lines[usize::from(!self.sheet.needed.contains(&thing))]
    }

    /// Whether some text has fewer lines than it needs.
    pub fn has_cut_text(&self) -> bool {
        let is_cut = |at: usize| self.figure(Item::Thing(at)).inside.iter().any(|label| label.text.contains('…'));
        (0..self.is_shown.len()).any(|at| self.is_shown[at] && self.lines(at) < MOST_LINES && is_cut(at))
    }

    fn fold(&mut self) {
        let (area, forest) = (self.sheet.area, &self.sheet.forest);
        let count = self.is_shown.len();
        let (mut tops, mut sizes): (Vec<_>, _) = ((0..count).collect(), vec![0; count]);
        let (mut has_above, mut has_below) = (vec![false; count], vec![false; count]);
        for &thing in &self.sheet.downwards {
            let parent = self.parent(thing);
            let is_in_table = |thing: usize| forest.table_of(area, thing).is_some();
            match parent.filter(|parent| !self.is_shown[*parent] && !is_in_table(*parent)) {
                Some(parent) if self.is_shown[thing] => has_below[tops[parent]] = true,
                Some(parent) => tops[thing] = tops[parent],
                // Wide boxes that are folded one after another share their fold.
                None if area.arrangement == Arrangement::Tree && !self.is_shown[thing] && parent.is_some() => {
                    let before =
                        parent.and_then(|parent| forest.children[parent].iter().take_while(|it| **it != thing).last());
                    tops[thing] =
                        before.filter(|before| !self.is_shown[**before]).map_or(thing, |before| tops[*before]);
                    has_above[thing] = true;
                }
                None => has_above[thing] = parent.is_some_and(|parent| self.is_shown[parent]),
            }
            if !self.is_shown[thing] {
                let fold = &mut self.folds[tops[thing]];
                fold.count += match area.things[thing].group {
                    Some(Group::Table(table)) => table.total,
                    _ => area.things[thing].count,
                };
                fold.goes_on |= forest.goes_on[thing];
                sizes[tops[thing]] += 1;
            }
        }
        let is_linked = matches!(area.arrangement, Arrangement::Shape | Arrangement::Graph | Arrangement::Tree);
        for &thing in &self.sheet.downwards {
            let top = tops[thing];
            // What a row or column leaves out at its ends is counted in its heading.
            let has_fold = if is_linked {
                has_above[top] && self.style.trim != Trim::Ends || has_below[top]
            } else {
                has_above[top] && has_below[top] && area.arrangement != Arrangement::Packed
            };
            // A fold for one thing would take the room of that thing.
            let is_alone = sizes[top] == 1 && !self.folds[top].goes_on && area.things[top].group.is_none();
            self.is_shown[thing] |= has_fold && is_alone && is_linked;
            let has_fold = has_fold && (self.folds[top].count > 0 || has_below[top] || area.is_mirrored);
            self.stand_ins[thing] = (self.is_shown[thing] || has_fold).then_some(top);
            let parent = self.parent(thing).and_then(|parent| self.stand_ins[parent]);
            if let Some(parent) = parent.filter(|_| self.stand_ins[thing] == Some(thing)) {
                self.children[parent].push(thing);
            }
        }
        for thing in 0..count {
            let Some(group) = forest.groups[thing] else { continue };
            if self.sheet.is_table(group) {
                self.rests[group] += area.things[thing].count * u64::from(self.is_shown[thing]);
            } else if self.stand_ins[thing].is_none() {
                let outwards = std::iter::successors(Some(group), |group| forest.groups[*group]);
                if let Some(wall) = outwards.into_iter().find(|wall| self.is_shown[*wall]) {
                    self.rests[wall] += area.things[thing].count;
                }
            }
        }
        for (rest, thing) in self.rests.iter_mut().zip(&area.things) {
            if let Some(Group::Table(table)) = thing.group {
                *rest = table.total.saturating_sub(*rest);
            }
        }
    }

    /// The item that stands at a thing which is its own stand-in.
    pub fn item(&self, thing: usize) -> Item {
        if self.is_shown[thing] { Item::Thing(thing) } else { Item::Fold(thing) }
    }

    /// An item's figure, at the origin.
    pub fn figure(&self, item: Item) -> Cow<'a, Figure> {
        let sheet = self.sheet;
        let id = |thing: usize| Lens::fold_at(sheet.area.things[thing].node.id);
        match item {
            Item::Thing(thing) | Item::Stretched(thing, _) | Item::Repeated(thing, ..) => {
                let natural = sheet.figure(thing, self.style.spacing);
                let sides = if matches!(sheet.area.arrangement, Arrangement::Column | Arrangement::Tree) {
                    0.0
                } else {
                    2.0 * SIDE
                };
                let is_walled = sheet.forest.groups[thing].is_some_and(|group| !sheet.is_table(group));
                let sides = sides + if is_walled { 2.0 * (WALL_PADDING + 6.0) + 8.0 } else { 0.0 };
                let is_whole = self.lines(thing) == MOST_LINES || natural.inside.len() <= natural.slots.len();
                match natural.bounds().width() <= self.room.width - sides && is_whole {
                    true => Cow::Borrowed(natural),
                    false => Cow::Owned(sheet.narrowed(thing, self.room.width - sides, self.lines(thing))),
                }
            }
            Item::Narrowed(thing, width) => Cow::Owned(sheet.narrowed(thing, width, self.lines(thing))),
            Item::Fold(thing) => Cow::Owned(fold(sheet, id(thing), self.folds[thing], SLOT.height - 4.0)),
            Item::Rest(group) => {
                Cow::Owned(fold(sheet, id(group), Folded { count: self.rests[group], goes_on: false }, 18.0))
            }
        }
    }

    /// A thing or fold with nothing that it links to, and its outline.
    pub fn alone(&self, thing: usize, width: f64) -> (Block, Rect) {
        match self.sheet.area.things[thing].group.filter(|_| self.is_shown[thing]) {
            Some(group) => {
                let block = if let Group::Table(table) = group {
                    self.table(thing, table, width)
                } else {
                    self.wall(thing, width)
                };
                let bounds = block.bounds();
                (block, bounds)
            }
            None => {
                let figure = self.figure(self.item(thing));
                let mut footprint = self.sheet.footprint(&figure, self.style.spacing);
                // Things in a wall stand side by side, whatever the area does.
                footprint.x1 = footprint
                    .x1
                    .max(figure.rect.x1 + if self.sheet.forest.groups[thing].is_some() { 6.0 } else { 0.0 });
                (Block::of(self.item(thing), footprint), figure.rect)
            }
        }
    }

    pub fn lay_out(&self) -> Block {
        match self.sheet.area.arrangement {
            Arrangement::Column => self.column(),
            Arrangement::Tree => self.tree(),
            _ => self.contents(None, self.room.width),
        }
    }

    /// The structures in a wall, or in none.
    fn contents(&self, group: Option<usize>, width: f64) -> Block {
        let (sheet, mut blocks, mut pieces) = (self.sheet, Vec::new(), Vec::new());
        let mut is_embedded = vec![false; self.is_shown.len()];
        for &thing in &sheet.downwards {
            let is_root = self.parent(thing).is_none_or(|parent| self.stand_ins[parent].is_none());
            if sheet.forest.groups[thing] != group || is_embedded[thing] {
                continue;
            }
            let embedding = sheet.embeddings.iter().find(|embedding| embedding.members[0] == thing);
            if let Some((embedding, block)) = embedding.and_then(|it| Some((it, self.embed(it, width)?))) {
                embedding.members.iter().for_each(|member| is_embedded[*member] = true);
                blocks.extend(Some(block).filter(|block| !block.items.is_empty()));
            } else if is_root && self.stand_ins[thing] == Some(thing) {
                let has_margin =
                    sheet.area.has_pointers && self.style.is_roomy() && sheet.area.things[thing].group.is_none();
                let margin = if has_margin { POINTER_WIDTH } else { 0.0 };
                let mut block = self.structure(thing, width - margin, 0);
                self.leave_room(thing, &mut block, width - margin);
                let bounds = block.bounds();
                // A ring that is laid out as a list has an edge back over its top.
                let top = bounds.y0 - if embedding.is_some() { 26.0 } else { 0.0 };
                block.strain += if embedding.is_some() { 0.3 } else { 0.0 };
                block.solids.push(Rect::new(bounds.x0 - margin, top, bounds.x0, top));
                if self.cuts.contains(&thing) { pieces.push(block) } else { blocks.push(block) }
            }
        }
        if let Some(group) = group.filter(|group| self.rests[*group] > 0) {
            let rect = self.figure(Item::Rest(group)).rect;
            blocks.push(Block::of(Item::Rest(group), rect + Insets::new(4.0, 4.0, 4.0, 10.0)));
        }
        let is_linked = matches!(sheet.area.arrangement, Arrangement::Shape | Arrangement::Graph);
        let mut all = if is_linked { pack(blocks, width) } else { flow(blocks, width) };
        pieces.into_iter().for_each(|piece| tuck(&mut all, piece, width));
        all
    }

    fn wall(&self, wall: usize, width: f64) -> Block {
        let title = self.figure(Item::Thing(wall)).rect.size();
        let contents = self.contents(Some(wall), width - 2.0 * (WALL_PADDING + 6.0));
        let inner = contents.bounds().size();
        let size =
            Size::new(inner.width.max(title.width + 4.0) + 2.0 * WALL_PADDING, title.height + inner.height + 10.0);
        let mut block = Block::of(Item::Stretched(wall, size), size.to_rect().inflate(6.0, 6.0));
        block.add(Block { solids: Vec::new(), ..contents }, Vec2::new(WALL_PADDING, title.height + 4.0));
        block
    }

    /// How much of the area is in no fold of its own and is not shown.
    pub fn left_over(&self) -> u64 {
        let things = self.sheet.area.things.iter().enumerate();
        let accounted = things.map(|(at, thing)| match self.stand_ins[at] {
            _ if self.is_shown[at] => thing.count + self.rests[at],
            Some(top) if top == at => self.folds[at].count,
            _ => 0,
        });
        self.sheet.area.total.saturating_sub(accounted.sum())
    }
}

/// The figure of a fold.
pub(super) fn fold(sheet: &Sheet, id: Id, folded: Folded, height: f64) -> Figure {
    if let Some((.., known)) = sheet.folds.borrow().iter().find(|it| (it.0, it.1) == (folded, height)) {
        return Figure { id, ..known.clone() };
    }
    let mut text = Message::new(sheet.area.fold).number("count", folded.count);
    if folded.goes_on {
        text = Message::new("folded-at-least").message("fold", text);
    }
    let figure = fold_saying(sheet, id, text, height);
    sheet.folds.borrow_mut().push((folded, height, figure.clone()));
    figure
}

pub(super) fn fold_saying(sheet: &Sheet, id: Id, text: Message, height: f64) -> Figure {
    // In mirrored areas the counts differ, and the places of the folds must not.
    let is_placed = sheet.area.is_mirrored && Lens::behind(id).is_some();
    let slot = Size::new(if is_placed { 2.0 * SLOT.width } else { SLOT.width }, height);
    let limits = Limits { slot, slot_columns: 44, least_width: 0.0, width: 400.0, lines: 1, hangs: false };
    measure(&Node::new(id, Shape::Fold).slot(text), sheet.words, limits)
}
