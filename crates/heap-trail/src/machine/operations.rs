//! What the arithmetic and test instructions do.

use super::{Attempt, Prolog};
use crate::builtins::arithmetic::{Binary, Unary};
use crate::compile::instruction::{Operand, Relation, X};
use crate::term::{Number, Tag, Word};
use std::cmp::Ordering;

/// For each type test, a bit for each tag that passes it, and for each that may.
const TAGS_OF_TYPES: [(u8, u8); 9] = {
    let (var, atom, int) = (1 << Tag::Ref as u8, 1 << Tag::Atom as u8, 1 << Tag::Int as u8);
    let (boxed, compound) = (1 << Tag::Boxed as u8, 1 << Tag::Structure as u8 | 1 << Tag::List as u8);
    let (number, atomic) = (int | boxed, atom | int | boxed);
    [
        (var, 0),
        (!var, 0),
        (0, atom),
        (int, boxed),
        (0, boxed),
        (number, 0),
        (atomic, 0),
        (compound, 0),
        (compound, atom),
    ]
};

impl Prolog {
    #[inline(always)]
    pub(super) fn operand(&mut self, operand: &Operand) -> Word {
        let word = match *operand {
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
        target: X,
        a: &Operand,
        b: &Operand,
        function: Binary,
        quickly: impl FnOnce(Word, Word) -> Option<Word>,
    ) -> Attempt {
        let (a, b) = (self.operand(a), self.operand(b));
        if a.has(Tag::Int)
            && b.has(Tag::Int)
            && let Some(result) = quickly(a, b)
        {
            self.x[target] = result;
        } else {
            self.x[target] = self.apply_slowly(function, a, b)?;
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn apply_slowly(&mut self, function: Binary, a: Word, b: Word) -> Attempt<Word> {
        let (a, b) = (self.evaluate(a)?, self.evaluate(b)?);
        self.checked(function.apply(a, b)).map(|result| self.number(result))
    }

    #[inline(never)]
    pub(super) fn apply_unary(&mut self, function: Unary, a: &Operand) -> Attempt<Word> {
        let a = self.operand(a);
        let a = self.evaluate(a)?;
        self.checked(function.apply(a)).map(|result| self.number(result))
    }

    #[inline(always)]
    pub(super) fn compare(&mut self, relation: Relation, a: &Operand, b: &Operand) -> Attempt<bool> {
        let (a, b) = (self.operand(a), self.operand(b));
        if a.has(Tag::Int) && b.has(Tag::Int) {
            Ok(relation.holds((a.0 as i64).cmp(&(b.0 as i64))))
        } else {
            self.compare_slowly(relation, a, b)
        }
    }

    /// A NaN is unequal to everything, and neither less nor greater.
    #[cold]
    #[inline(never)]
    fn compare_slowly(&mut self, relation: Relation, a: Word, b: Word) -> Attempt<bool> {
        let (a, b) = (self.evaluate(a)?, self.evaluate(b)?);
        Ok(a.compare(b).map_or(relation == Relation(0b101), |order| relation.holds(order)))
    }

    #[inline(never)]
    pub(super) fn order(&mut self, relation: Relation, a: &Operand, b: &Operand) -> bool {
        let (a, b) = (self.operand(a), self.operand(b));
        // Only cells can be equal without being one word, so `==` and `\==` need not find the order of the rest.
        if a == b || (matches!(relation.0, 0b010 | 0b101) && !a.is_a_cell_like(b)) {
            return relation.holds(if a == b { Ordering::Equal } else { Ordering::Less });
        }
        relation.holds(self.memory().compare(&self.lexicon.atoms, a, b))
    }

    /// The type test at index `kind` of [`TYPES`](crate::compile::instruction::TYPES).
    #[inline(always)]
    pub(super) fn is(&mut self, kind: u8, operand: &Operand) -> bool {
        let term = self.operand(operand);
        let ((surely, perhaps), tag) = (TAGS_OF_TYPES[usize::from(kind)], 1 << term.tag() as u8);
        surely & tag != 0 || (perhaps & tag != 0 && self.is_after_all(kind, term))
    }

    /// The type tests that a tag does not settle.
    #[inline(never)]
    fn is_after_all(&self, kind: u8, term: Word) -> bool {
        match kind {
            3 => matches!(self.memory().number(term), Some(Number::Int(_))),
            4 => matches!(self.memory().number(term), Some(Number::Float(_))),
            _ => term.is_atom() && term != Word::NIL,
        }
    }
}
