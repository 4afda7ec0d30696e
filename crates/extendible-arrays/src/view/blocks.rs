//! The elements of the extendible arrays as they lie in memory: initial arrays on the stack, and blocks on the heap.

use super::arrays::Array;
use super::leaves::Leaves;
use super::records::Record;
use super::subject::{Subject, hue};
use super::touches::{address_of, id};
use super::window::{Window, around};
use super::{Stage, equalise, label};
use crate::arrays::history::header_words;
use crate::arrays::table::{COUNTER, Entry, START};
use crate::machine::heap::{is_heap, offset, spell};
use crate::machine::step::Did;
use crate::syntax::message;
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Area, Arrangement, Group, Node, Role, Shape, Table, Text, Thing, Tone};

const HEAP: Id = Id::new('t', 0);
/// The most blocks on offer, the most words of each, and the most elements of an array that is one block.
const MOST_BLOCKS: usize = 20;
const MOST_WORDS: i64 = 28;
const MOST_ELEMENTS: i64 = 200;
/// Relevance goes by pages of this many elements, so that it seldom changes.
const PAGE: i64 = 8;
/// Free blocks and records are drawn in a heap of up to this many words.
const SMALL_HEAP: usize = 512;
/// The rank of what is in the heap besides the arrays.
const OTHER: u32 = 2_000;

enum Block<'a> {
    Partial(&'a Subject<'a>, Entry),
    Variable(Record),
    Free(usize),
}

/// Elements that lie one after another.
struct Run {
    start: i64,
    count: i64,
    history: i64,
    tone: Tone,
}

