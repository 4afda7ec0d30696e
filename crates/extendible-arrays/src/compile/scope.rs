//! What each identifier means.

use super::code::{INPUT, OUTPUT};
use super::types::Ty;
use super::{Compiler, Parsed, Stop};
use crate::syntax::Name;
use cellstep_machine::Span;
use rustc_hash::FxHashMap;

/// A cell of the frame at a static level. The main program's level is 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub level: u32,
    pub offset: i64,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    /// Its bits, or a string's place in the constant area.
    Constant(Ty, i64),
    Type(Ty),
    Variable(Ty, Cell),
    /// A `var` parameter or a field under `with`: it lies at an offset from the address in the cell.
    Reference(Ty, Cell, i64),
    /// A bound of a conformant array, which has a value but is no variable.
    Bound(Ty, Cell),
    /// An extendible array, by its level and its index in the code's arrays.
    Array(u32, usize),
    /// A routine, by its heading.
    Routine(usize),
    /// A routine parameter, by its heading and the first of its two cells.
    Formal(usize, Cell),
    Standard(&'static str),
    /// Its declaration was wrong or missing, which has been reported.
    Broken,
}

const ROUTINES: &str = "abs sqr sin cos exp ln sqrt arctan trunc round ord chr succ pred odd eof eoln lb ub new dispose \
    pack unpack extend shrink halt read readln write writeln page get put reset rewrite";

const OTHERS: [(&str, Meaning); 11] = [
    ("integer", Meaning::Type(Ty::INTEGER)),
    ("boolean", Meaning::Type(Ty::BOOLEAN)),
    ("char", Meaning::Type(Ty::CHAR)),
    ("real", Meaning::Type(Ty::REAL)),
    ("text", Meaning::Type(Ty::TEXT)),
    ("false", Meaning::Constant(Ty::BOOLEAN, 0)),
    ("true", Meaning::Constant(Ty::BOOLEAN, 1)),
    ("maxint", Meaning::Constant(Ty::INTEGER, i32::MAX as i64)),
    ("pi", Meaning::Constant(Ty::EXTENDED, std::f64::consts::PI.to_bits() as i64)),
    ("input", Meaning::Variable(Ty::TEXT, Cell { level: 0, offset: INPUT })),
    ("output", Meaning::Variable(Ty::TEXT, Cell { level: 0, offset: OUTPUT })),
];

fn standard() -> impl Iterator<Item = (&'static str, Meaning)> {
    ROUTINES.split_whitespace().map(|name| (name, Meaning::Standard(name))).chain(OTHERS)
}

pub fn standard_names() -> FxHashMap<String, Name> {
    standard().zip(0..).map(|((name, _), number)| (name.into(), Name(number))).collect()
}

pub struct Scopes {
    /// For each name, its meanings with the depths of their scopes, the innermost last.
    meanings: Vec<Vec<(usize, Meaning)>>,
    /// For each open scope, the names that it declares.
    open: Vec<Vec<Name>>,
}

impl Scopes {
    pub fn standard(names: usize) -> Self {
        let mut meanings: Vec<_> = standard().map(|(_, meaning)| vec![(0, meaning)]).collect();
        meanings.resize(names, Vec::new());
        Self { meanings, open: Vec::new() }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    #[inline(never)]
    pub fn leave_to(&mut self, depth: usize) {
        for name in self.open.drain(depth..).flatten() {
            self.meanings[name.0 as usize].pop();
        }
    }

    pub fn find(&self, name: Name) -> Option<Meaning> {
        self.meanings[name.0 as usize].last().map(|found| found.1)
    }

    /// Its meaning, if the innermost scope gives it one.
    pub fn local(&self, name: Name) -> Option<Meaning> {
        self.meanings[name.0 as usize].last().filter(|found| found.0 == self.depth()).map(|found| found.1)
    }

    #[inline(never)]
    pub fn bind(&mut self, name: Name, meaning: Meaning) {
        self.meanings[name.0 as usize].push((self.open.len(), meaning));
        if let Some(scope) = self.open.last_mut() {
            scope.push(name);
        }
    }
}

impl Compiler<'_> {
    #[inline(never)]
    pub(super) fn declare(&mut self, (name, span): (Name, Span), meaning: Meaning) {
        if self.scopes.local(name).is_some_and(|meaning| !matches!(meaning, Meaning::Broken)) {
            self.fail("declared-twice", span);
        }
        self.scopes.bind(name, meaning);
    }

    /// Reads an identifier, and gives its meaning.
    #[inline(never)]
    pub(super) fn meaning(&mut self) -> Parsed<Meaning> {
        let (name, span) = self.name()?;
        self.look_up(name, span)
    }

    pub(super) fn look_up(&mut self, name: Name, span: Span) -> Parsed<Meaning> {
        match self.scopes.find(name) {
            Some(Meaning::Broken) => Err(Stop),
            Some(meaning) => Ok(meaning),
            None => {
                self.scopes.bind(name, Meaning::Broken);
                Err(self.fail(if self.is_turbo(span) { "turbo" } else { "undeclared" }, span))
            }
        }
    }
}
