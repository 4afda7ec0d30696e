//! After Lee, "A linear algorithm for copying binary trees using constant workspace" (1980).
//!
//! Every cell of the copy starts as a stack entry. TreeCopy1 does that only for the cdr of a fork.

use super::Turn;
use crate::machine::Copier;
use crate::machine::notes::Role;
use crate::machine::step::{ACCESS, CELL, Line};
use crate::machine::word::{Address, Cell};
use cellstep_machine::Observer;

pub fn turn(m: &mut Copier, root: Address, root_copy: Address, observer: &mut impl Observer<Copier>) -> Turn {
    if m.vars.in_hand.is_none() {
        hold(m, root, root_copy, Line::HoldRoot, observer);
    }
    let copycell = m.vars.stack.unwrap_or(root_copy);
    let entry = m.memory.read(copycell);
    let oldcell = entry.car.cell().unwrap_or(root);
    (m.vars.oldcell, m.vars.copycell, m.vars.stack, m.depth) =
        (Some(oldcell), Some(copycell), entry.cdr.cell(), m.depth - 1);
    m.did(Line::Unhold, ACCESS, observer);

    let mut words = m.read_old(oldcell, copycell, observer)?.words();
    for (slot, take, line) in [(1, Line::TakeCdr, Line::HoldCdr), (0, Line::TakeCar, Line::HoldCar)] {
        if let Some(oldchild) = words[slot].cell() {
            let copychild = m.take(oldchild, Some((copycell, slot)), take, observer)?;
            hold(m, oldchild, copychild, line, observer);
            words[slot] = copychild.into();
        }
    }
    let cell = Cell::new(words[0], words[1]);
    if m.vars.stack.is_none() {
        m.finish(copycell, cell, observer);
    } else {
        m.put(copycell, cell, Role::Final, observer);
        m.did(Line::Fill, ACCESS.and(CELL), observer);
    }
    Ok(())
}

fn hold(m: &mut Copier, original: Address, copy: Address, line: Line, observer: &mut impl Observer<Copier>) {
    let below = m.vars.stack.replace(copy);
    m.depth += 1;
    m.write(copy, Cell::new(original, below), Role::Entry, line, observer);
}
