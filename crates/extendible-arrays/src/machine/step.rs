//! What the machine reports.

use cellstep_machine::{Batch, Event, Grains};

pub const ARRAY_GRAIN: usize = 1;
pub const STATEMENT_GRAIN: usize = 2;
pub const CALL_GRAIN: usize = 3;
pub const MARKS: [&str; 5] = ["extension", "shrink", "move", "copy", "stop"];

/// What an instruction did besides working on the top of the stack. An array here is the machine's `focus`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Did {
    Nothing,
    Read(i64),
    /// It wrote this many words at this address.
    Write(i64, u32),
    /// It made a variable, and pointed the one at this address to it.
    New(i64),
    /// A frame ended, and this many words of the heap were freed with it.
    Leave(u64),
    SetUp,
    /// It filled a value parameter.
    Copy,
    /// It checked a subscript against the table t at `axis`.
    Subscript {
        axis: usize,
        index: i64,
    },
    Element(i64),
    Extend {
        dimension: usize,
        index: i64,
    },
    Shrink {
        dimension: usize,
        index: i64,
    },
    /// It moved this many elements to a new block.
    Move(u64),
    Finish,
    Stop,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub did: Did,
    pub grains: Grains,
}

impl Step {
    /// `count` steps like this one.
    pub fn repeated(self, count: u64) -> Batch {
        let marks = self.mark().filter(|_| count > 0).map_or(0, |mark| 1 << mark);
        Batch { marks, ..Batch::default() }.then(count, Event::grains(&self))
    }
}

impl Event for Step {
    #[inline(always)]
    fn grains(&self) -> Grains {
        Grains::only(0).and(self.grains)
    }

    #[inline(always)]
    fn mark(&self) -> Option<u8> {
        match self.did {
            Did::Extend { .. } => Some(0),
            Did::Shrink { .. } | Did::Leave(1..) => Some(1),
            Did::Move(_) => Some(2),
            Did::Copy => Some(3),
            Did::Stop => Some(4),
            _ => None,
        }
    }
}
