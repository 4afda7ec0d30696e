//! The array as the program sees it, coloured by partial array, with the tables along its edges.

use super::subject::{Subject, hue};
use super::touches::id;
use super::{Stage, equalise, fold, label, node, window};
use crate::arrays::table::{COUNTER, Entry};
use crate::machine::heap::spell;
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::Id;
use cellstep_scene::{Layout, Node, Place, Region, Shape, Tone};
use std::ops::Range;

const FOLD: Id = Id::new('f', 0);
/// A dimension's edge holds the address, the history and the index.
const EDGE: usize = 3;

impl Stage<'_> {
    /// The indices of each dimension that are drawn. Room up to the limits is kept, so that growth moves nothing.
    pub(super) fn windows(&self, subject: &Subject) -> Vec<Range<i64>> {
        let (rank, is_open) = (subject.table.rank, self.is_open(FOLD));
        let is_wide = self.m.heap.words.len() > 100 || self.code.types[subject.element].size > 1;
        let columns = if is_open {
            12
        } else if is_wide {
            6
        } else {
            8
        };
        let dimension = |k: usize| {
            let size = match (rank - k, rank) {
                (1, _) => columns,
                (2, 2) => {
                    if is_open {
                        12
                    } else {
                        8
                    }
                }
                (2 | 3, _) => 3 + i64::from(is_open),
                _ => 1,
            };
            let (axis, (least, most)) = (subject.axes[k], self.code.types[subject.indices[k]].range);
            let focus = match self.did {
                Some(Did::Extend { dimension, index } | Did::Shrink { dimension, index }) if dimension == k => index,
                _ => subject.subscripts.get(k).copied().or(self.last_added(subject, k)).unwrap_or(axis.low),
            };
            let low = axis.low.min(most + 1 - size).max(least);
            window((low, axis.high.max(low + size - 1).min(most)), focus, size)
        };
        (0..rank).map(dimension).collect()
    }

    fn last_added(&self, subject: &Subject, k: usize) -> Option<i64> {
        let ends =
            [subject.axes[k].low, subject.axes[k].high].map(|index| subject.table.entry(&self.m.stack, k, index));
        ends.into_iter().flatten().max_by_key(|entry| entry.history).map(|entry| entry.index)
    }

    pub(super) fn grid(&self, subject: &Subject) -> Region {
        let (rank, windows, mut nodes) = (subject.table.rank, self.windows(subject), Vec::new());
        let (left, mut subscripts): (_, Vec<_>) =
            (EDGE * (rank - 1).min(2), windows.iter().map(|it| it.start).collect());
        let from_end = |back: usize| rank.checked_sub(back).map_or(0..1, |k| windows[k].clone());
        for (column, index) in (left..).zip(from_end(1)) {
            self.edge(subject, (rank - 1, index), [0, 1, 2].map(|row| (row, column)), true, &mut nodes);
        }
        let (mut row, mut shown) = (EDGE, 0);
        for slice in from_end(3) {
            if rank > 2 {
                subscripts[rank - 3] = slice;
                self.edge(subject, (rank - 3, slice), [0, 1, 2].map(|column| (row, column)), true, &mut nodes);
            }
            for line in from_end(2) {
                if rank > 1 {
                    subscripts[rank - 2] = line;
                    let places = [3, 2, 1].map(|back| (row, left - back));
                    self.edge(subject, (rank - 2, line), places, slice == from_end(3).start, &mut nodes);
                }
                for (column, index) in (left..).zip(from_end(1)) {
                    subscripts[rank - 1] = index;
                    let is_there = subject.axes.iter().zip(&subscripts).all(|(axis, index)| axis.holds(*index));
                    shown += i64::from(is_there);
                    nodes.push(match is_there {
                        true => self.element(subject, &subscripts).at(row, column),
                        false => label(0, row, column, String::new()).tone(Tone::Ghost),
                    });
                }
                row += 1;
            }
            // Empty rows part the slices.
            row += 4;
        }
        equalise(&mut nodes, &|node| matches!(node.place, Place::At { column, .. } if column >= left));
        let hidden = subject.axes.iter().map(|axis| axis.extent()).product::<i64>() - shown;
        if hidden > 0 && !self.is_open(FOLD) {
            nodes.push(
                fold(FOLD, "fold-more", hidden).at(if rank > 1 { 0 } else { EDGE }, if rank > 1 { 0 } else { 20 }),
            );
        }
        let key = if self.keeps_tables() { "title-grid" } else { "title-block-grid" };
        let name = if rank > 3 {
            self.element_name(subject, &subscripts[..rank - 3]).replace(']', ", …]")
        } else {
            subject.name.into()
        };
        Region::new(
            message(key, &[("name", &clip(&name, 16)), ("shape", &clip(&self.shape(subject), 30))]),
            Layout::Grid,
            nodes,
        )
    }

    /// An index with its entry in the table. Only one copy of an entry can have the entry's id.
    fn edge(
        &self,
        subject: &Subject,
        (k, index): (usize, i64),
        places: [(usize, usize); EDGE],
        is_first: bool,
        nodes: &mut Vec<Node>,
    ) {
        let [address, history, mut name] = places.map(|(row, column)| label(0, row, column, String::new()));
        name.slots[0].text = clip(&self.code.types.spell(subject.indices[k], index), 8).into();
        let is_used = match self.did {
            Some(Did::Subscript { axis, index: used }) => axis == subject.table.axis(k) && used == index,
            Some(Did::Element(_)) => subject.subscripts.get(k) == Some(&index),
            _ => self.m.is_misdirected && subject.subscripts.get(k) == Some(&index),
        };
        nodes.push(if is_used { name.tone(Tone::Read) } else { name });
        let (Some(entry), Some(at)) = (self.entry(subject, k, index), subject.axes[k].entry_at(index)) else {
            if self.keeps_tables() && self.code.types.can_extend(subject.indices[k]) {
                nodes.extend([address, history]);
            }
            return;
        };
        let is_chosen = self.chosen(subject).is_some_and(|chosen| chosen.history == entry.history);
        let tone = match self.did {
            _ if self.is_new(entry) => Tone::Write,
            Some(Did::Element(_)) if is_chosen => Tone::Good,
            Some(Did::Stop) if is_used && is_chosen => Tone::Fault,
            _ if is_used => Tone::Read,
            _ => Tone::Plain,
        };
        let (number, place) = (entry.history.to_string(), spell(entry.address));
        for (blank, word, text) in [(history, at, format!("h{number}")), (address, at + 1, place.clone())] {
            let hint = message("hint-entry", &[("at", &word.to_string()), ("history", &number), ("address", &place)]);
            let tile =
                node(if is_first { id('w', word as i64) } else { blank.id }, Shape::Tile, text).place(blank.place);
            nodes.push(tile.hue(hue(entry.history)).tone(tone).hint(hint).kin(vec![id('b', entry.address)]));
        }
    }

    pub(super) fn is_new(&self, entry: Entry) -> bool {
        self.did == Some(Did::Extend { dimension: entry.dimension, index: entry.index })
    }

    fn element(&self, subject: &Subject, subscripts: &[i64]) -> Node {
        let (address, owner) = (self.m.locate(subject.table, subscripts), self.owner(subject, subscripts));
        let history = if self.keeps_tables() {
            owner.map_or(0, |owner| owner.history)
        } else {
            self.m.stack[subject.table.at + COUNTER]
        };
        let tone = match self.did {
            Some(Did::Move(_) | Did::Copy) => Tone::Write,
            _ if owner.is_some_and(|owner| self.is_new(owner)) => Tone::Write,
            _ if self.m.is_misdirected && subscripts == subject.subscripts => Tone::Fault,
            _ => Tone::Plain,
        };
        let tile = self.tile('e', subject.element, address, &self.element_name(subject, subscripts)).hue(hue(history));
        if tone == Tone::Plain { tile } else { tile.tone(tone) }
    }

    /// An element, in a grid (`e`) or in memory (`w`). One that is still blank recedes.
    #[inline(never)]
    pub(super) fn tile(&self, space: char, ty: crate::compile::types::Ty, address: i64, name: &str) -> Node {
        let size = self.code.types[ty].size;
        let tone = match self.tone_at(address, size) {
            Tone::Plain if (0..size.min(16)).all(|at| self.m.peek(address + at) == 0) => Tone::Muted,
            tone => tone,
        };
        let hint = message(
            "hint-element",
            &[("name", name), ("address", &spell(address)), ("value", &self.value(ty, address, 48))],
        );
        let twin = id(if space == 'e' { 'w' } else { 'e' }, address);
        node(id(space, address), Shape::Tile, self.brief(ty, address)).tone(tone).hint(hint).kin(vec![twin])
    }
}
