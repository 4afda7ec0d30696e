//! The history tree.

use super::names::{self, cell_id, version_id};
use super::text::Reading;
use super::{LABEL_ROOM, Stage};
use crate::history::Strategy;
use crate::history::switch::Effect;
use crate::machine::step::Step;
use crate::machine::value::{Cell, List, Version};
use cellstep_machine::Message;
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Lean, Node, Role, Shape, Slot, Text, Thing, Tone, Way};
use std::collections::BTreeMap;

/// How far along a switch's path edges are labelled.
const MOST_PLANNED: usize = 12;

impl Stage<'_> {
    /// The trees. A lone node is drawn as its family instead.
    pub(super) fn history(&self, offered: &BTreeMap<Version, u32>, diagram: &mut Diagram) -> Area {
        let (heap, planned, mut things) = (&self.m.heap, self.planned(), Vec::new());
        for (&version, &rank) in offered.iter().filter(|(version, _)| !self.is_lone(**version)) {
            let (parent, mut node) = (heap.trees[version].parent, self.version(version));
            if offered.contains_key(&parent) {
                diagram.point(self.edge(version, planned.contains(&version)), Way::Child(Lean::None));
            } else if parent != Version::NONE {
                node = node.tag(format!("↑{}", self.label(parent)));
            }
            things.push(Thing::from(node).rank(rank));
        }
        let lone = offered.len() - things.len();
        let total = if self.m.counts.appends + things.len() as u64 == 0 { 0 } else { heap.versions_in_use() - lone };
        let area = Area::new(Message::new("history"), Role::Data, Arrangement::Shape, things);
        area.of(total).or_say(Message::new("no-history")).with_pointers()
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

    pub(super) fn version(&self, version: Version) -> Node {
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
            .slot(Slot::from(self.label(version)).room(LABEL_ROOM))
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
