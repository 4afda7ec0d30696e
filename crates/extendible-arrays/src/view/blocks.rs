//! The same elements as they lie in memory: the initial array on the stack, and blocks on the heap.

use super::subject::{Subject, hue};
use super::touches::id;
use super::values::leaves;
use super::{Stage, equalise, label, node, window};
use crate::arrays::history::header_words;
use crate::arrays::table::{COUNTER, Entry, START};
use crate::compile::types::{Form, Ty};
use crate::machine::heap::{is_heap, offset, spell};
use crate::machine::step::Did;
use crate::syntax::message;
use cellstep_machine::Message;
use cellstep_scene::{Layout, Node, Pane, Region, Shape, Tone};
use std::collections::BinaryHeap;

const ROWS: usize = 7;
/// Free blocks are drawn in a heap of up to this many words.
const SMALL_HEAP: usize = 512;

enum Block {
    Partial(Entry),
    Variable(Ty),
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
    pub(super) fn blocks(&self, subject: &Subject, records: &[(i64, Ty)]) -> Vec<Pane> {
        let (size, block) = (self.code.types[subject.element].size, self.m.stack[subject.table.at + START]);
        let (mut stack, mut heap) = (Vec::new(), Vec::new());
        let columns = self.columns(subject);
        let is_moved = matches!(self.did, Some(Did::Move(_)));
        let tone = if is_heap(block) {
            Tone::Ghost
        } else if is_moved {
            Tone::Write
        } else {
            Tone::Plain
        };
        let initial =
            Run { start: subject.start, count: (subject.table.at as i64 - subject.start) / size, history: 0, tone };
        self.run(subject, &initial, (1, 0, 0), (columns + 1, 1), &mut stack);
        if is_heap(block) {
            let (count, history) =
                (subject.table.body_words(&self.m.stack, None) / size, self.m.stack[subject.table.at + COUNTER]);
            heap.push(node(id('b', block), Shape::Note, spell(block)).at(0, 0));
            let run = Run { start: block, count, history, tone: if is_moved { Tone::Write } else { Tone::Plain } };
            self.run(subject, &run, (2, 0, 1), (columns - 1, ROWS as i64), &mut heap);
        } else {
            for (row, (address, block)) in self.blocks_in_view(subject, records).into_iter().enumerate() {
                self.block(subject, (address, block), row, columns, &mut heap);
            }
        }
        for nodes in [&mut stack, &mut heap] {
            equalise(nodes, &|node| node.shape == Shape::Tile);
        }
        let title = message(
            "title-initial",
            &[("start", &subject.start.to_string()), ("table", &subject.table.at.to_string())],
        );
        let heap_title = Message::new(if self.keeps_tables() { "title-partials" } else { "title-block" });
        let growth: i64 = subject
            .indices
            .iter()
            .zip(&subject.axes)
            .map(|(ty, axis)| self.code.types.count(*ty) - (axis.last - axis.first + 1))
            .sum();
        let rows = (growth as f32 + if self.code.uses_new { 1.0 } else { 0.0 }).clamp(1.0, self.rows(subject) as f32);
        vec![
            Region::new(title, Layout::Grid, stack).into(),
            Region::new(heap_title, Layout::Grid, heap).reserve(3.9, rows * 0.395).into(),
        ]
    }

    /// A program with routines needs room for another frame, and slices push the address over here.
    fn rows(&self, subject: &Subject) -> usize {
        if self.code.routines.len() > 1 || subject.table.rank > 2 { ROWS - 2 } else { ROWS }
    }

    /// How many tiles fit beside a block's name.
    fn columns(&self, subject: &Subject) -> i64 {
        let at = [
            subject.start,
            if subject.subscripts.is_empty() {
                subject.start
            } else {
                self.m.locate(subject.table, subject.subscripts)
            },
        ];
        let widest = at.map(|address| self.brief(subject.element, address).len()).into_iter().max().unwrap_or(0);
        if self.code.types[subject.element].size > 1 || widest > 4 {
            6
        } else if widest > 3 || self.m.heap.words.len() > 100 {
            8
        } else {
            11
        }
    }

    /// The partial arrays that matter most, and what lies among them, in order of address.
    fn blocks_in_view(&self, subject: &Subject, records: &[(i64, Ty)]) -> Vec<(i64, Block)> {
        let mut entries = Vec::new();
        for (k, indices) in self.windows(subject).into_iter().enumerate() {
            entries.extend(indices.filter_map(|index| self.entry(subject, k, index)));
        }
        let is_used = |entry: &Entry| subject.subscripts.get(entry.dimension) == Some(&entry.index);
        let rank = |(at, entry): (usize, &Entry)| (entry.history + (i64::from(is_used(entry)) << 32), at as i64, 0);
        let mut ranked: BinaryHeap<(i64, i64, usize)> = entries.iter().enumerate().map(rank).collect();
        let partials = std::iter::from_fn(|| ranked.pop())
            .map(|it| entries[it.1 as usize])
            .map(|it| (it.address, Block::Partial(it)));
        let mut blocks: Vec<_> = partials.take(self.rows(subject) - records.len().min(2)).collect();
        blocks.extend(records.iter().map(|(address, ty)| (address - 1, Block::Variable(*ty))));
        if self.m.heap.words.len() <= SMALL_HEAP {
            blocks.extend(
                self.m.heap.holes(0, SMALL_HEAP).map(|(at, size)| (self.m.heap.address(at), Block::Free(size))),
            );
        }
        blocks.truncate(self.rows(subject));
        let mut sorted: Vec<(i64, Block)> = Vec::new();
        for block in blocks {
            sorted.insert(sorted.partition_point(|other| offset(other.0) < offset(block.0)), block);
        }
        sorted
    }

