//! TreeCopy1 (the paper's Fig. 3): a copy to an untagged free list, with the stack inside the copy.

use super::Stack;
use crate::machine::Copier;
use crate::machine::notes::Role;
use crate::machine::step::Step;
use crate::machine::word::{Address, Cell};
use cellstep_machine::Observer;

#[inline(always)]
pub fn begin(m: &mut Copier, root: Address, observer: &mut impl Observer<Copier>) {
    let copy = m.memory.new_cell();
    m.note_twin(root, copy, observer);
    (m.vars.copy, m.vars.copycell) = (Some(copy), Some(copy));
    observer.step(m, Step::TakeRoot);
}

/// Makes `copycell` the copy of `oldcell`, and moves both on.
#[inline(always)]
pub fn turn<S: Stack>(m: &mut Copier, oldcell: Address, copycell: Address, observer: &mut impl Observer<Copier>) {
    let old = m.read_old(oldcell, observer);
    match (old.car.cell(), old.cdr.cell()) {
        (None, None) => leaf::<S>(m, copycell, old, observer),
        (None, Some(oldcdr)) => {
            let copycdr = take_cdr(m, oldcdr, observer);
            m.fill(copycell, Cell::new(old.car, copycdr), false, observer);
            m.move_copy(copycdr, observer);
            m.move_old(oldcdr, observer);
        }
        (Some(oldcar), None) => {
            let copycar = take_car(m, oldcar, observer);
            m.fill(copycell, Cell::new(copycar, old.cdr), false, observer);
            m.move_copy(copycar, observer);
            m.move_old(oldcar, observer);
        }
        (Some(oldcar), Some(oldcdr)) => {
            let copycar = take_car(m, oldcar, observer);
            // Taken ahead of need, so that `copycell` is written once and never visited again.
            let copycdr = take_cdr(m, oldcdr, observer);
            m.fill(copycell, Cell::new(copycar, copycdr), false, observer);
            S::push(m, oldcdr, copycdr, observer);
            m.move_copy(copycar, observer);
            m.move_old(oldcar, observer);
        }
    }
}

/// The AA case: nothing lies below, so go on with the fork that has waited least.
#[inline(always)]
pub fn leaf<S: Stack>(m: &mut Copier, copycell: Address, old: Cell, observer: &mut impl Observer<Copier>) {
    let is_last = S::is_empty(m);
    m.fill(copycell, old, is_last, observer);
    if !is_last {
        S::pop(m, observer);
    }
}

/// The paper's idea. The future copy of a cdr holds that cdr in its car, and the next entry in its cdr.
pub struct InternalStack;

impl Stack for InternalStack {
    #[inline(always)]
    fn is_empty(m: &Copier) -> bool {
        m.vars.stack.is_none()
    }

    #[inline(always)]
    fn push(m: &mut Copier, oldcdr: Address, copycdr: Address, observer: &mut impl Observer<Copier>) {
        m.memory.write(copycdr, Cell::new(oldcdr, m.vars.stack));
        m.vars.stack = Some(copycdr);
        m.depth += 1;
        m.note_role(copycdr, Role::Entry, observer);
        observer.step(m, Step::Push);
    }

    #[inline(always)]
    fn pop(m: &mut Copier, observer: &mut impl Observer<Copier>) {
        let Some(top) = m.vars.stack else { return };
        // The entry is already linked into the copy in the right place, so no new cell is needed.
        m.vars.copycell = Some(top);
        observer.step(m, Step::Reclaim);
        let entry = m.memory.read(top);
        (m.vars.oldcell, m.vars.stack) = (entry.car.cell(), entry.cdr.cell());
        m.depth -= 1;
        observer.step(m, Step::Pop);
    }
}

#[inline(always)]
fn take_car(m: &mut Copier, oldcar: Address, observer: &mut impl Observer<Copier>) -> Address {
    let copycar = *m.vars.copycar.insert(m.memory.new_cell());
    m.note_twin(oldcar, copycar, observer);
    observer.step(m, Step::TakeCar);
    copycar
}

#[inline(always)]
fn take_cdr(m: &mut Copier, oldcdr: Address, observer: &mut impl Observer<Copier>) -> Address {
    let copycdr = *m.vars.copycdr.insert(m.memory.new_cell());
    m.note_twin(oldcdr, copycdr, observer);
    observer.step(m, Step::TakeCdr);
    copycdr
}
