//! The technique and its rivals, a strategy to a file.
//!
//! Clark's, Lee's, Lindstrom's and Robson's papers were not to hand, so those four are reconstructions.

mod aux_stack;
mod clark;
mod lee;
mod lindstrom;
mod robson;
mod sprint;
mod treecopy1;
mod treecopy2;

use crate::machine::step::{LINE, Line};
use crate::machine::word::Address;
use crate::machine::{Copier, Stop};
use aux_stack::OutsideStack;
use cellstep_machine::Observer;
use treecopy1::InternalStack;

/// The result of one turn of an algorithm's loop.
type Turn = Result<(), Stop>;

/// Where a walk that reverses pointers stands.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Phase {
    /// At a cell for the first time.
    #[default]
    Down,
    /// Back at a cell, from below.
    Up,
    /// The same two, in Robson's second pass.
    DownAgain,
    UpAgain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    TreeCopy1,
    TreeCopy2,
    AuxStack,
    Clark,
    Lee,
    Lindstrom,
    Robson,
}

impl Strategy {
    pub const ALL: [Self; 7] =
        [Self::TreeCopy1, Self::TreeCopy2, Self::AuxStack, Self::Clark, Self::Lee, Self::Lindstrom, Self::Robson];
    pub const NAMES: [&str; 7] = ["treecopy1", "treecopy2", "aux-stack", "clark", "lee", "lindstrom", "robson"];

    /// The strategy called `name`, or else the default.
    pub fn named(name: &str) -> Self {
        Self::ALL[Self::NAMES.iter().position(|known| *known == name).unwrap_or(0)]
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Whether it writes a pointer to a cell by adding to an address.
    pub fn needs_contiguous(self) -> bool {
        matches!(self, Self::TreeCopy2 | Self::Clark)
    }

    pub fn is_hasegawas(self) -> bool {
        matches!(self, Self::TreeCopy1 | Self::TreeCopy2 | Self::AuxStack)
    }

    pub fn writes_original(self) -> bool {
        matches!(self, Self::Lindstrom | Self::Robson)
    }

    /// The paper's count of accesses, where it gives one: so many for each cell, for each FF cell, and in all.
    pub fn cost(self) -> Option<[i64; 3]> {
        match self {
            Self::TreeCopy1 => Some([3, 2, 0]),
            Self::TreeCopy2 | Self::Clark => Some([2, 2, 0]),
            Self::AuxStack => Some([3, 4, 0]),
            Self::Lee => Some([5, 0, 1]),
            Self::Lindstrom => Some([8, -1, -5]),
            Self::Robson => None,
        }
    }

    /// Copies until the observer wants a pause. Returns whether every copy is complete.
    pub(crate) fn run<O: Observer<Copier>>(self, m: &mut Copier, observer: &mut O) -> Result<bool, Stop> {
        if let (None, Some(root)) = (m.vars_of(0).copy, m.original.root.cell()) {
            for copy in 0..m.setup.copies {
                m.switch_to(copy);
                m.vars.oldcell = Some(root);
                m.did(Line::Begin, LINE, observer);
                m.take(root, None, Line::TakeRoot, observer)?;
            }
        }
        match self {
            Self::TreeCopy1 => until_done(m, observer, treecopy1::turn::<InternalStack>),
            Self::TreeCopy2 => until_done(m, observer, treecopy2::turn),
            Self::AuxStack => until_done(m, observer, treecopy1::turn::<OutsideStack>),
            Self::Clark => until_done(m, observer, clark::turn),
            Self::Lee => until_done(m, observer, lee::turn),
            Self::Lindstrom => until_done(m, observer, lindstrom::turn),
            Self::Robson => until_done(m, observer, robson::turn),
        }
    }
}

/// `until oldcell = NIL`: the loop that they all share.
#[inline(always)]
fn until_done<O: Observer<Copier>>(
    m: &mut Copier,
    observer: &mut O,
    turn: impl Fn(&mut Copier, Address, Address, &mut O) -> Turn,
) -> Result<bool, Stop> {
    let may_sprint = sprint::applies(m, observer);
    while !observer.wants_pause() {
        if may_sprint {
            sprint::run(m, observer);
        }
        if m.setup.agents() > 1 {
            m.schedule(observer);
        }
        let (Some(oldcell), Some(copycell)) = (m.vars.oldcell, m.vars.copycell) else { return Ok(true) };
        turn(m, oldcell, copycell, observer)?;
    }
    Ok(!m.anyone_is_busy())
}

/// Where a copy keeps the subtrees that are still to be copied.
trait Stack {
    fn is_empty(m: &Copier) -> bool;
    /// Remembers that `copycdr` is to become the copy of `oldcdr`.
    fn push(m: &mut Copier, oldcdr: Address, copycdr: Address, observer: &mut impl Observer<Copier>);
    /// Sets `oldcell` and `copycell` to the pair pushed last.
    fn pop(m: &mut Copier, observer: &mut impl Observer<Copier>);
}
