//! One area, measured and linked, ready to be tried in rooms of any size.

use super::forest::Forest;
use super::graph::{self, Embedding};
use super::tree;
use super::trial::{Folded, Spacing};
use crate::drawing::{Figure, Outline};
use crate::figure::{Limits, NAME_HEIGHT, make_round, measure};
use crate::text::{Font, say};
use cellstep_machine::Id;
use cellstep_messages::Translator;
use cellstep_scene::{Area, Arrangement, Diagram, Group, Lens, Node, Role, Shape, Text, Way};
use kurbo::{Insets, Rect, Size};
use std::cell::{OnceCell, RefCell};

pub(super) const SLOT: Size = Size::new(34.0, 28.0);
/// Half the gap between two cells, which holds an arrow.
pub(super) const SIDE: f64 = 14.0;
/// The same two where the stage is full.
const COMPACT_SLOT: Size = Size::new(26.0, SLOT.height);
const COMPACT_SIDE: f64 = 11.0;
/// The room under a cell for a pointer, a caption or a badge.
const POINTER_HEIGHT: f64 = 28.0;
/// The most lines that a slot's text takes while there is room.
pub(super) const MOST_LINES: usize = 24;
/// How many things an opened fold shows before any others.
const REVEALED: usize = 24;
/// A way down that is longer than this is folded, to show what is at its end.
const LONGEST_WAY: usize = 6;
/// The room above a vertex for an edge to itself.
const LOOP: f64 = 20.0;
const UNLIMITED: f64 = 900.0;

pub(super) struct Sheet<'a> {
    pub area: &'a Area,
    pub words: &'a Translator,
    pub forest: Forest,
    /// Every thing, each after its parent.
    pub downwards: Vec<usize>,
    /// How many levels each thing has, with what hangs from it.
    pub levels: Vec<usize>,
    /// How many links lead down to each thing from the list or the root that it hangs from.
    pub depths: Vec<usize>,
    /// The parts of a graph that are no trees.
    pub embeddings: Vec<Embedding>,
    /// Each thing's figure when nothing limits it.
    pub figures: Vec<Figure>,
    /// The cells again, with narrow slots. They are measured only when the stage is full.
    compact: OnceCell<Vec<Option<Figure>>>,
    /// The folds that have been measured, each with its count and height.
    pub folds: RefCell<Vec<(Folded, f64, Figure)>>,
    /// The things that have been measured to a width, each with that and its most lines.
    narrowed: RefCell<Vec<Vec<(f64, usize, Figure)>>>,
    /// The lower, the later a thing is folded.
    pub priorities: Vec<u64>,
    /// The things that must be in view, the most important first.
    pub needed: Vec<usize>,
    has_names: bool,
    /// The things with an arrow to themselves.
    looped: Vec<Id>,
}

impl<'a> Sheet<'a> {
    pub fn new(area: &'a Area, diagram: &Diagram, words: &'a Translator, is_offered: &dyn Fn(Id) -> bool) -> Self {
        let (forest, ties) = Forest::new(area, &diagram.links, is_offered);
        let has_names = area.things.iter().any(|it| it.node.name != Text::Empty || it.node.tag != Text::Empty);
        let mut sheet = Self {
            area,
            words,
            forest,
            downwards: Vec::new(),
            levels: vec![1; area.things.len()],
            depths: vec![0; area.things.len()],
            embeddings: Vec::new(),
            figures: Vec::new(),
            compact: OnceCell::new(),
            folds: RefCell::default(),
            narrowed: RefCell::new(vec![Vec::new(); area.things.len()]),
            priorities: area.things.iter().map(|thing| (2 << 32) + u64::from(thing.rank)).collect(),
            needed: Vec::new(),
            has_names,
            looped: diagram.arrows.iter().filter(|it| it.from.id == it.to.id).map(|it| it.to.id).collect(),
        };
        if area.arrangement == Arrangement::Graph {
            sheet.embeddings = graph::analyse(area, &mut sheet.forest, &ties);
        } else {
            ties.into_iter().filter(|tie| tie.way != Way::Edge).for_each(|tie| sheet.forest.take(tie));
        }
        sheet.downwards = sheet.forest.downwards();
        for tie in sheet.downwards.iter().rev().filter_map(|thing| sheet.forest.parents[*thing]) {
            sheet.levels[tie.from] =
                sheet.levels[tie.from].max(sheet.levels[tie.to] + usize::from(tie.way != Way::Next));
        }
        sheet.figures = (0..area.things.len()).map(|at| sheet.measure(at, 0.0, UNLIMITED, MOST_LINES)).collect();
        sheet.prioritise(diagram);
        sheet
    }