impl Stage<'_> {
    /// `arrays` are the extendible ones, with their windows.
    pub(super) fn memory(&self, arrays: &[(&Array, &[Window])], records: &[Record]) -> Area {
        let (mut things, mut blocks) = (Vec::new(), Vec::new());
        let (mut partials, mut elements) = (0, 0);
        for (array, windows) in arrays {
            let Some(subject) = &array.extendible else { continue };
            let (size, block) = (self.code.types[subject.element].size.max(1), self.m.stack[subject.table.at + START]);
            let is_moved = matches!(self.did, Some(Did::Move(_))) && subject.table == self.m.focus.table;
            let tone = if is_moved { Tone::Write } else { Tone::Plain };
            let count = (subject.table.at as i64 - subject.start) / size;
            let initial =
                Run { start: subject.start, count, history: 0, tone: if is_heap(block) { Tone::Ghost } else { tone } };
            let facts =
                [("name", subject.name), ("start", &spell(subject.start)), ("table", &subject.table.at.to_string())];
            self.whole_block(subject, &initial, message("title-initial", &facts), &mut things);
            let history = self.m.stack[subject.table.at + COUNTER];
            if is_heap(block) {
                let title = message("title-block", &[("name", subject.name), ("address", &spell(block))]);
                self.whole_block(
                    subject,
                    &Run { start: block, count: array.elements(), history, tone },
                    title,
                    &mut things,
                );
            } else if self.keeps_tables() {
                (partials, elements) = (partials + history, elements + array.elements() - count);
                for (k, window) in windows.iter().enumerate() {
                    let entries = window.indices.iter().filter_map(|index| self.entry(subject, k, *index));
                    blocks.extend(entries.map(|it| (it.address, window.rank(it.index), Block::Partial(subject, it))));
                }
            }
        }
        let is_wanted = |address: i64| self.lens.wanted().any(|it| it == id('b', address));
        blocks.order_by_key(|(address, rank, _)| (!is_wanted(*address), *rank));
        blocks.truncate(self.lens.budget(MOST_BLOCKS).min(2 * MOST_BLOCKS));
        if self.m.heap.words.len() <= SMALL_HEAP && self.keeps_tables() && !arrays.is_empty() {
            let holes = self.m.heap.holes(0, SMALL_HEAP).take(MOST_BLOCKS);
            blocks.extend(holes.map(|(at, size)| (self.m.heap.address(at), OTHER, Block::Free(size))));
            // Past a few, the records would crowd out the arrays. They are counted where they are drawn by shape.
            let records = records.iter().filter(|_| records.len() <= 4);
            blocks.extend(records.map(|it| (it.address - 1, OTHER, Block::Variable(*it))));
        }
        blocks.order_by_key(|(address, ..)| offset(*address));
        if !blocks.is_empty() || partials > 0 {
            let title = Node::new(HEAP, Shape::Note).slot(Message::new("title-partials").number("count", partials));
            things.push(Thing::from(title).group(Group::Table(Table::new(0, 1, elements as u64))));
            let first = things.len();
            for (row, (address, rank, block)) in blocks.into_iter().enumerate() {
                let members = self.block(address, block, row, arrays.len() > 1);
                things.extend(
                    members.into_iter().map(|it| (it.rank + rank, it)).map(|(rank, it)| it.rank(rank).within(HEAP)),
                );
            }
            equalise(things[first..].iter_mut().filter(|it| it.node.id.space != 'b'), 0);
        }
        let title = if things.is_empty() { Message::new("title-memory").into() } else { Text::Empty };
        Area::new(title, if self.has_slices() { Role::Side } else { Role::Data }, Arrangement::Shape, things)
            .or_say(Message::new("no-arrays"))
    }

    /// A table for an array that is all in one place.
    fn whole_block(&self, subject: &Subject, run: &Run, title: Message, things: &mut Vec<Thing>) {
        let (group, is_left) = (id(if is_heap(run.start) { 'b' } else { 't' }, run.start), run.tone == Tone::Ghost);
        let table = Table::new(0, 0, if is_left { 0 } else { run.count as u64 });
        things.push(Thing::from(Node::new(group, Shape::Note).slot(title)).group(Group::Table(table)));
        let first = things.len();
        let most = if is_left { MOST_WORDS } else { self.lens.budget(MOST_ELEMENTS as usize).min(300) as i64 };
        for tile in self.run(subject, run, (0, 0), most) {
            things.push(if is_left { tile.count(0).rank(OTHER) } else { tile }.within(group));
        }
        equalise(things[first..].iter_mut(), 0);
    }

    /// A row of the heap: its name, and its words.
    fn block(&self, address: i64, block: Block, row: usize, names_array: bool) -> Vec<Thing> {
        let (types, place) = (&self.code.types, spell(address));
        let name = |text: String| {
            let slot = cellstep_scene::Slot::from(text).room(7);
            Node::new(id('b', address), Shape::Tile).slot(slot).tone(Tone::Muted).at(row, 0)
        };
        let (nodes, elements): (Vec<Node>, _) = match block {
            Block::Partial(subject, entry) => {
                let (header, count) = (header_words(subject.table.rank), self.elements_in(subject, entry));
                let kin = (0..count.min(64)).map(|at| id('e', address + header + at * types[subject.element].size));
                let hint = message("hint-partial", &[("history", &entry.history.to_string()), ("address", &place)]);
                let text = format!("{} h{} {place}", if names_array { subject.name } else { "" }, entry.history);
                let word = |at: i64| {
                    let key = if at % 2 == 0 { "hint-low" } else { "hint-stride" };
                    let word =
                        Node::new(id('w', address + at), Shape::Tile).slot(self.m.peek(address + at).to_string());
                    word.hue(0).hint(message(key, &[("address", &spell(address + at))])).at(row, 1 + at as usize)
                };
                let tone = if self.is_new(subject.table, entry) { Tone::Write } else { Tone::Plain };
                let run = Run { start: address + header, count, history: entry.history, tone };
                let name = name(text.trim().into()).tone(Tone::Plain).kin(kin.collect()).hint(hint);
                let elements = self.run(subject, &run, (row, 1 + header as usize), MOST_WORDS);
                ([name].into_iter().chain((0..header).map(word)).collect(), elements)
            }
            Block::Variable(record) => {
                let mut leaves = Leaves::of(types, record.ty).list;
                // Variants overlay each other, and an address has one tile.
                leaves.order_by_key(|leaf| leaf.offset);
                leaves.dedup_by_key(|leaf| leaf.offset);
                let tiles = leaves.iter().zip(1..).map(|(leaf, column)| {
                    self.tile('w', leaf.ty, record.address + leaf.offset, &types[record.ty].name).hue(0).at(row, column)
                });
                ([name(format!("new {place}"))].into_iter().chain(tiles).collect(), Vec::new())
            }
            Block::Free(size) => {
                let name = name(place).hint(Message::new("hint-free").number("words", size));
                let word = |at: usize| label(&[address, at as i64], "").tone(Tone::Ghost).at(row, at);
                ([name].into_iter().chain((1..=size.min(MOST_WORDS as usize)).map(word)).collect(), Vec::new())
            }
        };
        nodes.into_iter().map(|node| Thing::from(node).count(0)).chain(elements).collect()
    }

    /// Up to `most` tiles of a run, round the element last reached, and any that are wanted.
    fn run(&self, subject: &Subject, run: &Run, (row, left): (usize, usize), most: i64) -> Vec<Thing> {
        let size = self.code.types[subject.element].size.max(1);
        let position = |address: i64| {
            let words = id('w', address).index as i64 - id('w', run.start).index as i64;
            Some(words.div_euclid(size)).filter(|at| (0..run.count).contains(at))
        };
        let reached = (!subject.subscripts.is_empty()).then(|| self.m.locate(subject.table, subject.subscripts));
        let page = reached.and_then(position).unwrap_or(0) / PAGE;
        let wanted = self.lens.wanted().filter(|it| it.space == 'w').filter_map(|it| position(address_of(self.m, it)?));
        let mut positions: Vec<i64> = around((0, run.count - 1), page * PAGE + PAGE / 2, most).chain(wanted).collect();
        positions.order();
        positions.dedup();
        let tile = |at: i64| {
            let tile = self.tile('w', subject.element, run.start + at * size, subject.name).at(row, left + at as usize);
            let tile = if run.tone == Tone::Ghost { tile } else { tile.hue(hue(run.history)) };
            Thing::from(if run.tone == Tone::Plain { tile } else { tile.tone(run.tone) })
                .rank(2 * (at / PAGE - page).abs())
        };
        positions.into_iter().map(tile).collect()
    }
}
