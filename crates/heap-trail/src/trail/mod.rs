//! The technique: which bindings go on the trail.
//!
//! A binding needs undoing only if its slot is older than the newest choice point. Each strategy is a way to tell.

pub mod entry;
pub mod generation;
mod naive;
pub mod oracle;
pub mod overflow;
mod wam;

use crate::machine::step::Step;
use crate::machine::{Attempt, Prolog};
use crate::term::{Address, Generation, Tag, Word};
use cellstep_machine::Observer;
use entry::Entry;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Gen2,
    Wam,
    Naive,
    Gen1,
    Gen2Printed,
    Gen2Address,
    Concurrent,
}

impl Strategy {
    pub const NAMES: [&str; 7] = ["gen2", "wam", "naive", "gen1", "gen2-printed", "gen2-address", "concurrent"];
    const ALL: [Self; 7] =
        [Self::Gen2, Self::Wam, Self::Naive, Self::Gen1, Self::Gen2Printed, Self::Gen2Address, Self::Concurrent];

    pub fn named(name: &str) -> Self {
        Self::ALL.into_iter().find(|strategy| strategy.name() == name).unwrap_or(Self::Gen2)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    #[inline(always)]
    pub fn has_generations(self) -> bool {
        !matches!(self, Self::Wam | Self::Naive)
    }

    #[inline(always)]
    pub fn is_flawed(self) -> bool {
        matches!(self, Self::Gen1 | Self::Gen2Printed)
    }

    /// Whether a trail entry holds the slot's generation as well as its address.
    #[inline(always)]
    pub fn saves_generation(self) -> bool {
        self.has_generations() && self != Self::Gen2Address
    }
}

impl Prolog {
    /// The paper's TRAIL. A slot of generation 0 is trailed under every strategy.
    #[inline(always)]
    fn must_trail(&self, slot: Address, unbound: Word) -> bool {
        match self.strategy {
            Strategy::Wam => self.is_below_hb(slot) || unbound.generation() == Generation(0),
            Strategy::Naive => !self.is_from_this_clause(unbound) || unbound.generation() == Generation(0),
            Strategy::Concurrent => self.is_of_another_generation(unbound.generation()),
            _ => self.is_of_an_older_generation(unbound.generation()),
        }
    }

    /// Binds an unbound slot, and trails it if the strategy says so.
    #[inline(always)]
    pub(crate) fn bind<O: Observer<Self> + ?Sized>(&mut self, slot: Address, value: Word, observer: &mut O) -> Attempt {
        let was = std::mem::replace(&mut self.heap.words[slot], value);
        let is_trailed = self.must_trail(slot, was);
        self.counts.bindings += 1;
        if !is_trailed && self.strategy.is_flawed() && self.is_truly_older(was) {
            return Err(self.lose_undo(slot, was));
        }
        observer.step(self, Step::Bind { slot: slot as u32, was, is_trailed });
        if is_trailed {
            self.push_entry(Entry::new(slot, was, self.strategy.saves_generation()), was);
            observer.step(self, Step::Trail { slot: slot as u32, was });
        }
        Ok(())
    }

    /// Overwrites a slot in a way that backtracking undoes. A bound slot has no generation, so it is always trailed.
    pub(crate) fn overwrite(&mut self, slot: Address, value: Word, observer: &mut dyn Observer<Self>) -> Attempt {
        let was = self.heap.words[slot];
        if was.tag() == Tag::Unbound {
            return self.bind(slot, value, observer);
        }
        self.heap.words[slot] = value;
        self.push_entry(Entry::new(slot, was, true), was);
        self.heap.count_outside(2);
        observer.step(self, Step::Overwrite { slot: slot as u32, is_trailed: true });
        Ok(())
    }

    #[inline(always)]
    fn push_entry(&mut self, entry: Entry, was: Word) {
        if entry.has_old_word() {
            self.process.trail.extend_from_slice(&[was, entry.0]);
        } else {
            self.process.trail.push(entry.0);
        }
        self.counts.trail_pushes += 1;
        self.counts.trail_words += 1 + u64::from(entry.has_old_word());
    }

    /// The paper's UNDO, of every entry above `height`.
    #[inline(always)]
    pub(crate) fn undo_to<O: Observer<Self> + ?Sized>(&mut self, height: usize, observer: &mut O) {
        if self.process.trail.len() > height {
            self.note_trail_peak();
        }
        while self.process.trail.len() > height {
            let entry = Entry(self.process.trail.pop().unwrap_or_default());
            self.heap.words[entry.slot()] = match entry.has_old_word() {
                true => self.process.trail.pop().unwrap_or_default(),
                false => entry.unbound(self.strategy == Strategy::Gen2Address),
            };
            observer.step(self, Step::Undo { slot: entry.slot() as u32 });
        }
    }

    /// Call before the trail shrinks.
    #[inline(always)]
    pub(crate) fn note_trail_peak(&mut self) {
        self.counts.peak_trail_words = self.counts.peak_trail_words.max(self.process.trail.len() as u64);
    }
}
