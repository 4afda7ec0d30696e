//! Unification.

use super::{Attempt, Prolog, require};
use crate::term::memory::Revisits;
use crate::term::{Address, Tag, Word};
use cellstep_machine::Observer;

impl Prolog {
    #[inline(always)]
    pub fn unify_inline<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        let (a, b) = (self.deref(a), self.deref(b));
        if a == b {
            return Ok(());
        }
        let (variable, value) = match (a.is_variable(), b.is_variable()) {
            (true, true) if self.is_younger(self.heap.words[b.address()], self.heap.words[a.address()]) => (b, a),
            (true, _) => (a, b),
            (_, true) => (b, a),
            _ => {
                require(a.is_a_cell_like(b))?;
                return self.unify_cells(a, b, observer);
            }
        };
        self.bind(variable.address(), value, observer)
    }

    #[inline(never)]
    pub fn unify<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        self.unify_inline(a, b, observer)
    }

    #[inline(always)]
    pub fn unify_constant<O: Observer<Self> + ?Sized>(
        &mut self,
        term: Word,
        constant: Word,
        observer: &mut O,
    ) -> Attempt {
        let term = self.deref(term);
        if term.is_variable() { self.bind(term.address(), constant, observer) } else { require(term == constant) }
    }

    /// Of two variables, the younger is bound to the older: it is the less likely to need trailing.
    #[inline(always)]
    fn is_younger(&self, unbound: Word, other: Word) -> bool {
        self.age(unbound) < self.age(other)
    }

    /// Unifies two different cells with one tag. A pair that comes round again is part of a cycle, and holds.
    #[inline(never)]
    fn unify_cells<O: Observer<Self> + ?Sized>(&mut self, mut a: Word, mut b: Word, observer: &mut O) -> Attempt {
        let mut revisits = Revisits::within(self.heap.words.len() - 1);
        loop {
            if let Err(stop) = self.unify_arguments(a, b, observer) {
                self.pdl.clear();
                return Err(stop);
            }
            (a, b) = loop {
                let Some((a, b)) = self.pdl.pop() else { return Ok(()) };
                if revisits.is_new(a, b) {
                    break (a, b);
                }
            };
        }
    }

    #[inline(always)]
    fn unify_arguments<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        let (mut left, mut right, waiting) = (a.address(), b.address(), self.pdl.len());
        let mut end = left + 2;
        if a.has(Tag::Structure) {
            let functor = self.heap.words[left];
            require(functor == self.heap.words[right])?;
            (left, right, end) = (left + 1, right + 1, left + 1 + functor.arity());
        }
        while left < end {
            self.unify_slots(left, right, observer)?;
            (left, right) = (left + 1, right + 1);
        }
        // The first argument goes first, so that a list takes no room here.
        if self.pdl.len() > waiting + 1 {
            self.pdl[waiting..].reverse();
        }
        Ok(())
    }

    /// Two cells in these slots are left on the push-down list.
    #[inline(always)]
    fn unify_slots<O: Observer<Self> + ?Sized>(&mut self, left: Address, right: Address, observer: &mut O) -> Attempt {
        let ((left, a), (right, b)) = (self.memory().follow(left), self.memory().follow(right));
        let (slot, value) = match (a.has(Tag::Unbound), b.has(Tag::Unbound)) {
            (true, false) => (left, b),
            (false, true) => (right, a),
            (true, true) if left == right => return Ok(()),
            (true, true) if self.is_younger(b, a) => (right, Word::reference(left)),
            (true, true) => (left, Word::reference(right)),
            (false, false) => {
                if a != b {
                    require(a.is_a_cell_like(b))?;
                    self.pdl.push((a, b));
                }
                return Ok(());
            }
        };
        self.bind(slot, value, observer)
    }
}
