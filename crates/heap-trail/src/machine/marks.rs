//! Marking: a bit for each word that can be reached.

use crate::term::{Address, Tag, Word};

#[derive(Clone, Default)]
pub struct Marks(pub Vec<u64>);

impl Marks {
    pub fn clear(&mut self, words: usize) {
        self.0.clear();
        self.0.resize(words / 64 + 1, 0);
    }

    #[inline(always)]
    pub fn has(&self, at: Address) -> bool {
        self.0.get(at / 64).is_some_and(|bits| bits >> (at % 64) & 1 == 1)
    }

    /// Returns whether the mark is new.
    #[inline(always)]
    pub fn set(&mut self, at: Address) -> bool {
        let is_new = !self.has(at);
        self.0[at / 64] |= 1 << (at % 64);
        is_new
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|bits| bits.count_ones() as usize).sum()
    }

    /// Marks what one pointer points at, and adds the pointers found there to `pending`. A reference keeps only
    /// its one slot alive. Returns whether anything was new.
    #[inline]
    pub fn visit(&mut self, words: &[Word], pointer: Word, pending: &mut Vec<Word>) -> bool {
        let start = pointer.address();
        let size = match pointer.tag() {
            Tag::Ref => 1,
            Tag::List | Tag::Boxed => 2,
            Tag::Structure if !self.has(start) && words[start].tag() == Tag::Functor => 1 + words[start].arity(),
            _ => 0,
        };
        let mut is_new = false;
        for at in (start..start + size).rev().filter(|at| self.set(*at)) {
            is_new = true;
            if words[at].is_pointer() {
                pending.push(words[at]);
            }
        }
        is_new
    }

    /// The first address from `from` whose mark is `wanted`.
    #[inline(always)]
    pub fn next(&self, from: Address, wanted: bool) -> Option<Address> {
        let (flip, mut index) = (if wanted { 0 } else { u64::MAX }, from / 64);
        let mut hits = (self.0.get(index)? ^ flip) & u64::MAX << (from % 64);
        while hits == 0 {
            index += 1;
            hits = self.0.get(index)? ^ flip;
        }
        Some(index * 64 + hits.trailing_zeros() as usize)
    }

    /// A function from an address to the number of marks below it.
    pub fn ranks(&self) -> impl Fn(Address) -> Address {
        let sums = self.0.iter().scan(0, |sum, bits| Some(std::mem::replace(sum, *sum + bits.count_ones())));
        let sums: Vec<u32> = sums.collect();
        move |at| (sums[at / 64] + (self.0[at / 64] & ((1 << (at % 64)) - 1)).count_ones()) as Address
    }
}
