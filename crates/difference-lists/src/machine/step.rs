//! The events of a run. Where one has a result, it is on top of the stack.

use super::value::{Cell, List, Version};
use crate::history::switch::{Effect, Move};
use crate::syntax::Symbol;
use cellstep_machine::{Event, Grains};

pub const LIST_GRAIN: usize = 1;
pub const FORM_GRAIN: usize = 2;
pub const CALL_GRAIN: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Call,
    TailCall,
    Return,
    Compute,
    Branch(bool),
    Bind(Symbol),

    /// A list of this many new cells.
    Build(u32),
    Cons,
    Car(Cell),
    Cdr(Cell),
    Null,
    Equal,
    Print,
    /// One cell of a list that is being printed or compared.
    Read(List),

    /// The occur check, on the two lists on top of the stack.
    Check {
        overlap: bool,
    },
    /// One move of a switch of version.
    Switch(Move),
    /// `to` is the copy of `from`, and follows `after`.
    Copy {
        from: Cell,
        to: Cell,
        after: Cell,
    },
    /// The write in place, with the node that records it.
    Link(Version),
    Append(Joined),

    Collect {
        cells: u32,
        versions: u32,
    },
    EndForm,
    Finish,
    /// An error, a fault, or the memory limit.
    Stop,
}

/// How an append ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Joined {
    /// One list was empty: the first, if this says so.
    Trivially(bool),
    /// In place, to the second list, which has this version.
    InPlace(Version),
    /// By an ordinary append, whose copy ends in this cell.
    ByCopy(Cell),
}

impl Event for Step {
    #[inline(always)]
    fn grains(&self) -> Grains {
        use Step::*;
        let fine = Grains::only(0);
        let call = fine.and(Grains::only(CALL_GRAIN));
        match self {
            Build(_) | Cons | Car(_) | Cdr(_) | Null | Equal => fine.and(Grains::only(LIST_GRAIN)),
            Print | Append(_) => call.and(Grains::only(LIST_GRAIN)),
            Call | TailCall | Return => call,
            EndForm => call.and(Grains::only(FORM_GRAIN)),
            Finish | Stop => call.and(Grains::only(LIST_GRAIN)).and(Grains::only(FORM_GRAIN)),
            _ => fine,
        }
    }

    #[inline(always)]
    fn mark(&self) -> Option<u8> {
        match self {
            Self::Append(Joined::InPlace(_)) => Some(0),
            Self::Switch(Move::Ancestor(_)) => Some(1),
            Self::Check { overlap: true } | Self::Append(Joined::ByCopy(_)) => Some(2),
            Self::Collect { .. } => Some(3),
            Self::Stop => Some(4),
            _ => None,
        }
    }
}

impl Step {
    pub fn has_result(self) -> bool {
        matches!(self, Self::Return | Self::Compute | Self::Bind(_) | Self::EndForm)
            || (self != Self::Stop && self.grains().has(LIST_GRAIN))
    }

    /// The node that this step replayed, and what that did.
    pub fn replayed(self) -> Option<(Version, Effect)> {
        if let Self::Switch(Move::Replay(node, effect)) = self { Some((node, effect)) } else { None }
    }
}
