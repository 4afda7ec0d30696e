//! What the `get`, `put`, `unify` and arithmetic instructions do.

use super::step::Step;
use super::{Attempt, Prolog, require};
use crate::builtins::arithmetic::{Binary, Unary};
use crate::compile::instruction::{Operand, Relation, X};
use crate::term::{Address, Number, Tag, Word};
use cellstep_machine::Observer;

/// Warren's S and mode: the next slot that a `unify` instruction reads or fills.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub slot: Address,
    pub is_write: bool,
}

impl Cursor {
    #[inline(always)]
    pub fn advance(&mut self) -> Step {
        self.slot += 1;
        Step::Argument { slot: self.slot as u32 - 1, is_write: self.is_write }
    }
}

impl Prolog {
    /// Makes a structure, or else a list cell, for the next instructions to fill.
    #[inline(always)]
    fn open_cell(&mut self, functor: Option<Word>, s: &mut Cursor, draws: bool) -> Word {
        let (tag, size) = functor.map_or((Tag::List, 2), |functor| (Tag::Structure, 1 + functor.arity()));
        let cell = self.heap.cell(tag, size, draws);
        if let Some(functor) = functor {
            self.heap.words[cell] = functor;
        }
        *s = Cursor { slot: cell + usize::from(functor.is_some()), is_write: true };
        Word::pointer(tag, cell)
    }

    #[inline(always)]
    pub(super) fn put(
        &mut self,
        functor: Option<Word>,
        register: X,
        s: &mut Cursor,
        observer: &impl Observer<Self>,
    ) -> Step {
        self.x[register] = self.open_cell(functor, s, observer.draws());
        Step::Put { cell: self.x[register].address() as u32 }
    }

    #[inline(always)]
    pub(super) fn get(
        &mut self,
        functor: Option<Word>,
        register: X,
        s: &mut Cursor,
        observer: &mut impl Observer<Self>,
    ) -> Attempt<Step> {
        let mut term = self.argument(register);
        if term.tag() == if functor.is_some() { Tag::Structure } else { Tag::List } {
            require(functor.is_none_or(|functor| self.heap.words[term.address()] == functor))?;
            *s = Cursor { slot: term.address() + usize::from(functor.is_some()), is_write: false };
        } else {
            require(term.is_variable())?;
            let variable = std::mem::replace(&mut term, self.open_cell(functor, s, observer.draws()));
            observer.step(self, Step::Made { cell: term.address() as u32 });
            self.bind(variable.address(), term, observer)?;
        }
        Ok(Step::Get { cell: term.address() as u32, is_write: s.is_write })
    }

    /// Makes `slot` an unbound slot of the current generation.
    #[inline(always)]
    pub fn unbind(&mut self, slot: Address) -> Word {
        self.heap.words[slot] = self.fresh;
        self.fresh = self.fresh.next_serial();
        Word::reference(slot)
    }

    #[inline(always)]
    pub(super) fn put_variable(&mut self, register: X, observer: &impl Observer<Self>) -> Step {
        let slot = self.heap.cell(Tag::Ref, 1, observer.draws());
        self.x[register] = self.unbind(slot);
        Step::Put { cell: slot as u32 }
    }

    #[inline(always)]
    pub(super) fn unify_variable(&mut self, s: Cursor) -> Word {
        if s.is_write {
            return self.unbind(s.slot);
        }
        let word = self.heap.words[s.slot];
        if word.tag() == Tag::Unbound { Word::reference(s.slot) } else { word }
    }

    /// A value is stored dereferenced, so that a cell does not keep a bound variable alive.
    #[inline(always)]
    pub(super) fn unify_value(&mut self, value: Word, s: Cursor, observer: &mut impl Observer<Self>) -> Attempt {
        if s.is_write {
            self.heap.words[s.slot] = self.deref(value);
        } else {
            self.unify(value, Word::reference(s.slot), observer)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn operand(&mut self, operand: Operand) -> Word {
        let word = match operand {
            Operand::X(register) => self.x[register],
            Operand::Y(slot) => *self.process.y(slot),
            Operand::Int(value) => return Word::int(value.into()),
        };
        self.deref(word)
    }

    #[inline(always)]
    pub(super) fn store(&mut self, place: Operand, word: Word) {
        match place {
            Operand::X(register) => self.x[register] = word,
            Operand::Y(slot) => *self.process.y(slot) = word,
            Operand::Int(_) => {}
        }
    }

    /// Applies `function`, by way of `quickly` where operands and result are all small integers.
    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        a: Operand,
        b: Operand,
        function: Binary,
        quickly: impl FnOnce(i64, i64) -> Option<i64>,
    ) -> Attempt<Word> {
        let (a, b) = (self.operand(a), self.operand(b));
        let are_small = a.tag() == Tag::Int && b.tag() == Tag::Int;
        match are_small.then(|| quickly(a.value(), b.value())).flatten().and_then(Word::small) {
            Some(result) => Ok(result),
            None => self.apply_slowly(function, a, b),
        }
    }

    #[inline(never)]
    fn apply_slowly(&mut self, function: Binary, a: Word, b: Word) -> Attempt<Word> {
        let (a, b) = (self.evaluate(a)?, self.evaluate(b)?);
        self.checked(function.apply(a, b)).map(|result| self.number(result))
    }

    #[inline(never)]
    pub(super) fn apply_unary(&mut self, function: Unary, a: Operand) -> Attempt<Word> {
        let a = self.operand(a);
        let a = self.evaluate(a)?;
        self.checked(function.apply(a)).map(|result| self.number(result))
    }

    #[inline(always)]
    pub(super) fn compare(&mut self, relation: Relation, a: Operand, b: Operand) -> Attempt<bool> {
        let (a, b) = (self.operand(a), self.operand(b));
        if a.tag() == Tag::Int && b.tag() == Tag::Int {
            Ok(relation.holds(a.value().cmp(&b.value())))
        } else {
            self.compare_slowly(relation, a, b)
        }
    }

    /// A NaN is unequal to everything, and neither less nor greater.
    #[inline(never)]
    fn compare_slowly(&mut self, relation: Relation, a: Word, b: Word) -> Attempt<bool> {
        let (a, b) = (self.evaluate(a)?, self.evaluate(b)?);
        Ok(a.compare(b).map_or(relation == Relation(0b101), |order| relation.holds(order)))
    }

    #[inline(never)]
    pub(super) fn order(&mut self, relation: Relation, a: Operand, b: Operand) -> bool {
        let (a, b) = (self.operand(a), self.operand(b));
        relation.holds(self.memory().compare(&self.lexicon.atoms, a, b))
    }

    /// The type test at index `kind` of [`TYPES`](crate::compile::instruction::TYPES).
    #[inline(never)]
    pub(super) fn is(&mut self, kind: u8, operand: Operand) -> bool {
        let term = self.operand(operand);
        match kind {
            0 => term.is_variable(),
            1 => !term.is_variable(),
            2 => term.is_atom() && term != Word::NIL,
            3 => matches!(self.memory().number(term), Some(Number::Int(_))),
            4 => matches!(self.memory().number(term), Some(Number::Float(_))),
            5 => self.memory().number(term).is_some(),
            6 => !term.is_variable() && !term.is_compound(),
            7 => term.is_compound(),
            _ => (term.is_atom() && term != Word::NIL) || term.is_compound(),
        }
    }
}
