//! The union-find families.

use super::Stage;
use super::names::{family_id, version_id};
use crate::machine::step::{Joined, Step};
use crate::machine::value::Version;
use cellstep_machine::{Message, Order};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Thing, Tone};
use std::collections::{BTreeMap, BTreeSet};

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

    /// A card for each family, which counts as the history nodes that it lists. A lone node stands for its own.
    pub(super) fn families(&self, versions: &BTreeMap<Version, u32>) -> Area {
        let heap = &self.m.heap;
        let family_at =
            |depth: usize| self.m.peek(depth).as_list().and_then(|list| Some(heap.family(list.version.some()?)));
        let mut families = BTreeMap::<Version, Vec<Version>>::new();
        versions.keys().for_each(|version| families.entry(heap.family(*version)).or_default().push(*version));
        let mut families: Vec<_> = families.into_iter().collect();
        families.order_by_key(|(_, members)| members[0]);
        let card = |(leader, members): (Version, Vec<Version>)| {
            let labels: Vec<_> = members.iter().map(|member| self.label(*member)).collect();
            let tone = match self.step {
                Some(Step::Check { .. }) if [0, 1].map(family_at).contains(&Some(leader)) => Tone::Read,
                Some(Step::Append(Joined::InPlace(_))) if family_at(0) == Some(leader) => Tone::Write,
                _ => Tone::Plain,
            };
            let node = Node::new(family_id(leader), Shape::Card)
                .slot(labels.join(" "))
                .hue(self.hue(leader))
                .tone(tone)
                .hint(Message::new("hint-family").code("leader", super::names::version(&self.m.code, leader)))
                .kin(members.iter().copied().map(version_id).collect());
            let node = match self.is_lone(leader) {
                true => Node {
                    shape: Shape::Tile,
                    tone: self.touch(version_id(leader)).unwrap_or(tone),
                    ..self.version(leader)
                },
                false => node,
            };
            let rank = members.iter().map(|member| versions[member]).min().filter(|_| tone == Tone::Plain);
            Thing::from(node).count(members.len()).rank(rank.unwrap_or(0))
        };
        let area = Area::new(
            Message::new("families"),
            Role::Side,
            Arrangement::Packed,
            families.into_iter().map(card).collect(),
        );
        area.of(heap.versions_in_use()).or_say(Message::new("no-variables")).share(0.7)
    }
}
