//! TreeCopy2 (the paper's Fig. 4): TreeCopy1 for a contiguous area, where a new cell costs an addition, not a read.

use super::Stack;
use super::treecopy1::{InternalStack, leaf};
use crate::machine::Copier;
use crate::machine::step::Step;
use crate::machine::word::{Address, Cell};
use cellstep_machine::Observer;

#[inline(always)]
pub fn begin(m: &mut Copier, root: Address, observer: &mut impl Observer<Copier>) {
    let n = m.memory.copy_area;
    m.note_twin(root, n, observer);
    (m.vars.copy, m.vars.copycell, m.vars.n) = (Some(n), Some(n), Some(n));
    observer.step(m, Step::PlaceRoot);
}

/// Makes `copycell` the copy of `oldcell`, and moves both on.
#[inline(always)]
pub fn turn(m: &mut Copier, oldcell: Address, copycell: Address, observer: &mut impl Observer<Copier>) {
    let old = m.read_old(oldcell, observer);
    let n = m.vars.n.unwrap_or(copycell);
    let (child, cell) = match (old.car.cell(), old.cdr.cell()) {
        (None, None) => return leaf::<InternalStack>(m, copycell, old, observer),
        (None, Some(oldcdr)) => (oldcdr, Cell::new(old.car, n.plus(1))),
        // Fig. 4 assigns this child to `x`, which nothing reads. It means `oldcell`.
        (Some(oldcar), None) => (oldcar, Cell::new(n.plus(1), old.cdr)),
        (Some(oldcar), Some(oldcdr)) => return fork(m, [oldcar, oldcdr], copycell, n, observer),
    };
    m.note_twin(child, n.plus(1), observer);
    m.fill(copycell, cell, false, observer);
    bump(m, n.plus(1), observer);
    m.move_copy(n.plus(1), observer);
    m.move_old(child, observer);
}

#[inline(always)]
fn fork(
    m: &mut Copier,
    [oldcar, oldcdr]: [Address; 2],
    copycell: Address,
    n: Address,
    observer: &mut impl Observer<Copier>,
) {
    m.note_twin(oldcar, n.plus(1), observer);
    m.note_twin(oldcdr, n.plus(2), observer);
    m.fill(copycell, Cell::new(n.plus(1), n.plus(2)), false, observer);
    m.move_copy(n.plus(1), observer);
    bump(m, n.plus(2), observer);
    // Fig. 4 pushes cell n without storing `oldcdr` in its car, which is where the pop looks for it.
    InternalStack::push(m, oldcdr, n.plus(2), observer);
    m.move_old(oldcar, observer);
}

#[inline(always)]
fn bump(m: &mut Copier, n: Address, observer: &mut impl Observer<Copier>) {
    m.vars.n = Some(n);
    observer.step(m, Step::Bump);
}
