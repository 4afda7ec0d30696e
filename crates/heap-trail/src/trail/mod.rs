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
    // Alike strategies are neighbours, so that each question below takes one comparison.
    Gen2,
    Concurrent,
    Gen1,
    Gen2Printed,
    Gen2Address,
    Wam,
    Naive,
}

impl Strategy {
    pub const NAMES: [&str; 7] = ["gen2", "wam", "naive", "gen1", "gen2-printed", "gen2-address", "concurrent"];
    const ALL: [Self; 7] =
        [Self::Gen2, Self::Wam, Self::Naive, Self::Gen1, Self::Gen2Printed, Self::Gen2Address, Self::Concurrent];

    pub fn named(name: &str) -> Self {
        Self::ALL[Self::NAMES.iter().position(|own| *own == name).unwrap_or(0)]
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[Self::ALL.iter().position(|strategy| *strategy == self).unwrap_or(0)]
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
    fn must_trail(&self, strategy: Strategy, slot: Address, unbound: Word) -> bool {
        match strategy {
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
        self.counts.bindings += 1;
        // The two rivals are tested in line, and the rest by a call.
        let is_trailed = match self.strategy {
            Strategy::Gen2 => self.must_trail(Strategy::Gen2, slot, was),
            Strategy::Wam => self.must_trail(Strategy::Wam, slot, was),
            _ => self.must_trail_checked(slot, was)?,
        };
        if is_trailed {
            observer.step(self, Step::Bind { slot: slot as u32, was, is_trailed: true });
            if self.strategy.saves_generation() {
                self.push_with_old_word(slot, was);
            } else {
                self.process.trail.push(Entry::alone(slot, was).0);
                self.counts.short_entries += 1;
            }
            observer.step(self, Step::Trail { slot: slot as u32, was });
        } else {
            observer.step(self, Step::Bind { slot: slot as u32, was, is_trailed: false });
        }
        Ok(())
    }

    /// Ends the run if a flawed strategy has come to the wrong answer.
    #[inline(never)]
    fn must_trail_checked(&mut self, slot: Address, was: Word) -> Attempt<bool> {
        let is_trailed = self.must_trail(self.strategy, slot, was);
        if !is_trailed && self.strategy.is_flawed() && self.is_truly_older(was) {
            return Err(self.lose_undo(slot, was));
        }
        Ok(is_trailed)
    }

    /// Overwrites a slot in a way that backtracking undoes. A bound slot has no generation, so it is always trailed.
    pub(crate) fn overwrite(&mut self, slot: Address, value: Word, observer: &mut dyn Observer<Self>) -> Attempt {
        let was = self.heap.words[slot];
        if was.tag() == Tag::Unbound {
            return self.bind(slot, value, observer);
        }
        self.heap.words[slot] = value;
        self.push_with_old_word(slot, was);
        self.heap.count_outside(2);
        observer.step(self, Step::Overwrite { slot: slot as u32, is_trailed: true });
        Ok(())
    }

    #[inline(always)]
    fn push_with_old_word(&mut self, slot: Address, was: Word) {
        self.process.trail.extend([was, Entry::over_old_word(slot).0]);
        self.counts.long_entries += 1;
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
