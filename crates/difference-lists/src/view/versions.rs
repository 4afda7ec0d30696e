//! The history tree.

use super::Stage;
use super::names::{self, HISTORY_FOLD, cell_id, version_id};
use super::text::Reading;
use crate::history::Strategy;
use crate::history::switch::Effect;
use crate::machine::step::Step;
use crate::machine::value::{Cell, List, Version};
use cellstep_machine::Message;
use cellstep_scene::{Arrow, Layout, Lean, Node, Place, Region, Shape, Slot, Text, Tone};
use std::collections::BTreeSet;

/// How far along a switch's path edges are labelled.
const MOST_PLANNED: usize = 12;

impl Stage<'_> {
    pub(super) fn history(&self, shown: &BTreeSet<Version>, arrows: &mut Vec<Arrow>) -> Region {
        let heap = &self.m.heap;
        let mut versions: Vec<_> = shown.iter().copied().collect();
        versions.sort_by_cached_key(|version| self.depth(*version, shown));
        let planned = self.planned();
        let mut nodes = Vec::new();
        for version in versions {
            let (parent, mut node) = (heap.trees[version].parent, self.version(version));
            if shown.contains(&parent) {
                node = node.place(Place::Under(version_id(parent), Lean::None));
                arrows.push(self.edge(version, planned.contains(&version)));
            } else if parent != Version::NONE {
                node = node.tag(format!("↑{}", version_id(parent)));
            }
            nodes.push(node);
        }
        let hidden = heap.versions_in_use() - shown.len();
        if hidden > 0 {
            let fold = Node::new(HISTORY_FOLD, Shape::Fold).slot(Message::new("fold-versions").number("more", hidden));
            nodes.push(fold.hint(Message::new("hint-more-versions")));
        }
        Region::new(Message::new("history"), Layout::Tree, nodes).reserve(2.4, 3.9)
    }

    /// The nodes whose edges the switch in progress has still to cross.
    fn planned(&self) -> Vec<Version> {
        let (trees, switch) = (&self.m.heap.trees, self.m.switch);
        if !matches!(self.step, Some(Step::Switch(_))) || switch.ancestor == Version::NONE {
            return Vec::new();
        }
        let upwards =
            |from: Version| std::iter::successors(Some(from), |it| trees[*it].parent.some()).take(MOST_PLANNED);
        let redone = upwards(switch.wanted).take_while(|it| !trees[*it].is_main);
        let undone = upwards(switch.at).take_while(|it| !switch.is_descending && *it != switch.ancestor);
        redone.chain(undone).collect()
    }

    fn edge(&self, version: Version, is_planned: bool) -> Arrow {
        let node = self.m.heap.trees[version];
        let arrow = Arrow::new(version_id(node.parent), version_id(version)).headless();
        let arrow = if node.is_main { arrow.tone(Tone::Good) } else { arrow.dashed().tone(Tone::Muted) };
        let word = |effect| match effect {
            Effect::Undo => Message::new("undo").into(),
            Effect::Redo => Message::new("redo").into(),
            Effect::Skip => Message::new("skip").into(),
            Effect::Nothing => Text::Empty,
        };
        match self.step.and_then(Step::replayed) {
            Some((replayed, effect)) if replayed == version => arrow.tone(Tone::Write).label(word(effect)),
            _ if !is_planned || node.cell == Cell::NONE => arrow,
            _ if node.is_main == node.is_flipped => arrow.label(word(Effect::Redo)),
            _ => arrow.label(word(if self.m.strategy == Strategy::Lazy { Effect::Skip } else { Effect::Undo })),
        }
    }

    fn version(&self, version: Version) -> Node {
        let (m, id) = (self.m, version_id(version));
        let (edge, is_current) = (m.heap.trees[version], m.heap.trees.is_current(version));
        let is_culprit = m.fault.as_ref().is_some_and(|fault| fault.writer == Some(version));
        let resting = match (is_current, edge.is_main) {
            (true, _) => Tone::Good,
            (_, true) => Tone::Plain,
            _ => Tone::Muted,
        };

        let (list, reading) = (List { first: m.heap.about(version).first, version }, Reading::new(m));
        let hint = Message::new("hint-version")
            .code("version", id.to_string())
            .choice("known", if list.first == Cell::NONE { "no" } else { "yes" })
            .code("list", reading.text(list, 60))
            .choice("edge", if edge.cell == Cell::NONE { "empty" } else { "write" })
            .code("cell", names::cell(edge.cell))
            .code("saved", names::cell(edge.saved));
        let mut node = Node::new(id, Shape::Disc)
            .slot(Slot::from(self.label(version)).room(2))
            .tone(if is_culprit { Tone::Fault } else { self.touch(id).unwrap_or(resting) })
            .hint(hint)
            .kin(reading.cells(list, 60).0.into_iter().map(cell_id).collect());
        if edge.is_main {
            node = node.hue(self.hue(version));
        }
        if edge.cell != Cell::NONE {
            node = node.name(format!("{}→{}", names::cell(edge.cell), names::cell(edge.saved)));
        }
        if is_culprit { node.caption(Message::new("wrote-it")) } else { node }
    }
}
