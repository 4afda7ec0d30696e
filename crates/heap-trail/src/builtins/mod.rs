//! The predicates written in Rust. All are deterministic; the library builds the rest on them.

pub mod arithmetic;
mod evaluate;
mod format;
mod output;
mod state;
mod terms;
mod text;

use crate::compile::instruction::X;
use crate::machine::{Attempt, Prolog, Watcher};
use crate::term::Word;

/// It finds its arguments in the registers, and must leave all registers as they are.
pub type Function = fn(&mut Prolog, Watcher) -> Attempt;

/// A name, an arity, and what to do.
pub type Builtin = (&'static str, usize, Function);

static GROUPS: [&[Builtin]; 4] = [terms::BUILTINS, state::BUILTINS, text::BUILTINS, output::BUILTINS];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|group| group.iter())
}

/// The function of the built-in at `index` in [`all`].
pub fn function(index: u16) -> Function {
    let mut index = usize::from(index);
    for group in GROUPS {
        match group.get(index) {
            Some(builtin) => return builtin.2,
            None => index -= group.len(),
        }
    }
    unreachable!("the loader numbers only the built-ins that there are")
}

impl Prolog {
    /// Unifies an argument with a result.
    fn give(&mut self, register: X, result: Word, observer: Watcher) -> Attempt {
        self.unify(self.x[register], result, observer)
    }

    fn give_list(&mut self, register: X, elements: &[Word], observer: Watcher) -> Attempt {
        let list = self.list(elements)?;
        self.give(register, list, observer)
    }

    fn arguments<const N: usize>(&self) -> [Word; N] {
        std::array::from_fn(|register| self.argument(register as X))
    }
}
