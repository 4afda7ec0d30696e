//! Keeps a proof's terms whole through a collection. The machine frees the arguments of goals that it is done with.

use super::terms::{Change, KEPT, Name, Terms};
use crate::machine::Prolog;
use crate::term::{Address, Tag, Word};
use rustc_hash::FxHashMap;

/// How many words of garbage are saved for one pointer.
const MOST_SAVED: usize = 96;

impl Terms {
    /// Copies the garbage that is pointed at. The heap has been marked, and is not yet swept.
    pub fn rescue(&mut self, m: &Prolog) {
        let (marks, mut copies) = (&m.heap.marks, FxHashMap::<u32, u32>::default());
        for (root, age) in std::mem::take(&mut self.outward) {
            let (mut pending, limit) = (vec![root], self.kept.len() + MOST_SAVED);
            while let Some(slot) = pending.pop() {
                let pointer = self.kept[slot - KEPT];
                if !pointer.is_pointer() || pointer.address() >= KEPT {
                    continue;
                }
                let ((size, has_functor), start) = (self.extent(m, pointer), pointer.address());
                if (start..start + size).all(|at| marks.has(at)) {
                    self.outward.push((slot, age));
                    continue;
                }
                if self.kept.len() + size > limit {
                    self.kept[slot - KEPT] = Name::ELIDED.0;
                    continue;
                }
                self.kept[slot - KEPT] = Word::pointer(pointer.tag(), KEPT + self.kept.len());
                for at in start..start + size {
                    let (word, copy) = (m.heap.words[at], KEPT + self.kept.len());
                    let shared =
                        if marks.has(at) { at } else { *copies.entry(at as u32).or_insert(copy as u32) as Address };
                    self.kept.push(match word.tag() {
                        _ if has_functor && at == start => word,
                        _ if shared != copy => Word::reference(shared),
                        Tag::Unbound => self.name(at, word).0,
                        _ => word,
                    });
                    pending.push(copy);
                }
            }
        }
        self.move_bindings(&|terms, slot, was| match copies.get(&(slot as u32)) {
            Some(copy) => Change::Bound(*copy as Address, terms.name(slot, was).0),
            None if marks.has(slot) => Change::Bound(slot, was),
            None => Change::Collected,
        });
    }

    /// Follows the cells of a global stack that has been slid down.
    pub fn follow_slide(&mut self, m: &Prolog) {
        let moved = m.heap.marks.ranks();
        for (slot, _) in &self.outward {
            let word = &mut self.kept[slot - KEPT];
            *word = Word::pointer(word.tag(), moved(word.address()));
        }
        self.move_bindings(&|_, slot, was| Change::Bound(moved(slot), was));
    }

    fn move_bindings(&mut self, moved: &dyn Fn(&Self, Address, Word) -> Change) {
        for at in 0..self.changes.len() {
            if let Change::Bound(slot @ ..KEPT, was) = self.changes[at] {
                self.changes[at] = moved(self, slot, was);
                if let Change::Bound(slot, _) = self.changes[at] {
                    self.bound_at.insert(slot as u32, at as u32);
                }
            }
        }
    }
}