    fn block(
        &self,
        subject: &Subject,
        (address, block): (i64, Block),
        row: usize,
        columns: i64,
        nodes: &mut Vec<Node>,
    ) {
        let width = if self.m.heap.words.len() > 100 { 10 } else { 7 };
        let name = |text: String| node(id('b', address), Shape::Note, format!("{text:width$}")).at(row, 0);
        match block {
            Block::Partial(entry) => {
                let (header, count) = (header_words(subject.table.rank), self.elements_in(subject, entry));
                let kin =
                    (0..count.min(64)).map(|at| id('e', address + header + at * self.code.types[subject.element].size));
                let hint =
                    message("hint-partial", &[("history", &entry.history.to_string()), ("address", &spell(address))]);
                nodes.push(name(format!("h{} {}", entry.history, spell(address))).kin(kin.collect()).hint(hint));
                let shown = header.min(4);
                for at in 0..shown {
                    let hint = message(
                        if at % 2 == 0 { "hint-low" } else { "hint-stride" },
                        &[("address", &spell(address + at))],
                    );
                    let word = node(id('w', address + at), Shape::Tile, self.m.peek(address + at).to_string());
                    nodes.push(word.hue(0).hint(hint).at(row, 1 + at as usize));
                }
                let tone = if self.is_new(entry) { Tone::Write } else { Tone::Plain };
                let run = Run { start: address + header, count, history: entry.history, tone };
                self.run(subject, &run, (2, row, 1 + shown as usize), ((columns - shown).max(3), 1), nodes);
            }
            Block::Variable(ty) => {
                nodes.push(name(format!("new {}", spell(address))));
                let fields = leaves(&self.code.types, ty).into_iter().map(|leaf| (leaf.ty, leaf.offset));
                let mut parts: Vec<_> = fields.collect();
                if let Form::Array { element, .. } = &self.code.types[ty].form {
                    let size = self.code.types[*element].size;
                    parts =
                        (0..(self.code.types[ty].size / size).min(columns)).map(|at| (*element, at * size)).collect();
                }
                // Variants overlay each other, and an address has one tile.
                let mut end = 0;
                parts.retain(|part| {
                    part.1 >= end && {
                        end = part.1 + 1;
                        true
                    }
                });
                for (column, (part, at)) in (1..=columns as usize).zip(parts) {
                    nodes
                        .push(self.tile('w', part, address + 1 + at, &self.code.types[ty].name).hue(0).at(row, column));
                }
            }
            Block::Free(size) => {
                nodes
                    .push(name(spell(address)).tone(Tone::Muted).hint(Message::new("hint-free").number("words", size)));
                nodes.extend(
                    (1..=size.min(columns as usize))
                        .map(|column| label(2, row, column, String::new()).tone(Tone::Ghost)),
                );
            }
        }
    }

    /// Draws as much of a run as fits, round the element last reached.
    fn run(
        &self,
        subject: &Subject,
        run: &Run,
        (part, top, left): (u64, usize, usize),
        (columns, rows): (i64, i64),
        nodes: &mut Vec<Node>,
    ) {
        let size = self.code.types[subject.element].size;
        let reached =
            if subject.subscripts.is_empty() { run.start } else { self.m.locate(subject.table, subject.subscripts) };
        let focus = Some((id('w', reached).index as i64 - id('w', run.start).index as i64) / size)
            .filter(|at| (0..run.count).contains(at));
        let room = columns * rows;
        let shown =
            window((0, run.count - 1), focus.unwrap_or(0), if run.count > room { (room - 2).max(1) } else { room });
        let mut places = (0..).map(|at| (top + at / columns as usize, left + at % columns as usize));
        let mut add = |is_due: bool, nodes: &mut Vec<Node>, tile: Option<Node>| {
            if let Some((row, column)) = is_due.then(|| places.next()).flatten() {
                nodes.push(tile.map_or_else(|| label(part, row, column, "…".into()), |tile| tile.at(row, column)));
            }
        };
        add(shown.start > 0, nodes, None);
        for at in shown.clone() {
            let tile = self.tile('w', subject.element, run.start + at * size, subject.name);
            let tile = if run.tone == Tone::Ghost { tile } else { tile.hue(hue(run.history)) };
            add(true, nodes, Some(if run.tone == Tone::Plain { tile } else { tile.tone(run.tone) }));
        }
        add(shown.end < run.count, nodes, None);
    }
}
