//! The operator table.

use crate::term::{Atom, Atoms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's priority, and the highest that its operands may have. Priority 0 is no operator.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Operator {
    pub priority: u16,
    pub left: u16,
    pub right: u16,
    /// An index into [`SPECIFIERS`].
    pub specifier: u8,
}

pub const SPECIFIERS: [&str; 7] = ["fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"];

const STANDARD: &[(u16, &str, &str)] = &[
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile public table"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (990, "xfx", ":="),
    (900, "fy", "\\+"),
    (700, "xfx", "< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is"),
    (600, "xfy", ":"),
    (500, "yfx", "+ - /\\ \\/ xor"),
    (400, "yfx", "* / // mod rdiv << >> rem div"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
];

/// Each atom's operators, by [`Fixity`].
#[derive(Clone, Default)]
pub struct Operators(pub Vec<[Operator; 3]>);

impl Operators {
    pub fn standard(atoms: &mut Atoms) -> Self {
        let mut operators = Self::default();
        for (priority, specifier, names) in STANDARD {
            for name in names.split(' ') {
                operators.define(atoms.intern(name), *priority, specifier);
            }
        }
        operators
    }

    /// Returns whether `specifier` is one.
    pub fn define(&mut self, name: Atom, priority: u16, specifier: &str) -> bool {
        let Some(index) = SPECIFIERS.iter().position(|known| *known == specifier) else { return false };
        let side = |is_y: bool| priority.saturating_sub(u16::from(!is_y));
        let (left, right) = (side(specifier.starts_with('y')), side(specifier.ends_with('y')));
        self.0.resize(self.0.len().max(name.0 as usize + 1), Default::default());
        self.0[name.0 as usize][[0, 0, 1, 1, 1, 2, 2][index]] =
            Operator { priority, left, right, specifier: index as u8 };
        true
    }

    pub fn get(&self, name: Atom, fixity: Fixity) -> Option<Operator> {
        Some(self.0.get(name.0 as usize)?[fixity as usize]).filter(|operator| operator.priority > 0)
    }

    pub fn has(&self, name: Atom) -> bool {
        self.0.get(name.0 as usize).is_some_and(|all| all.iter().any(|operator| operator.priority > 0))
    }
}
