//! The table of predicates.
//!
//! The library and the program each have their own entry for a name, so a program that redefines `append/3` does not
//! change what `bagof/3` calls.

use super::instruction::Label;
use crate::machine::database::Access;
use crate::syntax::writer::quoted;
use crate::term::table::Table;
use crate::term::{Atoms, Word};
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PredicateId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    Compiled(Label),
    Undefined,
    Dynamic,
    Builtin(u16),
    /// `call/N`.
    Call,
    /// `'$call'(Goal, Level)`, in which a cut goes back to `Level`.
    CallWithin,
    /// `clause/2` or `retract/1`.
    Search(Access),
    Yield,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A program cannot redefine it.
    Iso,
    Library,
    Program,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Predicate {
    pub functor: Word,
    pub definition: Definition,
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub struct Predicates {
    pub entries: Vec<Predicate>,
    pub table: Table,
    /// How many entries are the library's own. The program's copies of them come next.
    pub hidden: u32,
}

impl Predicates {
    pub fn find(&self, functor: Word) -> Option<PredicateId> {
        self.table.get(functor.0).map(|index| PredicateId(index + self.hidden))
    }

    pub fn intern(&mut self, functor: Word) -> PredicateId {
        self.find(functor).unwrap_or_else(|| {
            self.table.add(functor.0, self.entries.len() as u32 - self.hidden);
            self.entries.push(Predicate { functor, definition: Definition::Undefined, origin: Origin::Program });
            PredicateId(self.entries.len() as u32 - 1)
        })
    }

    /// Ends the library. Names now lead to the program's entries.
    pub fn seal(&mut self) {
        self.hidden = self.entries.len() as u32;
        self.entries.extend_from_within(..);
    }

    pub fn visible(&self) -> &[Predicate] {
        &self.entries[self.hidden as usize..]
    }
}

/// `name/arity`.
pub fn indicator(atoms: &Atoms, functor: Word) -> String {
    format!("{}/{}", quoted(atoms.text(functor.name())), functor.arity())
}

impl Index<PredicateId> for Predicates {
    type Output = Predicate;

    #[inline(always)]
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.entries[id.0 as usize]
    }
}

impl IndexMut<PredicateId> for Predicates {
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.entries[id.0 as usize]
    }
}
