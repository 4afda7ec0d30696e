//! Terms kept off the heap: clauses, solutions and thrown balls.
//!
//! A record is a header, some root words, and a body of cells whose pointers count from the body's start. So putting
//! it back on the heap is one pass that adds an offset.

use super::{Address, Memory, Tag, Word};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub roots: &'a [Word],
    pub body: &'a [Word],
}

impl<'a> Record<'a> {
    /// The record at the start of `words`.
    pub fn at(words: &'a [Word]) -> Self {
        let (roots, body) = ((words[0].0 >> 32) as usize, words[0].0 as u32 as usize);
        Self { roots: &words[1..1 + roots], body: &words[1 + roots..1 + roots + body] }
    }

    pub fn size(self) -> usize {
        1 + self.roots.len() + self.body.len()
    }
}

/// A word of a record whose body is now at `base`.
#[inline]
pub fn relocated(word: Word, base: Address) -> Word {
    if word.is_pointer() { Word::pointer(word.tag(), word.address() + base) } else { word }
}

/// Appends a record of `roots` to `out`.
pub fn save(memory: Memory, roots: &[Word], out: &mut Vec<Word>) {
    let header = out.len();
    let base = header + 1 + roots.len();
    out.resize(base, Word::NIL);
    let mut copies: FxHashMap<Word, Word> = FxHashMap::default();
    let mut pending: Vec<(Word, usize)> = Vec::new();
    for (index, root) in roots.iter().enumerate() {
        let mut next = Some((memory.deref(*root), header + 1 + index));
        while let Some((term, into)) = next.take().or_else(|| pending.pop()) {
            // A copy larger than its source is of a shared or cyclic term, so from then on cells are copied once.
            let is_remembered = term.is_variable() || (term.is_pointer() && out.len() - base > memory.0.len());
            if let Some(copy) = is_remembered.then(|| copies.get(&term)).flatten() {
                out[into] = *copy;
                continue;
            }
            let mut copy = Word::pointer(term.tag(), out.len() - base);
            match term.tag() {
                Tag::Ref if into >= base => {
                    copies.insert(term, Word::reference(into - base));
                    out[into] = Word::UNBOUND;
                    continue;
                }
                Tag::Ref => out.push(Word::UNBOUND),
                Tag::Boxed => out.extend_from_slice(&memory.0[term.address()..term.address() + 2]),
                Tag::Structure | Tag::List => {
                    let slots = memory.slots(term);
                    out.extend_from_slice(&memory.0[term.address()..slots.end]);
                    let places = slots.clone().zip(out.len() - slots.len()..out.len());
                    let unfinished = places.filter(|(slot, _)| !matches!(memory.0[*slot].tag(), Tag::Atom | Tag::Int));
                    pending.extend(unfinished.rev().map(|(slot, place)| (memory.at(slot), place)));
                }
                _ => copy = term,
            }
            if is_remembered {
                copies.insert(term, copy);
            }
            out[into] = copy;
        }
    }
    out[header] = Word((roots.len() as u64) << 32 | (out.len() - base) as u64);
}
