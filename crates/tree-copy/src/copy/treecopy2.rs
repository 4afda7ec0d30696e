//! TreeCopy2 (the paper's Fig. 4): TreeCopy1 for a contiguous area, where a new cell costs an addition, not a read.

use super::treecopy1::{InternalStack, no_pair_below};
use super::{Stack, Turn};
use crate::machine::Copier;
use crate::machine::step::{LINE, Line};
use crate::machine::word::{Address, Cell};
use cellstep_machine::Observer;

/// Makes `copycell` the copy of `oldcell`, and moves both on. In this area, `claim` gives n+1 and then n+2.
#[inline(always)]
pub fn turn(m: &mut Copier, oldcell: Address, copycell: Address, observer: &mut impl Observer<Copier>) -> Turn {
    let old = m.read_old(oldcell, copycell, observer)?;
    let (slot, child) = match (old.car.cell(), old.cdr.cell()) {
        (None, None) => return no_pair_below::<InternalStack>(m, copycell, old, observer),
        (None, Some(oldcdr)) => (1, oldcdr),
        // Fig. 4's FA case assigns this child to `x`, which nothing reads. It means `oldcell`.
        (Some(oldcar), _) => (0, oldcar),
    };
    let next = m.claim(child, Some((copycell, slot)), observer)?;
    if let (0, Some(oldcdr)) = (slot, old.cdr.cell()) {
        let ahead = m.claim(oldcdr, Some((copycell, 1)), observer)?;
        m.fill(copycell, Cell::new(next, ahead), observer);
        m.move_copy(next, observer);
        bump(m, ahead, observer);
        // Fig. 4 pushes cell n without storing `oldcdr` in its car, which is where the pop looks for it.
        InternalStack::push(m, oldcdr, ahead, observer);
    } else {
        m.fill(copycell, if slot == 0 { Cell::new(next, old.cdr) } else { Cell::new(old.car, next) }, observer);
        bump(m, next, observer);
        m.move_copy(next, observer);
    }
    m.move_old(child, observer);
    Ok(())
}

#[inline(always)]
fn bump(m: &mut Copier, n: Address, observer: &mut impl Observer<Copier>) {
    m.vars.n = Some(n);
    m.did(Line::Bump, LINE, observer);
}
