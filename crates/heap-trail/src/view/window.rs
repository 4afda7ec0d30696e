//! Which cells to draw. A small heap is drawn whole, and a large one round the action.

use super::Stage;
use crate::machine::step::Step;
use crate::term::{Address, Word};
use crate::trail::Strategy;
use crate::trail::entry::entries;
use std::collections::VecDeque;

/// The room on the stage, in slots. Each cell takes one more for the gap after it.
const ROOM: usize = 33;
pub const WIDEST: usize = 8;

impl Stage<'_> {
    /// The top of what is drawn. A global stack that has just been popped still shows what it lost.
    pub(super) fn extent(&self) -> Address {
        match self.step {
            _ if self.m.strategy != Strategy::Wam => self.m.heap.notes.owners.len(),
            Some(Step::Release { old_top } | Step::Dangling { old_top, .. }) => old_top as usize,
            _ => self.m.heap.top(),
        }
    }

    /// Pointers to the cells, in order of address.
    pub(super) fn window(&self) -> Vec<Word> {
        let (m, extent) = (self.m, self.extent());
        let pointers = |words: &mut dyn Iterator<Item = Word>| {
            words.filter(|word| word.is_pointer()).map(Word::address).collect::<Vec<_>>()
        };
        let pinned = self.lens.pinned.iter().take(24).filter(|id| id.space == 'h').map(|id| id.index as usize);
        let touched = self
            .touched
            .iter()
            .filter(|(_, anchor)| anchor.id.space == 'h')
            .take(4)
            .map(|(_, anchor)| anchor.id.index as usize);
        let mut queue: VecDeque<Address> = pinned.chain(touched).collect();
        let essential = queue.len();
        queue.extend(pointers(&mut self.registers.iter().flatten().take(8).map(|register| m.x[*register])));
        queue.extend(entries(&m.process.trail).take(2).map(|(_, entry, _)| entry.slot()));
        queue.extend(pointers(&mut self.globals().map(|index| m.globals.entries[index].value)));
        queue.extend(pointers(
            &mut m.frames().take(2).flat_map(|(frame, at)| m.variables_of(frame, at)).map(|(_, value)| value),
        ));
        let recent = m.heap.notes.recent.iter().rev().take(32).map(|cell| *cell as usize);
        let mut others = recent.chain((0..m.heap.top().min(extent)).rev().take(256)).chain(0..extent.min(256));

        let (mut cells, mut room) = (Vec::new(), ROOM + 6 * self.opened('H').0);
        for turn in 0.. {
            let Some(at) = queue.pop_front().or_else(|| others.next()) else { break };
            let Some(cell) = m.heap.notes.owner(at).filter(|cell| at < extent && !cells.contains(cell)) else {
                continue;
            };
            let size = m.size_of(cell).min(WIDEST);
            if size < room || turn < essential {
                room = room.saturating_sub(size + 1);
                cells.push(cell);
                queue.extend(pointers(&mut m.heap.words[cell.address()..].iter().take(size).copied()));
            }
        }
        cells.sort_by_key(|cell| cell.address());
        cells
    }

    /// The cells outside the heap to draw: the pinned, the touched and the latest.
    pub(super) fn globals(&self) -> impl Iterator<Item = usize> {
        let count = self.m.globals.entries.len();
        let ids =
            self.lens.pinned.iter().take(24).copied().chain(self.touched.iter().take(1).map(|(_, anchor)| anchor.id));
        let mut indices: Vec<usize> = ids
            .filter(|id| id.space == 'g')
            .map(|id| id.index as usize)
            .chain(count.saturating_sub(2)..count)
            .collect();
        indices.sort_unstable();
        indices.dedup();
        indices.into_iter().filter(move |index| *index < count)
    }
}
