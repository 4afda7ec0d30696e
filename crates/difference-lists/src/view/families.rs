//! The union-find families.

use super::names::{family_id, version_id};
use super::{Stage, text};
use crate::machine::step::{Joined, Step};
use crate::machine::value::Version;
use cellstep_machine::Message;
use cellstep_scene::{Layout, Node, Region, Shape, Tone};
use std::collections::BTreeSet;

const ROWS: usize = 3;
const HUES: usize = 7;

impl Stage<'_> {
    /// The colour of a version's family, which avoids those of older families in hand. The first hue is grey.
    pub(super) fn hue(&self, version: Version) -> usize {
        let (heap, mut taken) = (&self.m.heap, Vec::new());
        let own = heap.family(version);
        let older = self.lists().into_iter().map(|list| heap.family(list.version)).filter(|leader| *leader < own);
        for leader in older.chain([own]).collect::<BTreeSet<_>>() {
            let mut choices = (leader.index()..).take(HUES).map(|index| 1 + index % HUES);
            taken.push(choices.find(|hue| !taken.contains(hue)).unwrap_or(1));
        }
        taken.pop().unwrap_or(1)
    }

    pub(super) fn families(&self, versions: &BTreeSet<Version>) -> Region {
        let heap = &self.m.heap;
        let in_hand: Vec<_> = self.lists().iter().map(|list| heap.family(list.version)).collect();
        let mut leaders = BTreeSet::new();
        for leader in in_hand.iter().copied().chain(versions.iter().map(|version| heap.family(*version))) {
            if leaders.len() < ROWS {
                leaders.insert(leader);
            }
        }
        let node = |leader: Version| {
            let members: Vec<_> = versions.iter().copied().filter(|it| heap.family(*it) == leader).collect();
            let labels: Vec<_> = members.iter().map(|member| self.label(*member)).collect();
            let tone = match self.step {
                Some(Step::Check { .. }) if in_hand[..2].contains(&leader) => Tone::Read,
                Some(Step::Append(Joined::InPlace(_))) if in_hand[0] == leader => Tone::Write,
                _ => Tone::Plain,
            };
            Node::new(family_id(leader), Shape::Card)
                .slot(text::clip(&if labels.is_empty() { self.label(leader) } else { labels.join(" ") }, 26))
                .hue(self.hue(leader))
                .tone(tone)
                .hint(Message::new("hint-family").code("leader", version_id(leader).to_string()))
                .kin(members.into_iter().map(version_id).collect())
        };
        Region::new(Message::new("families"), Layout::Column, leaders.into_iter().map(node).collect()).reserve(2.4, 1.4)
    }
}
