//! Unification.

use super::{Attempt, Prolog, Stop, require};
use crate::term::memory::Revisits;
use crate::term::{Tag, Word};
use cellstep_machine::Observer;

impl Prolog {
    #[inline(always)]
    pub fn unify_inline<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        let (a, b) = (self.deref(a), self.deref(b));
        if a == b {
            Ok(())
        } else if a.is_variable() || b.is_variable() {
            self.bind_either(a, b, observer)
        } else if a.tag() == b.tag() && a.is_pointer() {
            self.unify_cells(a, b, observer)
        } else {
            Err(Stop::Fail)
        }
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
    fn bind_either<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        let age = |variable: Word| self.age(self.heap.words[variable.address()]);
        let (variable, value) = if !a.is_variable() || (b.is_variable() && age(b) < age(a)) { (b, a) } else { (a, b) };
        self.bind(variable.address(), value, observer)
    }

    /// Unifies two different cells with one tag. A pair that comes round again is part of a cycle, and holds.
    #[inline(never)]
    fn unify_cells<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        let mut revisits = Revisits::within(self.heap.words.len());
        let mut next = Some((a, b));
        while let Some((a, b)) = next {
            if revisits.is_new(a, b) {
                self.unify_arguments(a, b, observer).inspect_err(|_| self.pdl.clear())?;
            }
            next = self.pdl.pop();
        }
        Ok(())
    }

    #[inline(always)]
    fn unify_arguments<O: Observer<Self> + ?Sized>(&mut self, a: Word, b: Word, observer: &mut O) -> Attempt {
        let (left, right, waiting) = (a.address(), b.address(), self.pdl.len());
        let mut offsets = 0..2;
        if a.tag() == Tag::Structure {
            let functor = self.heap.words[left];
            require(functor == self.heap.words[right])?;
            offsets = 1..1 + functor.arity();
        }
        for offset in offsets {
            let (a, b) = (self.heap.words[left + offset], self.heap.words[right + offset]);
            if a.has(Tag::Atom) && b.has(Tag::Atom) {
                require(a == b)?;
                continue;
            }
            let (a, b) = (self.memory().at(left + offset), self.memory().at(right + offset));
            if a == b {
                continue;
            } else if a.is_variable() || b.is_variable() {
                self.bind_either(a, b, observer)?;
            } else {
                require(a.tag() == b.tag() && a.is_pointer())?;
                self.pdl.push((a, b));
            }
        }
        // The first argument goes first, so that a list takes no room here.
        if self.pdl.len() > waiting + 1 {
            self.pdl[waiting..].reverse();
        }
        Ok(())
    }
}