    fn prioritise(&mut self, diagram: &Diagram) {
        // What hangs is no use without what it hangs from, so that matters at least as much.
        let ties: Vec<_> = self.downwards.iter().filter_map(|thing| self.forest.parents[*thing]).collect();
        for tie in &ties {
            let is_top = tie.way == Way::Next && self.depths[tie.from] == 0;
            self.depths[tie.to] = if is_top { 0 } else { self.depths[tie.from] + 1 };
        }
        // A tree of wide boxes is seen from its action outwards, as its ranks say.
        let longest = if self.area.is_mirrored || self.area.arrangement == Arrangement::Tree { 0 } else { LONGEST_WAY };
        for tie in ties.iter().rev().filter(|tie| (1..=longest).contains(&self.depths[tie.to])) {
            self.priorities[tie.from] = self.priorities[tie.from].min(self.priorities[tie.to]);
        }
        for (age, fold) in diagram.opened.iter().enumerate().rev() {
            let Some(&first) = Lens::behind(*fold).and_then(|id| self.forest.index.get(&id)) else { continue };
            let mut near = vec![first];
            for turn in 0..REVEALED {
                let Some(&thing) = near.get(turn) else { break };
                self.priorities[thing] = (1 << 32) + (age * REVEALED + turn) as u64;
                near.extend(&self.forest.children[thing]);
            }
        }
        self.needed = diagram.focus.iter().filter_map(|id| self.forest.index.get(id).copied()).collect();
    }

    /// A thing's figure when nothing limits it.
    pub fn figure(&self, at: usize, spacing: Spacing) -> &Figure {
        let compact = |at: usize| {
            let node = &self.area.things[at].node;
            let is_cell = matches!(node.shape, Shape::Cell | Shape::Gap) && self.figures[at].outline != Outline::Round;
            // A slot may have to hold the name of its target, which is likely to be as long as this cell's.
            let named = Font::Tiny.width(&self.figures[at].name).ceil() + 3.0;
            let width = if named <= SLOT.width { named.max(COMPACT_SLOT.width) } else { COMPACT_SLOT.width };
            let limits = Limits { slot: Size { width, ..COMPACT_SLOT }, ..self.limits(at, 0.0, UNLIMITED, MOST_LINES) };
            (is_cell && self.figures[at].rect.height() == SLOT.height).then(|| measure(node, self.words, limits))
        };
        let all = || self.compact.get_or_init(|| (0..self.figures.len()).map(compact).collect());
        (spacing == Spacing::Compact).then(|| all()[at].as_ref()).flatten().unwrap_or(&self.figures[at])
    }

    fn limits(&self, at: usize, least_width: f64, width: f64, lines: usize) -> Limits {
        let hangs = self.forest.parents[at].is_some_and(|tie| tie.way == Way::Below);
        Limits { slot: SLOT, slot_columns: 100, least_width, width, lines, hangs }
    }

    /// The same as [`Self::measure`] with no least width. Each trial asks again, so the answers are kept.
    pub fn narrowed(&self, at: usize, width: f64, lines: usize) -> Figure {
        let known = &mut self.narrowed.borrow_mut()[at];
        let place = known.iter().position(|it| (it.0, it.1) == (width, lines)).unwrap_or_else(|| {
            known.push((width, lines, self.measure(at, 0.0, width, lines)));
            known.len() - 1
        });
        known[place].2.clone()
    }

