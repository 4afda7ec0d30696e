//! Mark and sweep, for cells, closures and history. It changes no list that the program can still read.

use super::heap::{Heap, Origin};
use super::marks::{Marks, mark};
use super::prune::prune;
use super::value::{Cell, Value, Version};

/// Refills a free list, so that the lowest address comes off first.
fn refill(free: &mut Vec<u32>, length: usize, is_free: impl Fn(usize) -> bool) {
    free.clear();
    free.extend((0..length as u32).rev().filter(|index| is_free(*index as usize)));
}

impl Marks {
    pub fn is_live(&self, cell: Cell) -> bool {
        self.walkers.get(cell.index()).is_some_and(|walker| *walker != Version::NONE)
    }
}

impl Heap {
    pub fn collect(&mut self, roots: [&[Value]; 2]) {
        let marks = mark(self, roots);
        refill(&mut self.free_records, self.records.len(), |index| !marks.records[index]);
        refill(&mut self.free_cells, self.cars.len(), |index| marks.walkers[index] == Version::NONE);
        for cell in &self.free_cells {
            self.origins[*cell as usize] = Origin::Free;
        }

        let roots = prune(&mut self.trees, &marks);
        let true_roots = self.is_checked.then(|| prune(&mut self.truth, &marks));
        for (index, about) in self.versions.iter_mut().enumerate() {
            // A family is one grafted tree, so its root can lead it. A node that only the ungrafted tree keeps is
            // held by no list, and its family does not matter.
            let itself = Version(index as u32);
            about.leader = match &true_roots {
                Some(true_roots) => {
                    true_roots[index].some().or(roots[index].some().map(|_| itself)).unwrap_or(Version::NONE)
                }
                None => roots[index],
            };
            about.rank = u8::from(about.leader == itself);
            if about.leader == Version::NONE || !marks.is_live(about.first) || !marks.is_live(about.last) {
                about.first = Cell::NONE;
            }
        }
        refill(&mut self.free_versions, self.versions.len(), |index| self.versions[index].leader == Version::NONE);
    }
}
