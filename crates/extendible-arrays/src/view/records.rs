//! The variables that `new` made.

use super::leaves::{Leaf, Leaves};
use super::touches::{address_of, id};
use super::{LONGEST, Stage, label};
use crate::compile::types::{Form, Ty};
use crate::machine::heap::{is_heap, offset, spell, stamp};
use crate::machine::step::Did;
use crate::syntax::message;
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Arrow, Diagram, Node, Shape, Slot, Text, Thing, Tone, Way};
use std::collections::BTreeMap;

/// A record with more slots than this names its fields, one to a line.
const MOST_SLOTS_ACROSS: usize = 5;
/// Relevance along a list goes by pages of this many stamps, two to a record, so that it seldom changes.
const PAGE: u32 = 8;

#[derive(Clone, Copy)]
pub struct Record {
    pub address: i64,
    pub ty: Ty,
}

impl Stage<'_> {
    /// A thing for each record, with links and arrows for its pointers.
    pub(super) fn records(&self, records: &[Record], diagram: &mut Diagram) -> Vec<Thing> {
        let (mut kinds, mut things) = (BTreeMap::new(), Vec::new());
        for record in records {
            let (leaves, ways) = kinds.entry(record.ty.0).or_insert_with(|| {
                let leaves = Leaves::of(&self.code.types, record.ty);
                let ways = self.ways(record.ty, &leaves.list, records);
                (leaves, ways)
            });
            let mut node = self.record(*record, leaves);
            for (slot, (leaf, way)) in leaves.list.iter().zip(ways).enumerate() {
                if self.is_present(leaf, record.address) {
                    self.follow_pointer(&mut node, slot, (leaf.ty, record.address + leaf.offset), *way, diagram);
                }
            }
            things.push(Thing::from(node));
        }
        let ranks = self.ranks(records, diagram);
        let age = |it: Id| address_of(self.m, it).map_or(0, stamp);
        let finish = |(thing, rank): (Thing, u32)| {
            let own = thing.node.id;
            let next = diagram.links.iter().find(|link| link.from.id == own && link.way == Way::Next);
            thing.rank(rank).grows_left(next.is_some_and(|link| age(link.to) < age(own)))
        };
        things.into_iter().zip(ranks).map(finish).collect()
    }

    /// A tree matters less with each level, but for the ways down to the variables. A list matters most near them.
    fn ranks(&self, records: &[Record], diagram: &Diagram) -> Vec<u32> {
        let mut parents = BTreeMap::new();
        for link in diagram.links.iter().filter(|link| matches!(link.way, Way::Child(_))) {
            parents.entry(link.to).or_insert(link.from.id);
        }
        let upwards = |from: Id| std::iter::successors(Some(from), |it| parents.get(it).copied()).take(32);
        let targets: Vec<Id> = diagram.pointers.iter().map(|pill| pill.target).filter(|it| it.space == 'r').collect();
        let on_the_way: Vec<Id> = targets.iter().flat_map(|it| upwards(*it)).collect();
        let pages: Vec<u32> = targets.iter().filter_map(|it| Some(stamp(address_of(self.m, *it)?) / PAGE)).collect();
        let rank = |record: &Record| match id('r', record.address) {
            own if on_the_way.contains(&own) => 0,
            own if parents.contains_key(&own) => upwards(own).count() as u32,
            _ => 1 + pages.iter().map(|page| page.abs_diff(stamp(record.address) / PAGE)).min().unwrap_or(0).min(999),
        };
        records.iter().map(rank).collect()
    }

    fn record(&self, Record { address, ty }: Record, leaves: &Leaves) -> Node {
        let types = &self.code.types;
        let is_card = leaves.list.len() > MOST_SLOTS_ACROSS || types[ty].size > 24;
        let slot = |leaf: &Leaf| {
            let at = address + leaf.offset;
            // A large array has a table of its own, under this name.
            let text = if self.has_table(leaf) {
                format!("{}^{}", spell(address), leaf.path)
            } else {
                self.part(leaf, address, LONGEST)
            };
            let (text, room) = match is_card && !leaf.path.is_empty() {
                true => (format!("{} {text}", leaf.name()), leaf.name().len() + 1 + self.least_room(leaf.ty).max(4)),
                false => (text, self.least_room(leaf.ty)),
            };
            let tone = if self.is_present(leaf, address) { self.tone_at(at, types[leaf.ty].size) } else { Tone::Muted };
            Slot::from(text).tone(tone).room(room)
        };
        let more = (leaves.more > 0).then(|| Slot::from(Message::new("folded").number("count", leaves.more)));
        let fields: Vec<_> = leaves.list.iter().map(Leaf::name).collect();
        let name = format!("{} {}", types[ty].name, fields.join(" "));
        let is_new = matches!(self.did, Some(Did::New(pointer)) if self.m.peek(pointer) == address);
        let node = Node::new(id('r', address), if is_card { Shape::Card } else { Shape::Cell });
        let node = leaves.list.iter().map(slot).chain(more).fold(node, Node::slot).name(spell(address));
        let hint = message("hint-record", &[("type", name.trim()), ("address", &spell(address))]);
        node.hint(hint).tone(if is_new { Tone::Write } else { Tone::Plain })
    }

    /// Whether a part of a record is too large an array to be written in its slot.
    pub(super) fn has_table(&self, leaf: &Leaf) -> bool {
        self.code.types.is_grid(leaf.ty) && !self.code.types.is_string(leaf.ty)
    }

    /// If a slot of `node` shows a pointer to a record on offer, puts an arrow in place of the address.
    pub(super) fn follow_pointer(
        &self,
        node: &mut Node,
        slot: usize,
        (ty, at): (Ty, i64),
        way: Option<Way>,
        diagram: &mut Diagram,
    ) {
        let target = self.m.peek(at);
        if !matches!(self.code.types[ty].form, Form::Pointer(_)) || !is_heap(target) {
            return;
        }
        let (from, to) = (node.id.slot(slot), id('r', target));
        if !self.m.heap.is_live(target) {
            let tone = &mut node.slots[slot].tone;
            *tone = if *tone == Tone::Plain { Tone::Ghost } else { *tone };
            return;
        }
        node.kin.push(to);
        way.into_iter().for_each(|way| diagram.link(from, to, way));
        if self.records.iter().any(|record| record.address == target) {
            diagram.arrows.push(Arrow::new(from, to).tone(self.tone_at(at, 1)));
            if node.shape != Shape::Card {
                node.slots[slot].text = Text::Empty;
            }
        }
    }

    /// `things`, which are those of the records on offer, in order of address and with the free blocks among them.
    pub(super) fn by_address(&self, things: Vec<Thing>) -> Vec<Thing> {
        let mut placed: Vec<(usize, Thing)> = self.records.iter().map(|it| offset(it.address)).zip(things).collect();
        for (record, rank) in self.records.iter().zip(placed.iter().map(|it| it.1.rank).collect::<Vec<_>>()) {
            let end = offset(record.address) + self.code.types[record.ty].size as usize;
            let first = (record.address == self.records[0].address).then_some(0);
            for (at, words) in first.into_iter().chain([end]).flat_map(|at| self.m.heap.holes(at, 1)) {
                let node = Node { shape: Shape::Cell, slots: Vec::new(), ..label(&[-1, at as i64], "") };
                let node = node.slot(Message::new("hole").number("words", words)).name(spell(self.m.heap.address(at)));
                placed.push((at, Thing::from(node.tone(Tone::Ghost)).count(0).rank(rank)));
            }
        }
        placed.order_by_key(|(at, _)| *at);
        placed.into_iter().map(|(_, thing)| thing).collect()
    }
}
