//! After Lindstrom, "Scanning list structures without stacks or tag bits" (1973).
//!
//! Each visit rotates a cell's car, its cdr and the way back, and three rotations restore it. The copy is rotated in
//! step, so a child has not been copied yet exactly when both cells hold the same pointer to it.

use super::{Phase, Turn};
use crate::machine::notes::Role;
use crate::machine::step::{CELL, LINE, Line};
use crate::machine::word::{Address, Cell, Kind, Word};
use crate::machine::{Copier, Stop};
use cellstep_machine::Observer;

pub fn turn(m: &mut Copier, p: Address, q: Address, observer: &mut impl Observer<Copier>) -> Turn {
    let is_fresh = m.vars.phase == Phase::Down;
    let (mut old, mut new);
    if is_fresh {
        old = m.read_old(p, q, observer)?;
        new = old;
    } else {
        m.vars.in_hand = Some((p, q));
        (old, new) = (m.read(p, Line::Revisit, observer), m.read(q, Line::ReadCopy, observer));
    }
    let is_leaf = is_fresh && old.kind() == Kind::AA;

    // `back` and `next` each hold a pointer for the original and one for the copy. An atom sends the walk straight back.
    let mut back = m.vars.back.unwrap_or(Cell::new(Word::END, Word::END));
    let next = loop {
        let next = Cell::new(old.car, new.car);
        (old, new) = (Cell::new(old.cdr, back.car), Cell::new(new.cdr, back.cdr));
        let is_uncopied = next.car == next.cdr && next.car.cell().is_some();
        if is_uncopied && !m.memory.has_cell(m.setup.copy_of(m.agent)) {
            // The walk must still end, to restore the original. It treats what it cannot copy as an atom.
            m.vars.is_retreating = true;
            m.did(Line::Retreat, LINE, observer);
        } else if next.car.cell().is_some() || next.car == Word::END {
            break next;
        }
        back = next;
    };
    m.did(Line::Rotate, LINE, observer);
    if !is_leaf {
        m.write(p, old, Role::Scratch, Line::WriteOld, observer);
    }

    let is_down = next.car == next.cdr;
    let (Some(oldnext), Some(copynext)) = (next.car.cell(), next.cdr.cell()) else {
        if m.vars.is_retreating {
            m.write(q, new, Role::Scratch, Line::WriteCopy, observer);
            return Err(Stop::Exhausted);
        }
        m.finish(q, new, observer);
        return Ok(());
    };
    m.write(q, new, if is_down { Role::Scratch } else { Role::Final }, Line::WriteCopy, observer);
    let slot = usize::from(!is_fresh || m.original.store.get(p).car.cell().is_none());
    let copynext = if is_down { m.take(oldnext, Some((q, slot)), Line::TakeChild, observer)? } else { copynext };
    (m.vars.oldcell, m.vars.copycell, m.vars.back) = (Some(oldnext), Some(copynext), Some(Cell::new(p, q)));
    if is_down {
        (m.vars.phase, m.depth) = (Phase::Down, m.depth + 1);
        m.did(Line::Descend, LINE.and(CELL), observer);
    } else {
        (m.vars.phase, m.depth) = (Phase::Up, m.depth - 1);
        m.did(Line::Climb, LINE, observer);
    }
    Ok(())
}
