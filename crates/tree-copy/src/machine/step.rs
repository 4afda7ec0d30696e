//! The events: one for each line of the algorithms.

use super::word::Kind;
use cellstep_machine::{Event, Grains};

const ACCESS: Grains = Grains::only(0);
const LINE: Grains = Grains::only(1);
pub const CELL_GRAIN: usize = 2;
const CELL: Grains = Grains::only(CELL_GRAIN);

/// The line that has just run. What it worked on is in the machine's variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Set `oldcell` and the stack.
    Begin,
    /// Take the root of the copy from the free list.
    TakeRoot,
    /// Let the root of the copy be the first cell of the area.
    PlaceRoot,
    /// Read `oldcell`.
    Read,
    /// Choose the case.
    Classify(Kind),
    /// Take a cell for the copy of the car.
    TakeCar,
    /// Take a cell for the copy of the cdr.
    TakeCdr,
    /// Give `copycell` its final contents.
    Fill,
    /// Fill the last cell, and find the stack empty.
    Finish,
    /// Make the copy of the cdr a stack entry.
    Push,
    /// Point `copycell` at the top entry.
    Reclaim,
    /// Read the top entry.
    Pop,
    /// Push the original's cdr on the outside stack.
    PushOld,
    /// Push the cell taken for its copy.
    PushCopy,
    /// Pop `copycell` from the outside stack.
    PopCopy,
    /// Pop `oldcell`.
    PopOld,
    /// Move `n` past the cells just used.
    Bump,
    /// Move `copycell` down.
    MoveCopy,
    /// Move `oldcell` down.
    MoveOld,
}

impl Event for Step {
    #[inline(always)]
    fn grains(&self) -> Grains {
        use Step::*;
        match self {
            Begin | PlaceRoot | Classify(_) | Reclaim | Bump | MoveCopy => LINE,
            MoveOld => LINE.and(CELL),
            TakeRoot | Read | TakeCar | TakeCdr | Fill | Push | PushOld | PushCopy | PopCopy => LINE.and(ACCESS),
            Pop | PopOld | Finish => LINE.and(ACCESS).and(CELL),
        }
    }

    #[inline(always)]
    fn mark(&self) -> Option<u8> {
        if let Self::Classify(kind) = self { Some(*kind as u8) } else { None }
    }
}
