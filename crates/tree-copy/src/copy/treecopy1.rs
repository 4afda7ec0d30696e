//! TreeCopy1 (the paper's Fig. 3): a copy to an untagged free list, with the stack inside the copy.

use super::{Stack, Turn};
use crate::machine::Copier;
use crate::machine::notes::Role;
use crate::machine::step::{ACCESS, CELL, LINE, Line};
use crate::machine::word::{Address, Cell, Word};
use cellstep_machine::Observer;

/// Makes `copycell` the copy of `oldcell`, and moves both on.
#[inline(always)]
pub fn turn<S: Stack>(
    m: &mut Copier,
    oldcell: Address,
    copycell: Address,
    observer: &mut impl Observer<Copier>,
) -> Turn {
    let old = m.read_old(oldcell, copycell, observer)?;
    let (oldnext, copynext) = match (old.car.cell(), old.cdr.cell()) {
        (None, None) => return no_pair_below::<S>(m, copycell, old, observer),
        (None, Some(oldcdr)) => {
            let copycdr = m.take(oldcdr, Some((copycell, 1)), Line::TakeCdr, observer)?;
            m.fill(copycell, Cell::new(old.car, copycdr), observer);
            (oldcdr, copycdr)
        }
        (Some(oldcar), None) => {
            let copycar = m.take(oldcar, Some((copycell, 0)), Line::TakeCar, observer)?;
            m.fill(copycell, Cell::new(copycar, old.cdr), observer);
            (oldcar, copycar)
        }
        (Some(oldcar), Some(oldcdr)) => {
            let copycar = m.take(oldcar, Some((copycell, 0)), Line::TakeCar, observer)?;
            // Taken ahead of need, so that `copycell` is written once and never visited again.
            let copycdr = m.take(oldcdr, Some((copycell, 1)), Line::TakeCdr, observer)?;
            m.fill(copycell, Cell::new(copycar, copycdr), observer);
            S::push(m, oldcdr, copycdr, observer);
            (oldcar, copycar)
        }
    };
    m.move_copy(copynext, observer);
    m.move_old(oldnext, observer);
    Ok(())
}

/// A cell whose own two words hold no pointer is a leaf, or else a wide cell, whose words are elsewhere.
#[inline(always)]
pub fn no_pair_below<S: Stack>(
    m: &mut Copier,
    copycell: Address,
    old: Cell,
    observer: &mut impl Observer<Copier>,
) -> Turn {
    if old.car == Word::WIDE {
        return wide::<S>(m, copycell, old, observer);
    }
    leaf::<S>(m, copycell, old, observer);
    Ok(())
}

/// The AA case: nothing lies below, so go on with the subtree that has waited least.
#[inline(always)]
fn leaf<S: Stack>(m: &mut Copier, copycell: Address, cell: Cell, observer: &mut impl Observer<Copier>) {
    if S::is_empty(m) {
        m.finish(copycell, cell, observer);
    } else {
        m.fill(copycell, cell, observer);
        S::pop(m, observer);
    }
}

/// Any number of children, as section 2.2 sketches: all but the first are taken in advance and chained in order.
#[cold]
fn wide<S: Stack>(m: &mut Copier, copycell: Address, old: Cell, observer: &mut impl Observer<Copier>) -> Turn {
    let (mut words, mut children) = (m.memory.store.words(old).to_vec(), Vec::new());
    for (slot, word) in words.iter_mut().enumerate() {
        if let Some(oldchild) = word.cell() {
            let copychild = m.take(oldchild, Some((copycell, slot)), Line::TakeChild, observer)?;
            *word = copychild.into();
            children.push((oldchild, copychild));
        }
    }
    m.vars.n = children.last().map(|(_, copy)| *copy).or(m.vars.n);
    let cell = m.memory.store.widen(words.into_iter());
    let Some((&(oldnext, copynext), later)) = children.split_first() else {
        leaf::<S>(m, copycell, cell, observer);
        return Ok(());
    };
    m.fill(copycell, cell, observer);
    for &(oldchild, copychild) in later.iter().rev() {
        m.vars.child = Some((oldchild, copychild));
        S::push(m, oldchild, copychild, observer);
    }
    m.move_copy(copynext, observer);
    m.move_old(oldnext, observer);
    Ok(())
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
        let below = m.vars.stack.replace(copycdr);
        m.depth += 1;
        m.write(copycdr, Cell::new(oldcdr, below), Role::Entry, Line::Push, observer);
    }

    #[inline(always)]
    fn pop(m: &mut Copier, observer: &mut impl Observer<Copier>) {
        let Some(top) = m.vars.stack else { return };
        // The entry is already linked into the copy in the right place, so no new cell is needed.
        m.vars.copycell = Some(top);
        m.did(Line::Reclaim, LINE, observer);
        let entry = m.memory.read(top);
        (m.vars.oldcell, m.vars.stack) = (entry.car.cell(), entry.cdr.cell());
        m.depth -= 1;
        m.did(Line::Pop, ACCESS.and(CELL), observer);
    }
}