    /// A thing's figure, at most `width` wide if it can be.
    pub fn measure(&self, at: usize, least_width: f64, width: f64, lines: usize) -> Figure {
        let thing = &self.area.things[at];
        let limits = self.limits(at, least_width, width, lines);
        if self.area.arrangement == Arrangement::Tree {
            return tree::measure_node(&thing.node, self.words, limits, self.forest.children[at].is_empty());
        }
        let is_in_table = self.forest.table_of(self.area, at).is_some();
        // A group's title is set like code, in whatever language.
        let title = thing.node.slots.first().filter(|_| thing.group.is_some());
        let title = title.map(|title| Node { slots: vec![say(&title.text, self.words).into()], ..thing.node.clone() });
        let mut figure = measure(title.as_ref().unwrap_or(&thing.node), self.words, limits);
        for slot_columns in [48, 32, 20, 12, 8, 5] {
            if figure.rect.width() > width
                && matches!(thing.node.shape, Shape::Cell | Shape::Gap | Shape::Tile | Shape::Disc)
            {
                figure = measure(&thing.node, self.words, Limits { slot_columns, ..limits });
            }
        }
        let room = thing.node.slots.first().map_or(0, |slot| slot.room);
        match thing.node.shape {
            Shape::Cell if figure.rect.width() > width => {
                figure = measure(&Node { shape: Shape::Card, ..thing.node.clone() }, self.words, limits);
            }
            Shape::Disc => make_round(&mut figure, 30.0, 12.0, room),
            Shape::Tile | Shape::Gap if self.area.arrangement == Arrangement::Graph && !is_in_table => {
                let is_leaf = thing.node.shape == Shape::Tile;
                make_round(&mut figure, if is_leaf { 22.0 } else { 30.0 }, if is_leaf { 8.0 } else { 12.0 }, room);
            }
            _ => {}
        }
        figure
    }

    /// The space that a figure keeps. It allows for labels that come and go, so that its neighbours stay still.
    pub fn footprint(&self, figure: &Figure, spacing: Spacing) -> Rect {
        let (area, rect, is_dense) = (self.area, figure.rect, spacing >= Spacing::Dense);
        if figure.outline == Outline::Round {
            // Its labels are fitted in later. A graph's are short, and have no room kept for them.
            let is_labelled = self.has_names && area.arrangement != Arrangement::Graph;
            let (right, below) = if is_labelled { (22.0, 4.0) } else { (0.0, 0.0) };
            let side = if rect.height() < 26.0 { 4.0 } else { 8.0 };
            let around = if self.looped.contains(&figure.id) { LOOP } else { 0.0 };
            return rect + Insets::new(side + around / 2.0, 6.0 + around, side + right + around / 2.0, 6.0 + below);
        }
        if area.arrangement == Arrangement::Tree {
            return figure.bounds();
        }
        let top = if self.has_names { NAME_HEIGHT + 1.0 } else { 4.0 };
        let bottom = if area.has_pointers { if is_dense { 17.0 } else { POINTER_HEIGHT } } else { 8.0 };
        let insets = match area.arrangement {
            Arrangement::Column if figure.outline == Outline::Tile => Insets::new(0.0, 2.0, 6.0, 3.0),
            Arrangement::Column => Insets::new(0.0, 2.0, 0.0, if figure.outline == Outline::Fold { 8.0 } else { 2.0 }),
            Arrangement::Packed if area.role == Role::Key => Insets::new(4.0, 0.0, 4.0, 2.0),
            Arrangement::Packed if is_dense && figure.outline == Outline::Tile && !area.has_pointers => {
                Insets::new(3.0, top - 1.0, 3.0, 3.0)
            }
            Arrangement::Packed => Insets::new(4.0, top, 4.0, bottom),
            _ if spacing == Spacing::Compact => Insets::new(COMPACT_SIDE, top, COMPACT_SIDE, bottom),
            _ => Insets::new(SIDE, top, SIDE, bottom),
        };
        // A badge stays within the margin at the side, and may have more digits from one step to the next.
        let labels = figure.outside.iter().map(|label| label.bounds() + rect.origin().to_vec2());
        let kept = labels.fold(rect + insets, |all, label| all.union(label));
        Rect { y1: kept.y1.max(figure.bounds().y1), ..kept }
    }

    /// How much of the margin at each side of a figure is empty.
    pub fn overhang(&self) -> f64 {
        let has_groups = self.area.things.iter().any(|thing| thing.group.is_some());
        if matches!(self.area.arrangement, Arrangement::Shape | Arrangement::Row) && !has_groups { 7.0 } else { 0.0 }
    }

    pub fn has_tall_trees(&self) -> bool {
        let is_shape = self.area.arrangement != Arrangement::Tree;
        is_shape
            && self
                .forest
                .parents
                .iter()
                .flatten()
                .any(|tie| matches!(tie.way, Way::Child(_)) && self.levels[tie.to] > 1)
    }

    /// Whether some tree has more levels than `height` can take.
    pub fn is_taller_than(&self, height: f64) -> bool {
        let level = if self.figures.iter().any(|figure| figure.outline == Outline::Round) { 54.0 } else { 74.0 };
        self.levels.iter().any(|levels| *levels as f64 * level > height)
    }

    pub fn is_table(&self, thing: usize) -> bool {
        matches!(self.area.things[thing].group, Some(Group::Table(_)))
    }
}
