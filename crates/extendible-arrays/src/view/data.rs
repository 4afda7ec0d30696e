//! The areas of the picture that hold the program's data: its arrays and its records.

use super::Stage;
use super::arrays::Array;
use super::leaves::Leaves;
use super::window::Window;
use crate::compile::types::Ty;
use crate::machine::Frame;
use crate::machine::heap::spell;
use cellstep_machine::{Message, Order};
use cellstep_scene::{Area, Arrangement, Diagram, Levels, Role, Text, Thing};

/// An array with more elements than this shares the tiles on offer with the other large ones.
const SMALL_ARRAY: i64 = 100;
/// Once this many things are on offer, a further array is only a title and a count.
const MOST_THINGS: usize = 900;
/// The most large arrays within records that get a table.
const MOST_HEAP_ARRAYS: usize = 12;

impl Stage<'_> {
    /// None for a program with only simple variables.
    pub(super) fn data(&self, frames: &[Frame], diagram: &mut Diagram) -> Vec<Area> {
        let mut arrays = self.arrays(frames);
        arrays.extend(self.heap_arrays());
        let (mut things, windows) = self.tables(&arrays, diagram);
        let tiles = arrays.iter().map(Array::tiles).fold(0, u64::saturating_add);
        let records = self.records(&self.records, diagram);
        let (types, uses_new, variables) = (&self.code.types, self.code.uses_new, self.m.heap.variables);
        let has_arrays = !self.code.arrays.is_empty() || (0..types.0.len() as u32).any(|ty| types.is_grid(Ty(ty)));
        let area = |title, arrangement, things| Area::new(Message::new(title), Role::Data, arrangement, things);

        let mut areas = Vec::new();
        let has_memory = self.lens.levels() != Levels::Program;
        if uses_new && has_memory && self.lens.by_address() {
            areas.extend(
                has_arrays.then(|| area("title-arrays", Arrangement::Shape, things).or_say(Message::new("no-arrays"))),
            );
            let heap = area("title-heap", Arrangement::Row, self.by_address(records)).of(variables);
            areas.push(heap.or_say(Message::new("no-records")).with_pointers().under());
        } else if uses_new {
            things.extend(records);
            let both = area(if has_arrays { "title-data" } else { "title-heap" }, Arrangement::Shape, things);
            areas.push(both.of(tiles + variables).or_say(Message::new("no-records")).with_pointers());
        } else if has_arrays {
            // The tables have titles, and an extendible array has no height to spare for another.
            let mut arrays = area("title-arrays", Arrangement::Shape, things).or_say(Message::new("no-arrays"));
            if !self.code.arrays.is_empty() && !arrays.things.is_empty() {
                arrays.title = Text::Empty;
            }
            areas.push(arrays);
        }
        if has_memory && !self.code.arrays.is_empty() {
            let extendible = arrays.iter().zip(&windows).filter(|(array, _)| array.extendible.is_some());
            let extendible: Vec<_> = extendible.map(|(array, windows)| (array, &windows[..])).collect();
            areas.push(self.memory(&extendible, &self.records));
        }
        diagram.has_addresses = uses_new && has_memory;
        areas
    }

    /// Each array with its members, and the windows of each.
    fn tables(&self, arrays: &[Array], diagram: &mut Diagram) -> (Vec<Thing>, Vec<Vec<Window>>) {
        let large =
            arrays.iter().filter(|it| it.elements() > SMALL_ARRAY).count() + usize::from(!self.code.arrays.is_empty());
        let share = (self.lens.budget(10_000).min(15_000) / large.max(1)).isqrt() as i64;
        let mut tables: Vec<_> = arrays.iter().map(|array| (vec![self.table(array)], Vec::new())).collect();
        let mut order: Vec<usize> = (0..arrays.len()).collect();
        let is_used = |array: &Array| self.used_address().is_some_and(|at| array.within(at).is_some());
        order.order_by_key(|at| (!arrays[*at].is_in_scope, arrays[*at].elements()));
        let mut offered = 0;
        for at in order {
            let (array, indices) = (&arrays[at], self.indices(&arrays[at]));
            let windows = self.windows(array, &indices, if array.elements() > SMALL_ARRAY { share } else { 100 });
            if offered < MOST_THINGS || is_used(array) {
                tables[at].0.extend(self.members(array, &windows, &indices, diagram));
            }
            (offered, tables[at].1) = (offered + tables[at].0.len(), windows);
        }
        let (things, windows): (Vec<_>, _) = tables.into_iter().unzip();
        (things.concat(), windows)
    }

    /// The arrays within records that are too large to be written in them.
    fn heap_arrays(&self) -> Vec<Array<'_>> {
        let mut arrays = Vec::new();
        for record in self.records.iter().filter(|it| self.code.types[it.ty].size > 10).take(MOST_HEAP_ARRAYS) {
            for leaf in Leaves::of(&self.code.types, record.ty).list.iter().filter(|leaf| self.has_table(leaf)) {
                let name = format!("{}^{}", spell(record.address), leaf.path);
                self.add_arrays(&name, leaf.ty, record.address + leaf.offset, 1, &mut arrays);
            }
        }
        arrays
    }
}
