//! Which cells are on offer. A small heap is offered whole, and a large one round the action.

use super::Stage;
use crate::machine::step::Step;
use crate::term::{Address, Word};
use crate::trail::Strategy;
use crate::trail::entry::entries;
use cellstep_machine::Order;
use litemap::LiteMap;
use std::collections::VecDeque;

const MOST_CELLS: usize = 150;
/// The slots of a cell that are drawn. The rest are counted.
pub const WIDEST: usize = 12;
/// How many cells outside the heap are offered.
const MOST_GLOBALS: usize = 24;

impl Stage<'_> {
    /// The top of what is drawn. A global stack that has just been popped still shows what it lost.
    pub(super) fn extent(&self) -> Address {
        match self.step {
            _ if self.m.strategy != Strategy::Wam => self.m.heap.notes.owners.len(),
            Some(Step::Release { old_top } | Step::Dangling { old_top, .. }) => old_top as usize,
            _ => self.m.heap.top(),
        }
    }

    /// The cell that starts at `at`, if there is one now.
    pub(super) fn cell_at(&self, at: Address) -> Option<Word> {
        self.m.heap.notes.owner(at).filter(|cell| cell.address() == at && at < self.extent())
    }

    /// What a port's goal and its callers, the registers, the globals and the newest environments point at, in that order.
    pub(super) fn roots(&self) -> Vec<Address> {
        let m = self.m;
        let registers = self.registers.iter().flatten().take(16).map(|register| m.x[*register]);
        let globals = self.globals().into_iter().map(|index| m.globals.entries[index].value);
        let variables = m.frames().take(8).flat_map(|(frame, at)| m.variables_of(frame, at)).map(|(_, value)| value);
        let mut roots = self.teller.filter(|_| self.is_at_port()).map_or(Vec::new(), |teller| teller.arguments());
        roots.extend(registers.chain(globals).chain(variables).filter(|word| word.is_pointer()).map(Word::address));
        roots
    }

    /// Pointers to the cells, by address.
    pub(super) fn cells_on_offer(&self) -> LiteMap<Address, Word> {
        let (m, extent, budget) = (self.m, self.extent(), self.lens.budget(MOST_CELLS));
        let ids = self.lens.wanted().chain(self.touched.iter().take(4).map(|(_, anchor)| anchor.id));
        let mut queue: VecDeque<Address> = ids.filter(|id| id.space == 'h').map(|id| id.index as usize).collect();
        queue.extend(self.roots());
        queue.extend(entries(&m.process.trail).take(4).map(|(_, entry, _)| entry.slot()));
        queue.extend((m.strategy == Strategy::Wam).then_some(m.hb));
        let recent = m.heap.notes.recent.iter().rev().take(32).map(|cell| *cell as usize);
        let newest = (0..m.heap.top().min(extent)).rev().take(4 * budget);
        let mut others = recent.chain(newest).chain(0..extent.min(16 * budget));

        let mut cells = LiteMap::new();
        while let Some(at) = queue.pop_front().or_else(|| others.next()).filter(|_| cells.len() < budget) {
            if let Some(cell) = m.heap.notes.owner(at).filter(|_| at < extent)
                && cells.insert(cell.address(), cell).is_none()
            {
                let words = m.heap.words[cell.address()..].iter().take(m.size_of(cell).min(WIDEST));
                queue.extend(words.filter(|word| word.is_pointer()).map(|word| word.address()));
            }
        }
        cells
    }

    /// The cells outside the heap on offer: the wanted, the touched and the latest.
    pub(super) fn globals(&self) -> Vec<usize> {
        let count = self.m.globals.entries.len();
        let ids = self.lens.wanted().chain(self.touched.iter().take(1).map(|(_, anchor)| anchor.id));
        let wanted = ids.filter(|id| id.space == 'g').map(|id| id.index as usize).filter(|index| *index < count);
        let mut indices: Vec<_> = wanted.chain(count.saturating_sub(self.lens.budget(MOST_GLOBALS))..count).collect();
        indices.order();
        indices.dedup();
        indices
    }
}
