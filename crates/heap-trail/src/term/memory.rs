//! Reading terms out of a slice of words. Nothing here recurses, and cyclic terms are safe.

use super::{Address, Atom, Atoms, Number, Tag, Word};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::ops::Range;

/// Words in which terms live.
#[derive(Clone, Copy)]
pub struct Memory<'a>(pub &'a [Word]);

/// Tells a walk when it meets something again. Until the walk is longer than any unshared term, that costs a count.
pub struct Revisits {
    patience: usize,
    seen: Option<FxHashSet<(Word, Word)>>,
}

impl Revisits {
    #[inline]
    pub fn within(words: usize) -> Self {
        Self { patience: words, seen: None }
    }

    #[inline]
    pub fn is_new(&mut self, a: Word, b: Word) -> bool {
        self.patience = self.patience.saturating_sub(1);
        self.patience > 0 || self.remember(a, b)
    }

    #[cold]
    fn remember(&mut self, a: Word, b: Word) -> bool {
        self.seen.get_or_insert_default().insert((a, b))
    }
}

impl Memory<'_> {
    /// Follows references, to a value or to a reference to an unbound slot.
    #[inline(always)]
    pub fn deref(self, mut word: Word) -> Word {
        while word.has(Tag::Ref) {
            let next = self.0[word.address()];
            if next.has(Tag::Unbound) {
                break;
            }
            word = next;
        }
        word
    }

    /// Follows references from `slot`, to the slot that holds a value or is unbound, and gives it with its word.
    #[inline(always)]
    pub fn follow(self, mut slot: Address) -> (Address, Word) {
        loop {
            let word = self.0[slot];
            if !word.has(Tag::Ref) {
                return (slot, word);
            }
            slot = word.address();
        }
    }

    /// The term in `slot`, not dereferenced.
    #[inline(always)]
    pub fn read(self, slot: Address) -> Word {
        let word = self.0[slot];
        if word.has(Tag::Unbound) { Word::reference(slot) } else { word }
    }

    /// The dereferenced term in `slot`.
    #[inline(always)]
    pub fn at(self, slot: Address) -> Word {
        self.deref(Word::reference(slot))
    }

    /// The slots that hold a term's arguments.
    #[inline]
    pub fn slots(self, term: Word) -> Range<Address> {
        let at = term.address();
        match term.tag() {
            Tag::List => at..at + 2,
            Tag::Structure => at + 1..at + 1 + self.0[at].arity(),
            _ => 0..0,
        }
    }

    pub fn argument(self, term: Word, index: usize) -> Word {
        self.at(self.slots(term).start + index)
    }

    pub fn arguments(self, term: Word) -> Vec<Word> {
        self.slots(term).map(|slot| self.at(slot)).collect()
    }

    /// The functor of a callable term.
    #[inline]
    pub fn functor(self, term: Word) -> Option<Word> {
        match term.tag() {
            Tag::Structure => Some(self.0[term.address()]),
            Tag::List => Some(Word::functor(Atom::CONS, 2)),
            _ => term.is_atom().then(|| Word::functor(term.name(), 0)),
        }
    }

    /// The arguments of `term`, if it is `name` with `N` of them.
    pub fn parts<const N: usize>(self, term: Word, name: Atom) -> Option<[Word; N]> {
        (self.functor(term) == Some(Word::functor(name, N)))
            .then(|| std::array::from_fn(|index| self.argument(term, index)))
    }

    /// What first-argument indexing tells terms apart by. A variable has no key.
    #[inline]
    pub fn key(self, term: Word) -> Option<Word> {
        match term.tag() {
            Tag::Ref => None,
            Tag::Structure => Some(self.0[term.address()]),
            Tag::List | Tag::Boxed => Some(Word::pointer(term.tag(), 0)),
            _ => Some(term),
        }
    }

    pub fn number(self, term: Word) -> Option<Number> {
        match term.tag() {
            Tag::Int => Some(Number::Int(term.value())),
            Tag::Boxed => Some(Number::unboxed(self.0[term.address()], self.0[term.address() + 1])),
            _ => None,
        }
    }

    /// Visits a list's elements and returns its tail, which is still a list cell if the list is cyclic.
    pub fn each_element(self, mut list: Word, mut visit: impl FnMut(Word)) -> Word {
        for _ in 0..self.0.len() {
            if list.tag() != Tag::List {
                break;
            }
            visit(self.at(list.address()));
            list = self.at(list.address() + 1);
        }
        list
    }

    pub fn elements(self, list: Word) -> (Vec<Word>, Word) {
        let mut elements = Vec::new();
        let tail = self.each_element(list, |element| elements.push(element));
        (elements, tail)
    }

    /// Every occurrence of a variable, from the left.
    pub fn occurrences(self, term: Word) -> Vec<Word> {
        let (mut found, mut pending, mut revisits) = (Vec::new(), vec![term], Revisits::within(self.0.len()));
        while let Some(term) = pending.pop() {
            if term.is_variable() {
                found.push(term);
            } else if term.is_compound() && revisits.is_new(term, term) {
                pending.extend(self.slots(term).rev().map(|slot| self.at(slot)));
            }
        }
        found
    }

    pub fn is_cyclic(self, term: Word) -> bool {
        let mut is_open = FxHashMap::default();
        let mut pending = vec![(term, true)];
        while let Some((term, enters)) = pending.pop() {
            if !enters {
                is_open.insert(term, false);
            } else if term.is_compound() {
                match is_open.get(&term) {
                    Some(true) => return true,
                    Some(false) => continue,
                    None => is_open.insert(term, true),
                };
                pending.push((term, false));
                pending.extend(self.slots(term).map(|slot| (self.at(slot), true)));
            }
        }
        false
    }

    /// The standard order of terms.
    pub fn compare(self, atoms: &Atoms, a: Word, b: Word) -> Ordering {
        let rank = |term: Word| match term.tag() {
            Tag::Ref => 0,
            Tag::Int | Tag::Boxed => 1,
            Tag::Atom => 2 + u8::from(term.is_atom()),
            _ => 4,
        };
        let names = |a: Word, b: Word| atoms.bytes(a.name()).cmp(atoms.bytes(b.name()));
        let (mut pending, mut revisits) = (Vec::new(), Revisits::within(self.0.len()));
        let mut next = Some((a, b));
        while let Some((a, b)) = next.take().or_else(|| pending.pop()) {
            let order = match (rank(a), rank(b)) {
                _ if a == b => continue,
                (0, 0) => (self.0[a.address()].serial(), a).cmp(&(self.0[b.address()].serial(), b)),
                (1, 1) => self.number(a).zip(self.number(b)).map_or(Ordering::Equal, |(a, b)| {
                    let is_int = |number: Number| matches!(number, Number::Int(_));
                    a.compare(b)
                        .unwrap_or_else(|| b.float().is_nan().cmp(&a.float().is_nan()))
                        .then(is_int(a).cmp(&is_int(b)))
                }),
                (2, 2) | (3, 3) => names(a, b),
                (4, 4) => {
                    let (f, g) = (self.functor(a).unwrap_or_default(), self.functor(b).unwrap_or_default());
                    if f != g {
                        return f.arity().cmp(&g.arity()).then_with(|| names(f, g));
                    } else if revisits.is_new(a, b) {
                        for (a, b) in self.slots(a).zip(self.slots(b)).rev().map(|(a, b)| (self.at(a), self.at(b))) {
                            if a != b {
                                pending.extend(next.replace((a, b)));
                            }
                        }
                    }
                    continue;
                }
                (a, b) => a.cmp(&b),
            };
            if order.is_ne() {
                return order;
            }
        }
        Ordering::Equal
    }
}
