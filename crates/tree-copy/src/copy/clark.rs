//! After Clark, "A fast algorithm for copying binary trees" (1975).
//!
//! The copy of a fork is itself the stack entry. Its cdr is copied first, into the very next cell, so that address
//! need not be remembered; and that is why the area must be contiguous.

use super::Turn;
use crate::machine::Copier;
use crate::machine::notes::Role;
use crate::machine::step::{ACCESS, Line};
use crate::machine::word::{Address, Cell};
use cellstep_machine::Observer;

pub fn turn(m: &mut Copier, oldcell: Address, copycell: Address, observer: &mut impl Observer<Copier>) -> Turn {
    let old = m.read_old(oldcell, copycell, observer)?;
    let (oldnext, next) = match (old.car.cell(), old.cdr.cell(), m.vars.stack) {
        (oldcar, Some(oldcdr), below) => {
            let next = m.claim(oldcdr, Some((copycell, 1)), observer)?;
            if oldcar.is_some() {
                (m.vars.stack, m.depth) = (Some(copycell), m.depth + 1);
                m.write(copycell, Cell::new(old.car, below), Role::Entry, Line::Defer, observer);
            } else {
                m.fill(copycell, Cell::new(old.car, next), observer);
            }
            (oldcdr, next)
        }
        (Some(oldcar), None, _) => {
            let next = m.claim(oldcar, Some((copycell, 0)), observer)?;
            m.fill(copycell, Cell::new(next, old.cdr), observer);
            (oldcar, next)
        }
        (None, None, None) => {
            m.finish(copycell, old, observer);
            return Ok(());
        }
        (None, None, Some(top)) => {
            m.fill(copycell, old, observer);
            let entry = m.memory.read(top);
            let oldcar = entry.car.cell().unwrap_or(oldcell);
            (m.vars.oldcell, m.vars.stack, m.depth) = (Some(oldcar), entry.cdr.cell(), m.depth - 1);
            m.did(Line::Resume, ACCESS, observer);
            let next = m.claim(oldcar, Some((top, 0)), observer)?;
            m.write(top, Cell::new(next, Address(top.0 + 1)), Role::Final, Line::Mend, observer);
            (oldcar, next)
        }
    };
    m.move_copy(next, observer);
    m.move_old(oldnext, observer);
    Ok(())
}
