//! The events of a run.

use super::ports::Port;
use crate::compile::predicates::PredicateId;
use crate::term::Word;
use cellstep_machine::{Event, Grains};

const MEMORY: Grains = Grains::only(0);
const INSTRUCTION: Grains = MEMORY.and(Grains::only(1));
pub const CALL_GRAIN: usize = 2;
const CALL: Grains = INSTRUCTION.and(Grains::only(CALL_GRAIN));
const CHOICE: Grains = INSTRUCTION.and(Grains::only(3));
pub const GOAL_GRAIN: usize = 4;
const GOAL: Grains = Grains::only(GOAL_GRAIN);

/// One thing that the machine did. A `slot` or `cell` is a heap address.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Step {
    /// An instruction with no event of its own has ended.
    Instruction,
    Query,
    /// A `put` instruction has made a cell or a variable.
    Put {
        cell: u32,
    },
    /// A `get` instruction has found a cell to read, or has made one and bound a variable to it.
    Get {
        cell: u32,
        is_write: bool,
    },
    Argument {
        slot: u32,
        is_write: bool,
    },
    Made {
        cell: u32,
    },
    Bind {
        slot: u32,
        was: Word,
        is_trailed: bool,
    },
    Trail {
        slot: u32,
        was: Word,
    },
    Overwrite {
        slot: u32,
        is_trailed: bool,
    },
    Assign {
        global: u32,
    },
    /// The flag says that the predicate is the user's own.
    Call(PredicateId, bool),
    Port(Port),
    /// A built-in predicate has succeeded, after making this many cells.
    Builtin {
        predicate: PredicateId,
        made: u32,
    },
    /// A clause has been copied out of the database, as this many cells.
    Fetch {
        clause: u32,
        made: u32,
    },
    Switch {
        target: u32,
    },
    Try,
    Retry,
    Trust,
    Cut {
        removed: u32,
    },
    Fail,
    Undo {
        slot: u32,
    },
    Release {
        old_top: u32,
    },
    Overflow,
    Collect,
    Mark {
        cell: u32,
    },
    Marked {
        words: u32,
    },
    Sweep {
        start: u32,
        end: u32,
    },
    Collected {
        freed: u32,
    },
    Spawn,
    Resume,
    Throw,
    Answer,
    NoAnswer,
    LostUndo {
        slot: u32,
        was: Word,
    },
    Dangling {
        global: u32,
        old_top: u32,
    },
    End,
}

pub const MARKS: &[&str] = &["backtrack", "trail", "collection", "overflow", "switch", "answer", "fault"];

impl Event for Step {
    #[inline(always)]
    fn grains(&self) -> Grains {
        use Step::*;
        match self {
            Made { .. }
            | Bind { .. }
            | Trail { .. }
            | Overwrite { .. }
            | Assign { .. }
            | Undo { .. }
            | Release { .. } => MEMORY,
            Mark { .. } | Marked { .. } | Sweep { .. } | Spawn => MEMORY,
            Port(super::ports::Port::Enter(_)) => Grains::NONE,
            Port(_) => GOAL,
            Call(_, true) => CALL.and(GOAL),
            Call(..) | Builtin { .. } => CALL,
            Try | Retry | Trust | Cut { .. } | Fail => CHOICE,
            Throw | Resume => CHOICE.and(GOAL),
            Query | Answer | NoAnswer | LostUndo { .. } | Dangling { .. } | End => CALL.and(CHOICE).and(GOAL),
            _ => INSTRUCTION,
        }
    }

    #[inline(always)]
    fn mark(&self) -> Option<u8> {
        match self {
            Self::Fail => Some(0),
            Self::Trail { .. } => Some(1),
            Self::Collect => Some(2),
            Self::Overflow => Some(3),
            Self::Resume => Some(4),
            Self::Answer => Some(5),
            Self::LostUndo { .. } | Self::Dangling { .. } => Some(6),
            _ => None,
        }
    }
}
