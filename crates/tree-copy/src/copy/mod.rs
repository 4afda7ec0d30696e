//! The technique, a strategy to a file.

mod aux_stack;
mod treecopy1;
mod treecopy2;

use crate::machine::Copier;
use crate::machine::step::Step;
use crate::machine::word::Address;
use aux_stack::OutsideStack;
use cellstep_machine::Observer;
use treecopy1::InternalStack;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    TreeCopy1,
    TreeCopy2,
    AuxStack,
}

impl Strategy {
    const ALL: [Self; 3] = [Self::TreeCopy1, Self::TreeCopy2, Self::AuxStack];
    pub const NAMES: [&str; 3] = ["treecopy1", "treecopy2", "aux-stack"];

    /// The strategy called `name`, or else the default.
    pub fn named(name: &str) -> Self {
        Self::ALL[Self::NAMES.iter().position(|known| *known == name).unwrap_or(0)]
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn uses_free_list(self) -> bool {
        self != Self::TreeCopy2
    }

    /// The paper's count, as accesses per cell and further accesses per FF cell.
    pub fn cost(self) -> (u64, u64) {
        match self {
            Self::TreeCopy1 => (3, 2),
            Self::TreeCopy2 => (2, 2),
            Self::AuxStack => (3, 4),
        }
    }

    /// Copies until the observer wants a pause. Returns whether the copy is complete.
    pub fn run<O: Observer<Copier>>(self, m: &mut Copier, observer: &mut O) -> bool {
        match self {
            Self::TreeCopy1 => until_done(m, observer, treecopy1::begin, treecopy1::turn::<InternalStack>),
            Self::TreeCopy2 => until_done(m, observer, treecopy2::begin, treecopy2::turn),
            Self::AuxStack => until_done(m, observer, treecopy1::begin, treecopy1::turn::<OutsideStack>),
        }
    }
}

/// `until oldcell = NIL`: the loop that all three share.
#[inline(always)]
fn until_done<O: Observer<Copier>>(
    m: &mut Copier,
    observer: &mut O,
    begin: impl Fn(&mut Copier, Address, &mut O),
    turn: impl Fn(&mut Copier, Address, Address, &mut O),
) -> bool {
    if let (None, Some(root)) = (m.vars.copy, m.original.root.cell()) {
        m.vars.oldcell = Some(root);
        observer.step(m, Step::Begin);
        begin(m, root, observer);
    }
    while let (Some(oldcell), Some(copycell)) = (m.vars.oldcell, m.vars.copycell) {
        if observer.wants_pause() {
            return false;
        }
        turn(m, oldcell, copycell, observer);
    }
    true
}

/// Where a copy keeps the forks whose cdrs are still to be copied.
trait Stack {
    fn is_empty(m: &Copier) -> bool;
    /// Remembers that `copycdr` is to become the copy of `oldcdr`.
    fn push(m: &mut Copier, oldcdr: Address, copycdr: Address, observer: &mut impl Observer<Copier>);
    /// Sets `oldcell` and `copycell` to the pair pushed last.
    fn pop(m: &mut Copier, observer: &mut impl Observer<Copier>);
}
