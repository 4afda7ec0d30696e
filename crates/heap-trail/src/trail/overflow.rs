//! Running out of generation numbers (section 4.2).

use super::Strategy;
use super::entry::Entry;
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::term::{Generation, Tag, Word};
use cellstep_machine::Observer;

fn make_ancient(word: &mut Word) {
    if word.tag() == Tag::Unbound {
        *word = word.with_generation(Generation(0));
    }
}

impl Prolog {
    /// Makes every unbound slot, and every slot that undoing will unbind, generation 0, which is always trailed.
    ///
    /// All live choice points can then share one number: no slot is left that is younger than only some of them.
    /// With processes that number is 0, since two processes must never take each other's slots for their own.
    /// Whatever the last overflow reset is skipped, so frequent overflows cost no more than allocating did.
    #[cold]
    pub(crate) fn reset_generations<O: Observer<Self> + ?Sized>(&mut self, observer: &mut O) {
        let shared = Generation(u32::from(self.strategy != Strategy::Concurrent));
        self.heap.each_young_word(make_ancient);
        for process in self.waiting.iter_mut().chain([&mut self.process]) {
            for choice in process.choices.iter_mut().rev().take_while(|choice| choice.born.generation() > shared) {
                choice.born = choice.born.with_generation(shared);
            }
            let mut rest = &mut process.trail[..];
            while let Some((top, below)) = rest.split_last_mut().filter(|(top, _)| !Entry(**top).is_reset()) {
                *top = Entry(*top).reset().0;
                let start = below.len() - usize::from(Entry(*top).has_old_word());
                below[start..].iter_mut().for_each(make_ancient);
                rest = &mut below[..start];
            }
        }
        self.max_gnr = shared;
        self.set_gnr(shared);
        self.cut_choices.clear();
        self.counts.overflows += 1;
        observer.step(self, Step::Overflow);
    }
}
