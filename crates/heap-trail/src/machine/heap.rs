//! Allocation.
//!
//! The free list is a list of runs of free words. A cell comes off the front of the current run, and after the last
//! run comes the open end of the heap. A global stack is the same with no runs.

use super::marks::Marks;
use super::notes::HeapNotes;
use crate::term::{Address, Tag, Word};
use cellstep_machine::Store;

/// The words from the first address up to the second.
pub type Run = (u32, u32);

#[derive(Clone, Default)]
pub struct Heap {
    pub words: Vec<Word>,
    /// H, the next free word.
    top: Address,
    limit: Address,
    run_start: Address,
    /// The runs still to use, the next one last.
    pub free_list: Vec<Run>,
    /// Where the open end starts, until allocation reaches it.
    open_end: Option<Address>,
    /// How many words there are room for before a collection. The rest is a reserve, to last until the next call.
    pub capacity: usize,
    pub is_full: bool,
    /// On a global stack, backtracking frees nothing below this.
    pub frozen: Address,
    pub marks: Marks,
    pub notes: HeapNotes,
    /// Runs used up since generations last overflowed. Past a bound, one run of the whole heap stands for them.
    young: Vec<Run>,
    young_from: Address,
    /// Words in use outside the current run.
    used: usize,
    /// Words pushed elsewhere that only a collection can win back.
    outside: usize,
    freed: u64,
    peak: usize,
}

const EVERYTHING: Run = (0, u32::MAX);

impl Heap {
    pub fn new(capacity: usize) -> Self {
        Self { capacity, ..Self::default() }
    }

    pub fn stores(&mut self) -> [&mut dyn Store; 6] {
        [
            &mut self.words,
            &mut self.free_list,
            &mut self.young,
            &mut self.marks.0,
            &mut self.notes.owners,
            &mut self.notes.recent,
        ]
    }

    /// Takes `size` words that the caller will fill.
    #[inline(always)]
    pub fn take(&mut self, size: usize) -> Address {
        if self.top + size > self.limit {
            self.refill(size);
        }
        self.top += size;
        self.top - size
    }

    /// Takes a cell, and notes it for the view if `draws`.
    #[inline(always)]
    pub fn cell(&mut self, tag: Tag, size: usize, draws: bool) -> Address {
        let cell = self.take(size);
        if draws {
            self.words[cell..cell + size].fill(Word::BLANK);
            self.notes.add(tag, cell, size);
        }
        cell
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self, size: usize) {
        while let Some(open_end) = self.open_end {
            let (start, end) =
                self.free_list.pop().map_or((open_end, open_end), |(start, end)| (start as usize, end as usize));
            self.open_end = self.open_end.filter(|_| start < open_end);
            self.enter(start, end);
            if start + size <= end {
                return;
            }
        }
        let end = self.top + size;
        self.is_full |= end > self.capacity;
        if end > self.words.len() {
            let length = end + 64 + end / 16;
            self.words.reserve_exact(length - self.words.len());
            self.words.resize(length, Word::NIL);
        }
        if self.notes.is_kept {
            self.notes.owners.resize(self.words.len(), 0);
        }
        self.limit = if self.is_full { self.words.len() } else { self.words.len().min(self.capacity) };
    }

    fn enter(&mut self, start: Address, end: Address) {
        if self.young.first() != Some(&EVERYTHING) && self.young_from < self.top {
            self.young.push((self.young_from as u32, self.top as u32));
            if self.young.len() > 64 + self.words.len() / 64 {
                self.young = vec![EVERYTHING];
            }
        }
        self.used = self.in_use();
        (self.top, self.run_start, self.young_from, self.limit) = (start, start, start, end);
    }

    /// Starts again after a collection that left `live` words, all below `open_end`.
    pub fn restart(&mut self, live: usize, open_end: Address) {
        self.peak = self.peak();
        self.freed += (self.in_use() - live) as u64;
        self.enter(0, 0);
        (self.used, self.open_end, self.is_full, self.outside) = (live, Some(open_end), false, 0);
    }

    /// Pops a global stack.
    #[inline(always)]
    pub fn release(&mut self, top: Address) {
        self.peak = self.peak();
        self.freed += (self.top - top) as u64;
        self.top = top;
    }

    /// After a global stack has been compacted to `live` words.
    pub fn restack(&mut self, live: usize) {
        self.release(live);
        (self.limit, self.is_full, self.outside) = (live, false, 0);
    }

    pub fn has_outside(&self) -> bool {
        self.outside > 0
    }

    pub fn count_outside(&mut self, words: usize) {
        self.outside += words;
        self.is_full |= self.outside > self.capacity;
    }

    /// Visits at least every word allocated since this was last called.
    pub fn each_young_word(&mut self, visit: fn(&mut Word)) {
        self.young.push((self.young_from as u32, self.top as u32));
        self.young_from = self.top;
        for (start, end) in self.young.drain(..) {
            let end = self.words.len().min(end as usize);
            self.words[start as usize..end].iter_mut().for_each(visit);
        }
    }

    #[inline(always)]
    pub fn top(&self) -> Address {
        self.top
    }

    /// Words allocated and not yet freed, garbage included.
    #[inline(always)]
    pub fn in_use(&self) -> usize {
        self.used + self.top - self.run_start
    }

    #[inline(always)]
    pub fn peak(&self) -> usize {
        self.peak.max(self.in_use())
    }

    pub fn allocated(&self) -> u64 {
        self.freed + self.in_use() as u64
    }
}
