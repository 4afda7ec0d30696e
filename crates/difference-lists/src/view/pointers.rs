//! Each variable's pointers to its first and last cells, and those that a switch of version keeps into the history.

use super::names::{cell_id, version_id};
use super::{Stage, text};
use crate::machine::step::Step;
use crate::machine::value::{Cell, Version};
use cellstep_scene::{Pointer, Tone};

const MOST_LISTS: usize = 4;

impl Stage<'_> {
    /// Variables that point at one cell share a pill.
    pub(super) fn pointers(&self) -> Vec<Pointer> {
        let mut lists: Vec<_> = self.named_lists().take(MOST_LISTS).collect();
        lists.reverse();
        let mut pills: Vec<(bool, Cell, String)> = Vec::new();
        for is_last in [false, true] {
            for (name, list) in &lists {
                let last = list.version.some().map(|version| self.m.heap.about(version).last);
                let Some(cell) = (if is_last { last } else { Some(list.first) }) else { continue };
                let name = text::clip(name, 6);
                match pills.iter_mut().find(|pill| (pill.0, pill.1) == (is_last, cell)) {
                    Some(pill) => pill.2 = format!("{} {name}", pill.2),
                    None => pills.push((is_last, cell, name)),
                }
            }
        }
        let pointer = |(is_last, cell, names): (bool, Cell, String)| match is_last {
            true => {
                Pointer::new(format!("{}.last", text::clip(&names.replace(' ', ","), 7)), cell_id(cell), Tone::Muted)
            }
            false => Pointer::new(text::clip(&names, 12), cell_id(cell), Tone::Plain),
        };
        pills.into_iter().map(pointer).chain(self.history_pointers()).collect()
    }

    fn history_pointers(&self) -> Vec<Pointer> {
        let (trees, switch) = (&self.m.heap.trees, self.m.switch);
        // Each tree has a current version. The pill is for the tree in hand.
        let in_hand = match self.step {
            Some(Step::Switch(_)) => Some(switch.at),
            Some(Step::Link(version)) => Some(version),
            Some(Step::Check { .. }) => self.m.peek(1).as_list().map(|list| list.version),
            _ => self.m.fault.as_ref().map(|fault| fault.at.version).or(self.lists().first().map(|list| list.version)),
        };
        let onward = |it: &Version| (if trees[*it].is_main { trees[*it].next } else { trees[*it].parent }).some();
        let path = std::iter::successors(in_hand.and_then(Version::some), onward);
        let current = path.take(text::FURTHEST).find(|version| trees.is_current(*version));
        let switching = |version: Version| version.some().filter(|_| matches!(self.step, Some(Step::Switch(_))));
        let pointers = [
            ("current", current, Tone::Good),
            ("wanted", switching(switch.wanted).filter(|it| Some(*it) != current), Tone::Read),
            ("LCA", switching(switch.ancestor), Tone::Plain),
        ];
        pointers.into_iter().filter_map(|(name, at, tone)| Some(Pointer::new(name, version_id(at?), tone))).collect()
    }
}
