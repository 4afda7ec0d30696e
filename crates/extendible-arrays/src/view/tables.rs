//! An array as a table, with its index variables on its headings.
//!
//! The last dimension runs across, and a record has a column to a field. The other dimensions run down.

use super::arrays::{Array, Dimension};
use super::indices::Index;
use super::leaves::ABSENT;
use super::touches::id;
use super::window::Window;
use super::{Stage, equalise, label};
use crate::arrays::table::advance;
use crate::compile::types::Form;
use crate::machine::heap::spell;
use crate::syntax::message;
use cellstep_machine::Id;
use cellstep_scene::{Diagram, Group, Node, Place, Pointer, Shape, Table, Text, Thing, Tone, Way};

/// Added to the rank of an array that is out of scope, and of the room that is kept for growth.
const OUT_OF_SCOPE: u32 = 10_000;
const UNALLOCATED: u32 = 100_000;
const LONGEST_INDEX_NAME: usize = 12;

/// A row or a column: its number, and the indices that it stands for.
struct Line {
    number: usize,
    indices: Vec<i64>,
}

/// Each combination of the windows' indices, `width` numbers apart, and one more where they are not consecutive.
fn lines(windows: &[Window], first: usize, width: usize) -> Vec<Line> {
    let bounds: Vec<_> = windows.iter().map(|window| (0, window.indices.len() as i64 - 1)).collect();
    let (mut at, mut lines) = (vec![0; windows.len()], Vec::<Line>::new());
    loop {
        let indices: Vec<i64> = windows.iter().zip(&at).map(|(window, at)| window.indices[*at as usize]).collect();
        let number = lines.last().map_or(first, |before| {
            let is_next = before.indices.last().map(|it| it + 1) == indices.last().copied();
            before.number + width + usize::from(!is_next || width > 1)
        });
        lines.push(Line { number, indices });
        if !advance(&mut at, &bounds) {
            return lines;
        }
    }
}

