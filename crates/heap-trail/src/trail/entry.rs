//! The format of the trail.

use crate::term::{Address, Generation, Word};

/// The top word of a trail entry: a slot's address, three flags and, in a one-word entry, the slot's serial number.
#[derive(Clone, Copy)]
pub struct Entry(pub Word);

/// The word that the slot held lies beneath this one.
const HAS_OLD_WORD: u64 = 1;
/// The slot was of generation 0.
const WAS_ANCIENT: u64 = 2;
/// An overflow has already reset this entry, and so all below it.
const IS_RESET: u64 = 4;

impl Entry {
    /// The top word of a two-word entry.
    #[inline(always)]
    pub fn over_old_word(slot: Address) -> Self {
        Self(Word(Word::reference(slot).0 | HAS_OLD_WORD))
    }

    /// A one-word entry for a slot that held the unbound word `was`.
    #[inline(always)]
    pub fn alone(slot: Address, was: Word) -> Self {
        let flags = WAS_ANCIENT * u64::from(was.generation().0 == 0);
        Self(Word(was.with_generation(Generation(slot as u32)).0 & !7 | flags))
    }

    #[inline(always)]
    pub fn slot(self) -> Address {
        self.0.generation().0 as Address
    }

    pub fn moved_to(self, slot: Address) -> Self {
        Self(Word(self.0.with_generation(Generation(slot as u32)).0 & !7 | self.0.0 & 7))
    }

    #[inline(always)]
    pub fn has_old_word(self) -> bool {
        self.0.0 & HAS_OLD_WORD != 0
    }

    /// What undoing a one-word entry leaves in its slot. Strategies with no generations use only 0 and 1.
    #[inline(always)]
    pub fn unbound(self, forgets_generation: bool) -> Word {
        self.0.with_generation(Generation(u32::from(!forgets_generation && self.0.0 & WAS_ANCIENT == 0)))
    }

    pub fn is_reset(self) -> bool {
        self.0.0 & IS_RESET != 0
    }

    pub fn reset(self) -> Self {
        Self(Word(self.0.0 | IS_RESET))
    }
}

/// The entries of `trail` from the top: where each starts, the entry, and its old word if it has one.
pub fn entries(trail: &[Word]) -> impl Iterator<Item = (usize, Entry, Option<Word>)> {
    let mut height = trail.len();
    std::iter::from_fn(move || {
        let entry = Entry(trail[height.checked_sub(1)?]);
        height -= 1 + usize::from(entry.has_old_word());
        Some((height, entry, entry.has_old_word().then(|| trail[height])))
    })
}
