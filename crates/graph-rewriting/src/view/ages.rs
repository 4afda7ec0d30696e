//! The order of atoms and membranes in the picture. What a body makes inherits the age of what it replaces, so a
//! rewrite that keeps the graph's shape moves nothing.

use crate::compile::code::Reg;
use crate::machine::Rewriter;
use crate::machine::graph::NONE;

/// Lower is older.
pub type Age = u64;

/// The age of something with no forebear, made by rewrite number `rewrites`. `order` tells those of one body apart.
#[inline(always)]
fn fresh(rewrites: u64, order: u32) -> Age {
    (rewrites + 1) << 32 | u64::from(order)
}

/// By address. The initial graph is made in order, so an address past the end is its own age.
#[derive(Clone, Default)]
pub struct Ages(pub Vec<Age>);

impl Ages {
    #[inline(always)]
    pub fn of(&self, address: u32) -> Age {
        self.0.get(address as usize).copied().unwrap_or(address.into())
    }

    #[inline(always)]
    pub fn set(&mut self, address: u32, age: Age) {
        match self.0.get_mut(address as usize) {
            Some(slot) => *slot = age,
            None => self.grow(address, age),
        }
    }

    #[cold]
    fn grow(&mut self, address: u32, age: Age) {
        self.0.extend((self.0.len() as Age..address.into()).chain([age]));
    }
}

impl Rewriter {
    /// The age of the atom that the body makes in register `to`, in the place of `forebear` if that is an atom.
    #[inline(always)]
    pub fn atom_age(&self, forebear: u32, to: Reg) -> Age {
        if forebear == NONE { fresh(self.rewrites, to) } else { self.atom_ages.of(forebear) }
    }

    /// Likewise for a membrane, where `heir` is the register of its forebear.
    pub fn membrane_age(&self, heir: Reg, to: Reg) -> Age {
        if heir == NONE { fresh(self.rewrites, to) } else { self.membrane_ages.of(self.at(heir)) }
    }
}