impl Stage<'_> {
    /// Whether an array of one dimension has a row to an element, because that has fields or points at something.
    pub(super) fn is_vertical(&self, array: &Array) -> bool {
        let is_pointer = matches!(self.code.types[array.element].form, Form::Pointer(_));
        array.dimensions.len() == 1 && (is_pointer || array.has_fields())
    }

    /// The table with nothing in it yet.
    pub(super) fn table(&self, array: &Array) -> Thing {
        let name =
            array.extendible.as_ref().map_or(array.name.clone(), |it| format!("{} [{}]", it.name, self.shape(it)));
        let title: Text = match array.aliases.is_empty() {
            true => name.into(),
            false => cellstep_machine::Message::new("array-as")
                .code("name", name)
                .code("aliases", array.aliases.join(", "))
                .into(),
        };
        let hint = message("hint-array", &[("name", &array.name), ("address", &spell(array.start))]);
        let (head_rows, head_columns) = self.heads(array);
        let longest = self.longest_index_name(array).min(LONGEST_INDEX_NAME);
        let room = if longest > 0 { (longest + 2) * self.down(array).max(1) } else { 0 };
        let table = Table::new(head_rows, head_columns, array.tiles()).pointer_room(room.saturating_sub(2));
        let node = Node::new(array.id, Shape::Note).slot(title).hint(hint);
        Thing::from(node).group(Group::Table(table)).rank(OUT_OF_SCOPE * u32::from(!array.is_in_scope))
    }

    /// How many of the dimensions run down.
    fn down(&self, array: &Array) -> usize {
        array.dimensions.len() - usize::from(!self.is_vertical(array))
    }

    /// The rows and the columns that the headings take.
    fn heads(&self, array: &Array) -> (usize, usize) {
        let depth = |dimensions: &[Dimension]| dimensions.iter().map(|it| self.edge_depth(array, it)).sum::<usize>();
        let (down, across) = array.dimensions.split_at(self.down(array));
        (depth(across) + usize::from(array.has_fields()), depth(down))
    }

    /// The headings and elements on offer.
    pub(super) fn members(
        &self,
        array: &Array,
        windows: &[Window],
        indices: &[Index],
        diagram: &mut Diagram,
    ) -> Vec<Thing> {
        let ((top, left), down, leaves) = (self.heads(array), self.down(array), &array.leaves.list);
        let (rows, columns) = (lines(&windows[..down], top, 1), lines(&windows[down..], left, leaves.len()));
        let mut things = self.headings(array, (&rows, &columns), indices, diagram);
        let first = things.len();
        for (row, column) in rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column))) {
            let subscripts = [&row.indices[..], &column.indices].concat();
            let ranks = windows.iter().zip(&subscripts).map(|(window, index)| window.rank(*index));
            let rank = ranks.max().unwrap_or(0) + OUT_OF_SCOPE * u32::from(!array.is_in_scope);
            let outside =
                array.dimensions.iter().zip(&subscripts).map(|(it, at)| (it.low - at).max(at - it.high)).max();
            let mut end = 0;
            for (field, leaf) in leaves.iter().enumerate() {
                let spare = label(&[&[array.start, -1, field as i64], &subscripts[..]].concat(), "");
                let thing = match outside {
                    Some(far @ 1..) => Thing::from(spare.tone(Tone::Ghost)).count(0).rank(UNALLOCATED + far as u32),
                    _ if !self.is_present(leaf, self.locate(array, &subscripts)) => {
                        let blank = Node { slots: vec![ABSENT.into()], ..spare };
                        Thing::from(self.colour(array, &subscripts, blank)).rank(rank)
                    }
                    _ => {
                        let address = self.locate(array, &subscripts) + leaf.offset;
                        let name = array.element_name(&self.code.types, &subscripts) + &leaf.path;
                        let mut tile = self.colour(array, &subscripts, self.tile('e', leaf.ty, address, &name));
                        // Variants overlay each other, and only one tile can have the id of an address.
                        tile.id = if leaf.offset >= end { tile.id } else { spare.id };
                        end = end.max(leaf.offset + 1);
                        self.follow_pointer(&mut tile, 0, (leaf.ty, address), Some(Way::Next), diagram);
                        Thing::from(tile).rank(rank)
                    }
                };
                things.push(thing.within(array.id));
                let last = things.len() - 1;
                things[last].node.place = Place::At { row: row.number, column: column.number + field };
            }
        }
        for (field, leaf) in leaves.iter().enumerate() {
            equalise(things[first..].iter_mut().skip(field).step_by(leaves.len()), self.least_room(leaf.ty));
        }
        things
    }

    fn headings(
        &self,
        array: &Array,
        (rows, columns): (&[Line], &[Line]),
        indices: &[Index],
        diagram: &mut Diagram,
    ) -> Vec<Thing> {
        let (down, mut nodes) = (self.down(array), Vec::new());
        // For each index that has a heading: its dimension, the indices of its line, and its outermost tile.
        let mut targets: Vec<(usize, &[i64], Id)> = Vec::new();
        let outermost = |edge: &[(usize, Node)]| {
            edge.iter().find(|(_, node)| node.hue.is_some()).or(edge.last()).map(|(_, node)| node.id)
        };
        // The first row of a slice has an outer heading too, and a pointer can reach only that.
        let mut row_starts: Vec<Option<Id>> = vec![None; rows.len()];
        for column in columns {
            if let Some(&index) = column.indices.first() {
                let edge = self.edge(array, (down, index), None);
                targets.extend(outermost(&edge).map(|id| (down, &column.indices[..], id)));
                nodes.extend(edge.into_iter().map(|(row, node)| node.at(row, column.number)));
            }
            for (field, leaf) in array.leaves.list.iter().enumerate().filter(|_| array.has_fields()) {
                let key = [&[array.start, -2, field as i64], &column.indices[..]].concat();
                nodes.push(label(&key, leaf.name()).at(self.heads(array).0 - 1, column.number + field));
            }
        }
        let mut left = 0;
        for (k, dimension) in array.dimensions[..down].iter().enumerate() {
            let mut headed = Vec::new();
            for (at, row) in rows.iter().enumerate() {
                if at == 0 || rows[at - 1].indices[..=k] != row.indices[..=k] {
                    let index = row.indices[k];
                    let edge = self.edge(array, (k, index), headed.contains(&index).then_some(&row.indices[..k]));
                    headed.push(index);
                    row_starts[at] = row_starts[at].or(outermost(&edge));
                    targets.extend(row_starts[at].map(|id| (k, &row.indices[..=k], id)));
                    nodes.extend(edge.into_iter().map(|(column, node)| node.at(row.number, left + column)));
                }
            }
            left += self.edge_depth(array, dimension);
        }
        for index in indices {
            // An inner dimension has a heading in each slice. The variable goes on that of the current slice.
            let is_current = |(k, at): (usize, &i64)| indices.iter().any(|it| (it.dimension, it.value) == (k, *at));
            let own = targets.iter().filter(|(k, line, _)| *k == index.dimension && line.last() == Some(&index.value));
            let best = own.min_by_key(|(_, line, _)| line.iter().enumerate().filter(|it| !is_current(*it)).count());
            diagram.pointers.extend(best.map(|it| Pointer::new(index.name, it.2, self.tone_at(index.address, 1))));
        }
        nodes.into_iter().map(|node| Thing::from(node).count(0).within(array.id).rank(UNALLOCATED)).collect()
    }

    /// An element, in a grid (`e`) or in memory (`w`). One that is still blank recedes.
    #[inline(never)]
    pub(super) fn tile(&self, space: char, ty: crate::compile::types::Ty, address: i64, name: &str) -> Node {
        let size = self.code.types[ty].size;
        let tone = match self.tone_at(address, size) {
            Tone::Plain if (0..size.min(16)).all(|at| self.m.peek(address + at) == 0) => Tone::Muted,
            tone => tone,
        };
        let facts = [("name", name), ("address", &spell(address)), ("value", &self.value(ty, address, 48))];
        let twin = id(if space == 'e' { 'w' } else { 'e' }, address);
        let tile = Node::new(id(space, address), Shape::Tile).slot(self.brief(ty, address));
        tile.tone(tone).hint(message("hint-element", &facts)).kin(vec![twin])
    }
}
