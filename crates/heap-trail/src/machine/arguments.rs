//! The `get` and `put` instructions for cells, and the `unify` instructions that follow them, one to an argument.

use super::step::Step;
use super::{Attempt, Prolog, require};
use crate::compile::instruction::{Instruction, Instruction::*, X, Y};
use crate::term::{Address, Tag, Word};
use cellstep_machine::Observer;

/// Warren's S and mode: the slots that the next `unify` instructions read or fill.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub slot: Address,
    pub count: usize,
    pub is_write: bool,
}

impl Cursor {
    /// At the arguments of a structure, or else of a list cell.
    #[inline(always)]
    fn at(cell: Address, functor: Option<Word>, is_write: bool) -> Self {
        match functor {
            Some(functor) => Self { slot: cell + 1, count: functor.arity(), is_write },
            None => Self { slot: cell, count: 2, is_write },
        }
    }
}

impl Prolog {
    /// Makes a structure, or else a list cell, for the next instructions to fill.
    #[inline(always)]
    fn open_cell(&mut self, functor: Option<Word>, draws: bool) -> Word {
        let Some(functor) = functor else { return Word::pointer(Tag::List, self.heap.cell(Tag::List, 2, draws)) };
        let cell = self.heap.cell(Tag::Structure, 1 + functor.arity(), draws);
        self.heap.words[cell] = functor;
        Word::pointer(Tag::Structure, cell)
    }

    #[inline(always)]
    fn note_structure(&mut self, cell: Word, observer: &impl Observer<Self>) {
        if observer.draws() {
            self.in_hand.structure = cell;
        }
    }

    #[inline(always)]
    pub(super) fn put(&mut self, functor: Option<Word>, register: X, observer: &mut impl Observer<Self>) -> Cursor {
        let term = self.open_cell(functor, observer.draws());
        self.x[register] = term;
        self.note_structure(term, observer);
        observer.step(self, Step::Put { cell: term.address() as u32 });
        Cursor::at(term.address(), functor, true)
    }

    #[inline(always)]
    pub(super) fn get(
        &mut self,
        functor: Option<Word>,
        register: X,
        observer: &mut impl Observer<Self>,
    ) -> Attempt<Cursor> {
        let term = self.argument(register);
        if term.has(if functor.is_some() { Tag::Structure } else { Tag::List }) {
            if let Some(functor) = functor {
                require(self.heap.words[term.address()] == functor)?;
            }
            self.note_structure(term, observer);
            observer.step(self, Step::Get { cell: term.address() as u32, is_write: false });
            return Ok(Cursor::at(term.address(), functor, false));
        }
        require(term.is_variable())?;
        let cell = self.open_cell(functor, observer.draws());
        self.note_structure(cell, observer);
        observer.step(self, Step::Made { cell: cell.address() as u32 });
        self.bind(term.address(), cell, observer)?;
        observer.step(self, Step::Get { cell: cell.address() as u32, is_write: true });
        Ok(Cursor::at(cell.address(), functor, true))
    }

    /// Makes `slot` an unbound slot of the current generation.
    #[inline(always)]
    pub fn unbind(&mut self, slot: Address) -> Word {
        let fresh = self.fresh;
        self.fresh = fresh.next_serial();
        self.heap.words[slot] = fresh;
        Word::reference(slot)
    }

    #[inline(always)]
    pub(super) fn put_variable(&mut self, observer: &impl Observer<Self>) -> Word {
        let slot = self.heap.cell(Tag::Ref, 1, observer.draws());
        self.unbind(slot)
    }

    #[inline(always)]
    pub(super) fn put_variable_y(&mut self, y: Y, a: X, observer: &mut impl Observer<Self>) {
        let variable = self.put_variable(observer);
        (self.x[a], *self.process.y(y)) = (variable, variable);
        observer.step(self, Step::Put { cell: variable.address() as u32 });
    }

    /// The `unify` instructions of the cell that `s` is at.
    #[inline(always)]
    pub(super) fn run_arguments(
        &mut self,
        arguments: &[Instruction],
        s: Cursor,
        observer: &mut impl Observer<Self>,
    ) -> Attempt {
        let mut slot = s.slot;
        if s.is_write {
            for unify in arguments {
                self.write_argument(unify, slot, observer);
                slot += 1;
            }
        } else {
            for unify in arguments {
                self.read_argument(unify, slot, observer)?;
                slot += 1;
            }
        }
        Ok(())
    }

    /// The `unify` instruction after P, in write mode. A value is stored dereferenced, so that a cell does not keep a
    /// bound variable alive.
    #[inline(always)]
    fn write_argument(&mut self, unify: &Instruction, slot: Address, observer: &mut impl Observer<Self>) {
        self.p += 1;
        match *unify {
            UnifyVariableX(x) => self.x[x] = self.unbind(slot),
            UnifyVariableY(y) => *self.process.y(y) = self.unbind(slot),
            UnifyValueX(x) => self.heap.words[slot] = self.argument(x),
            UnifyValueY(y) => {
                let value = *self.process.y(y);
                self.heap.words[slot] = self.deref(value);
            }
            UnifyConstant(constant) => self.heap.words[slot] = constant,
            _ => _ = self.unbind(slot),
        }
        observer.step(self, Step::Argument { slot: slot as u32, is_write: true });
    }

    /// The `unify` instruction after P, in read mode.
    #[inline(always)]
    fn read_argument(&mut self, unify: &Instruction, slot: Address, observer: &mut impl Observer<Self>) -> Attempt {
        self.p += 1;
        match *unify {
            UnifyVariableX(x) => self.x[x] = self.memory().read(slot),
            UnifyVariableY(y) => *self.process.y(y) = self.memory().read(slot),
            UnifyValueX(x) => self.unify(self.x[x], Word::reference(slot), observer)?,
            UnifyValueY(y) => {
                let value = *self.process.y(y);
                self.unify(value, Word::reference(slot), observer)?;
            }
            UnifyConstant(constant) => self.unify_constant(self.memory().read(slot), constant, observer)?,
            _ => {}
        }
        observer.step(self, Step::Argument { slot: slot as u32, is_write: false });
        Ok(())
    }

    /// `get_list`, and two `unify` instructions on registers.
    #[inline(always)]
    pub(super) fn get_pair(&mut self, a: X, pair: &[(X, bool); 2], observer: &mut impl Observer<Self>) -> Attempt {
        let Cursor { slot, is_write, .. } = self.get(None, a, observer)?;
        macro_rules! both {
            ($argument:ident $($question:tt)?) => {
                both!(0, $argument $($question)?);
                both!(1, $argument $($question)?);
            };
            ($at:literal, $argument:ident $($question:tt)?) => {
                match pair[$at] {
                    (x, false) => self.$argument(&UnifyVariableX(x), slot + $at, observer)$($question)?,
                    (x, true) => self.$argument(&UnifyValueX(x), slot + $at, observer)$($question)?,
                }
            };
        }
        if is_write {
            both!(write_argument);
        } else {
            both!(read_argument?);
        }
        Ok(())
    }
}
