//! The headings of an array. An extendible array has its tables there, and is coloured by partial array.

use super::arrays::{Array, Dimension};
use super::subject::hue;
use super::touches::id;
use super::{Stage, label};
use crate::arrays::table::{COUNTER, Entry};
use crate::machine::heap::spell;
use crate::machine::step::Did;
use crate::syntax::message;
use cellstep_scene::{Levels, Node, Shape, Slot, Tone};

/// The characters that an address in a table has room for, so that the grid stays still as the heap grows.
const ADDRESS_ROOM: usize = 3;

impl Stage<'_> {
    /// A dimension that can grow is headed by the address, the history and the index, and any other by the index.
    pub(super) fn edge_depth(&self, array: &Array, dimension: &Dimension) -> usize {
        let has_table = array.extendible.is_some()
            && self.keeps_tables()
            && self.lens.levels() != Levels::Program
            && self.code.types.can_extend(dimension.index);
        if has_table { 3 } else { 1 }
    }

    /// The heading of an index, from the outside in, each tile with its depth. If the index has a heading already,
    /// `slice` tells this one from it.
    pub(super) fn edge(&self, array: &Array, (k, index): (usize, i64), slice: Option<&[i64]>) -> Vec<(usize, Node)> {
        let (dimension, depth) = (&array.dimensions[k], self.edge_depth(array, &array.dimensions[k]));
        let blank =
            |at: i64, text: &str| label(&[&[array.start, k as i64, index, at], slice.unwrap_or(&[])].concat(), text);
        let name = blank(2, &self.code.types.spell(dimension.index, index));
        let Some(subject) = &array.extendible else { return vec![(0, name)] };
        let is_used = match self.did {
            Some(Did::Subscript { axis, index: used }) => axis == subject.table.axis(k) && used == index,
            Some(Did::Element(_)) => subject.subscripts.get(k) == Some(&index),
            _ => self.m.is_misdirected && subject.subscripts.get(k) == Some(&index),
        };
        let name = (depth - 1, if is_used { name.tone(Tone::Read) } else { name });
        if self.lens.levels() == Levels::Program {
            return vec![name];
        }
        let (Some(entry), Some(at)) = (self.entry(subject, k, index), subject.axes[k].entry_at(index)) else {
            // These keep the room of the entries to come.
            let gaps = (0..depth - 1).map(|at| (at, blank(at as i64, "")));
            return gaps.chain([name]).collect();
        };
        let is_chosen = self.chosen(subject).is_some_and(|chosen| chosen.history == entry.history);
        let tone = match self.did {
            _ if self.is_new(subject.table, entry) => Tone::Write,
            Some(Did::Element(_)) if is_chosen => Tone::Good,
            Some(Did::Stop) if is_used && is_chosen => Tone::Fault,
            _ if is_used => Tone::Read,
            _ => Tone::Plain,
        };
        let (number, place) = (entry.history.to_string(), spell(entry.address));
        let tile = |depth: usize, word: usize, text: String| {
            let hint = message("hint-entry", &[("at", &word.to_string()), ("history", &number), ("address", &place)]);
            let own = if slice.is_none() { id('w', word as i64) } else { blank(depth as i64, "").id };
            let tile = Node::new(own, Shape::Tile).slot(Slot::from(text).room(ADDRESS_ROOM));
            (depth, tile.hue(hue(entry.history)).tone(tone).hint(hint).kin(vec![id('b', entry.address)]))
        };
        vec![tile(0, at + 1, place.clone()), tile(1, at, format!("h{number}")), name]
    }

    pub(super) fn is_new(&self, table: crate::arrays::table::Table, entry: Entry) -> bool {
        table == self.m.focus.table && self.did == Some(Did::Extend { dimension: entry.dimension, index: entry.index })
    }

    /// Gives the tile of an element the colour of the block that holds it, and shows what a step did to that block.
    pub(super) fn colour(&self, array: &Array, subscripts: &[i64], tile: Node) -> Node {
        let Some(subject) = &array.extendible else { return tile.hue(0) };
        let owner = self.owner(subject, subscripts);
        let history = match self.keeps_tables() {
            true => owner.map_or(0, |owner| owner.history),
            false => self.m.stack[subject.table.at + COUNTER],
        };
        let tone = match self.did {
            Some(Did::Move(_) | Did::Copy) if subject.table == self.m.focus.table => Tone::Write,
            _ if owner.is_some_and(|owner| self.is_new(subject.table, owner)) => Tone::Write,
            _ if self.m.is_misdirected && subscripts == subject.subscripts => Tone::Fault,
            _ => tile.tone,
        };
        tile.hue(hue(history)).tone(tone)
    }
}
