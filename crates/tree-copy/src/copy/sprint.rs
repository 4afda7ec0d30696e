//! Many turns of TreeCopy1 or TreeCopy2 fused into one, for a run that no one draws.
//!
//! It makes the same accesses as the turns in `treecopy1.rs`, with the variables in registers, and then counts their
//! events together. A plain turn always follows, and takes whatever is rare: a wide cell, the last leaf, a full area.

use super::Strategy;
use crate::machine::Copier;
use crate::machine::setup::Area;
use crate::machine::step::{ACCESS, CELL, LINE};
use crate::machine::word::{Address, Cell, Kind, Word};
use cellstep_machine::{Batch, Observer};

/// The most events in a turn.
const LONGEST_TURN: u64 = 8;

/// What some turns have met.
#[derive(Default)]
struct Tally {
    cells: u64,
    leaves: u64,
    forks: u64,
    /// A bit for each [`Kind`].
    kinds: u16,
}

/// Whether the whole of this run is one walk of a tree by one of the paper's algorithms, with no notes to keep.
pub fn applies(m: &Copier, observer: &impl Observer<Copier>) -> bool {
    let is_the_papers = matches!(m.setup.strategy, Strategy::TreeCopy1 | Strategy::TreeCopy2);
    is_the_papers && m.original.is_tree && m.setup.agents() == 1 && m.setup.area != Area::Tagged && !observer.draws()
}

/// Takes the turns that are sure to be quiet, and to find cells.
#[inline(never)]
pub fn run(m: &mut Copier, observer: &mut dyn Observer<Copier>) {
    let most = (observer.quiet_events() / LONGEST_TURN).min((m.setup.free - m.memory.taken) / 2);
    let tally = if let Some(mut unused) = m.memory.unused.first().cloned() {
        let tally = turns(m, most, |_| {
            unused.start += 1;
            Address(unused.start - 1)
        });
        m.memory.unused[0] = unused;
        tally
    } else {
        let mut avail = Word::from(m.memory.avail);
        let tally = turns(m, most, |cells| {
            let cell = avail.address();
            avail = cells[cell.index()].cdr;
            cell
        });
        m.memory.avail = avail.cell();
        tally
    };
    observer.step_batch(count(m, tally));
}

#[inline(never)]
fn turns(m: &mut Copier, most: u64, mut new_cell: impl FnMut(&[Cell]) -> Address) -> Tally {
    let (cells, mut stack, mut tally) = (&mut m.memory.store.cells[..], Word::from(m.vars.stack), Tally::default());
    let (Some(mut oldcell), Some(mut copycell)) = (m.vars.oldcell, m.vars.copycell) else { return tally };
    while tally.cells < most {
        let old = cells[oldcell.index()];
        (oldcell, copycell) = match (old.car.cell(), old.cdr.cell()) {
            (None, None) => {
                let Some(top) = stack.cell().filter(|_| old.car != Word::WIDE) else { break };
                cells[copycell.index()] = old;
                let entry = cells[top.index()];
                stack = entry.cdr;
                tally.leaves += 1;
                (entry.car.address(), top)
            }
            (None, Some(oldcdr)) => {
                let copycdr = new_cell(cells);
                cells[copycell.index()] = Cell::new(old.car, copycdr);
                tally.kinds |= 1 << Kind::AF as u8;
                (oldcdr, copycdr)
            }
            (Some(oldcar), None) => {
                let copycar = new_cell(cells);
                cells[copycell.index()] = Cell::new(copycar, old.cdr);
                tally.kinds |= 1 << Kind::FA as u8;
                (oldcar, copycar)
            }
            (Some(oldcar), Some(_)) => {
                let (copycar, copycdr) = (new_cell(cells), new_cell(cells));
                cells[copycell.index()] = Cell::new(copycar, copycdr);
                cells[copycdr.index()] = Cell::new(old.cdr, stack);
                stack = copycdr.into();
                tally.forks += 1;
                (oldcar, copycar)
            }
        };
        tally.cells += 1;
    }
    (m.vars.oldcell, m.vars.copycell, m.vars.stack) = (Some(oldcell), Some(copycell), stack.cell());
    tally
}

/// Adds the turns to the counters, and gives their events.
fn count(m: &mut Copier, Tally { cells, leaves, forks, kinds }: Tally) -> Batch {
    let taken = cells - leaves + forks;
    let (reads, writes) = (cells + leaves + if m.setup.area == Area::Contiguous { 0 } else { taken }, cells + forks);
    (m.memory.reads, m.memory.writes) = (m.memory.reads + reads, m.memory.writes + writes);
    (m.cells, m.finished, m.ff_cells) = (m.cells + cells, m.finished + cells, m.ff_cells + forks);
    (m.memory.taken, m.depth) = (m.memory.taken + taken, m.depth + forks - leaves);

    // A turn has six lines, and a leaf's five. A fork adds a push and, unless `n` moves by two at once, a `new_cell()`.
    let lines = 6 * cells - leaves + forks * if m.setup.strategy == Strategy::TreeCopy2 { 1 } else { 2 };
    let marks = kinds | u16::from(leaves > 0) << Kind::AA as u8 | u16::from(forks > 0) << Kind::FF as u8;
    // The plain turn that follows will say which grains came last.
    let batch = Batch { marks, ..Batch::default() }.then(reads + writes, ACCESS).then(cells, LINE.and(CELL));
    batch.then(lines - batch.events, LINE)
}
