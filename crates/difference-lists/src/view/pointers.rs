//! Each variable's pointers to its first and last cells, and those that a switch of version keeps into the history.

use super::names::{cell_id, version_id};
use super::{Stage, text};
use crate::machine::step::Step;
use crate::machine::value::{List, Version};
use cellstep_scene::{Pointer, Tone};

const MOST_LISTS: usize = 12;

impl Stage<'_> {
    pub(super) fn pointers(&self) -> Vec<Pointer> {
        let mut lists: Vec<_> = self.named_lists().take(MOST_LISTS).collect();
        lists.reverse();
        let first = |(name, list): &(&str, List)| Pointer::new(*name, cell_id(list.first), Tone::Plain);
        let last = |(name, list): &(&str, List)| {
            let last = self.m.heap.about(list.version.some()?).last;
            Some(Pointer::new(format!("{name}.last"), cell_id(last), Tone::Muted))
        };
        lists.iter().map(first).chain(self.history_pointers()).chain(lists.iter().filter_map(last)).collect()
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
        let pointer = |(name, at, tone): (&str, Option<Version>, Tone)| {
            Some(Pointer::new(name, version_id(at.filter(|it| !self.is_lone(*it))?), tone))
        };
        pointers.into_iter().filter_map(pointer).collect()
    }
}
