//! After Robson, "A bounded storage algorithm for copying cyclic structures" (1977).
//!
//! Pass 1 moves each cell's contents to its copy, and leaves a mark and the copy's address in their place. The mark
//! says which of car and cdr led to a new cell. Pass 2 follows those edges in the opposite order, so a cell keeps its
//! forwarding address until after its last use. Both passes find their way back by reversed pointers.
//!
//! `oldcell` is x and `copycell` is n. `back` holds the parent, and the child just left.

use super::{Phase, Turn};
use crate::machine::notes::Role::{Final, Scratch};
use crate::machine::step::{CELL, LINE, Line};
use crate::machine::word::{Address, Cell, Word};
use crate::machine::{Copier, Stop};
use cellstep_machine::Observer;

const CAR_EDGE: u32 = 1;
const CDR_EDGE: u32 = 2;

pub fn turn(m: &mut Copier, x: Address, n: Address, observer: &mut impl Observer<Copier>) -> Turn {
    let Cell { car: parent, cdr: child } = m.vars.back.unwrap_or(Cell::new(Word::END, Word::END));
    if m.vars.phase == Phase::Down {
        // Any cell but the root has just been read, to see that it had no mark.
        let old = if parent == Word::END { m.read_old(x, n, observer)? } else { m.memory.peek(x) };
        if parent != Word::END {
            m.take_in_hand(x, n, old);
        }
        m.write(n, old, Scratch, Line::Save, observer);
        m.write(x, Cell::new(Word::mark(0), n), Scratch, Line::Mark, observer);
        return explore(m, Visit { x, n, edges: 0, parent }, old.words(), 0, observer);
    }

    let is_entering = m.vars.phase == Phase::DownAgain;
    let header = m.memory.peek(x);
    let (child_copy, n) = (n, header.cdr.cell().unwrap_or(n));
    (m.vars.in_hand, m.vars.copycell) = (Some((x, n)), Some(n));
    m.read(x, if is_entering { Line::Enter } else { Line::Return }, observer);
    let mut words = m.read(n, Line::Recall, observer).words();
    let visit = |edges, parent| Visit { x, n, edges, parent };
    match (m.vars.phase, header.car.marked_edges()) {
        (Phase::Up, Some(edges)) => {
            let side = usize::from(edges & CDR_EDGE != 0);
            let parent = std::mem::replace(&mut words[side], child);
            m.write(n, Cell::new(words[0], words[1]), Scratch, Line::Unreverse, observer);
            explore(m, visit(edges, parent), words, side + 1, observer)
        }
        (Phase::DownAgain, Some(edges)) if edges & CDR_EDGE != 0 => {
            m.write(n, Cell::new(words[0], parent), Scratch, Line::Link, observer);
            go(m, Phase::DownAgain, words[1], Cell::new(x, Word::END), observer)
        }
        (Phase::DownAgain, Some(edges)) => {
            let new_cdr = translate(m, words[1], observer);
            after_cdr(m, visit(edges, parent), Cell::new(words[0], words[1]), new_cdr, observer)
        }
        // A mark still in the car means that the walk has come back from the cdr.
        (_, Some(edges)) => {
            after_cdr(m, visit(edges, words[1]), Cell::new(words[0], child), child_copy.into(), observer)
        }
        (_, None) => {
            close(m, visit(0, words[0]), Cell::new(child, header.car), Cell::new(child_copy, words[1]), observer)
        }
    }
}

struct Visit {
    x: Address,
    n: Address,
    edges: u32,
    parent: Word,
}

/// Pass 1: goes down to the first unmarked child from `side` on, or else back up.
fn explore(m: &mut Copier, at: Visit, mut words: [Word; 2], side: usize, observer: &mut impl Observer<Copier>) -> Turn {
    for side in side..2 {
        let Some(child) = words[side].cell() else { continue };
        if m.read(child, Line::Probe, observer).car.marked_edges().is_some() {
            continue;
        } else if !m.memory.has_cell(m.setup.copy_of(m.agent)) {
            // Both passes must still run, to restore the cells that are marked.
            m.vars.is_retreating = true;
            m.did(Line::Retreat, LINE, observer);
            continue;
        }
        m.write(at.x, Cell::new(Word::mark(at.edges | 1 << side), at.n), Scratch, Line::Flag, observer);
        words[side] = at.parent;
        m.write(at.n, Cell::new(words[0], words[1]), Scratch, Line::Reverse, observer);
        m.vars.copycell = Some(m.take(child, Some((at.n, side)), Line::TakeChild, observer)?);
        return go(m, Phase::Down, child.into(), Cell::new(at.x, Word::END), observer);
    }
    if at.parent == Word::END {
        (m.vars.phase, m.vars.back) = (Phase::DownAgain, None);
        return Ok(());
    }
    go(m, Phase::Up, at.parent, Cell::new(Word::END, at.x), observer)
}

/// Pass 2, with the cdr's copy known: goes down the car if that is an edge, or else finishes the cell.
fn after_cdr(m: &mut Copier, at: Visit, old: Cell, new_cdr: Word, observer: &mut impl Observer<Copier>) -> Turn {
    if at.edges & CAR_EDGE == 0 {
        let new_car = translate(m, old.car, observer);
        return close(m, at, old, Cell::new(new_car, new_cdr), observer);
    }
    m.write(at.x, Cell::new(old.cdr, at.n), Scratch, Line::Stash, observer);
    m.write(at.n, Cell::new(at.parent, new_cdr), Scratch, Line::Link, observer);
    go(m, Phase::DownAgain, old.car, Cell::new(at.x, Word::END), observer)
}

fn close(m: &mut Copier, at: Visit, old: Cell, new: Cell, observer: &mut impl Observer<Copier>) -> Turn {
    m.write(at.x, old, Final, Line::Restore, observer);
    match (at.parent, m.vars.is_retreating) {
        (Word::END, true) => return Err(Stop::Exhausted),
        (Word::END, false) => m.finish(at.n, new, observer),
        _ => {
            m.write(at.n, new, Final, Line::Settle, observer);
            return go(m, Phase::UpAgain, at.parent, Cell::new(Word::END, at.x), observer);
        }
    }
    Ok(())
}

/// What the copy holds where the original holds `word`.
fn translate(m: &mut Copier, word: Word, observer: &mut impl Observer<Copier>) -> Word {
    word.cell().map_or(word, |cell| m.read(cell, Line::Translate, observer).cdr)
}

fn go(m: &mut Copier, phase: Phase, to: Word, back: Cell, observer: &mut impl Observer<Copier>) -> Turn {
    (m.vars.phase, m.vars.oldcell, m.vars.back) = (phase, to.cell(), Some(back));
    let is_down = matches!(phase, Phase::Down | Phase::DownAgain);
    m.depth = if is_down { m.depth + 1 } else { m.depth - 1 };
    m.did(
        if is_down { Line::Descend } else { Line::Climb },
        if phase == Phase::Down { LINE.and(CELL) } else { LINE },
        observer,
    );
    Ok(())
}
