//! Values, each one 64-bit word, and the addresses in them.

use super::builtin::Builtin;
use crate::syntax::Symbol;

macro_rules! address {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            /// The null address. The memory limit keeps real ones below it.
            pub const NONE: Self = Self((1 << 30) - 1);

            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }

            #[inline(always)]
            pub fn some(self) -> Option<Self> {
                (self != Self::NONE).then_some(self)
            }
        }
    };
}

address! {
    /// The address of a list cell.
    Cell
}
address! {
    /// The address of a history node.
    Version
}
address! {
    /// The address of a box, or of one link of a closure.
    Record
}

/// A list that is not empty. Its version knows its last cell, which `cons` and `cdr` do not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct List {
    pub first: Cell,
    pub version: Version,
}

/// An odd word is a 63-bit integer. Any other has a tag in its low four bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(u64);

/// A [`Value`], taken apart.
pub enum Unpacked {
    Integer(i64),
    Boolean(bool),
    Nil,
    List,
    /// A name or a string.
    Text(Symbol),
    Closure,
    Builtin(Builtin),
    Box(Record),
    Unset,
}

const SPECIAL: u64 = 0;
const LIST: u64 = 2;
const NAME: u64 = 4;
const STRING: u64 = 6;
const CLOSURE: u64 = 8;
const BUILTIN: u64 = 10;
const BOX: u64 = 12;

impl Value {
    /// What a variable holds before it is defined.
    pub const UNSET: Self = Self::tagged(SPECIAL, 0, 0);
    pub const NIL: Self = Self::tagged(SPECIAL, 1, 0);
    pub const FALSE: Self = Self::tagged(SPECIAL, 2, 0);
    pub const TRUE: Self = Self::tagged(SPECIAL, 3, 0);

    const fn tagged(tag: u64, low: u32, high: u32) -> Self {
        Self((high as u64) << 34 | (low as u64) << 4 | tag)
    }

    fn low(self) -> u32 {
        (self.0 >> 4) as u32 & Cell::NONE.0
    }

    fn high(self) -> u32 {
        (self.0 >> 34) as u32
    }

    pub fn integer(n: i64) -> Self {
        Self((n as u64) << 1 | 1)
    }

    pub fn boolean(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }

    pub fn name(name: Symbol) -> Self {
        Self::tagged(NAME, name.0, 0)
    }

    pub fn string(text: Symbol) -> Self {
        Self::tagged(STRING, text.0, 0)
    }

    pub fn list(list: List) -> Self {
        Self::tagged(LIST, list.first.0, list.version.0)
    }

    /// A closure of a function, given the chain of records that holds its captures.
    pub fn closure(function: u32, captures: Record) -> Self {
        Self::tagged(CLOSURE, captures.0, function)
    }

    pub fn builtin(builtin: Builtin) -> Self {
        Self::tagged(BUILTIN, builtin as u32, 0)
    }

    pub fn boxed(record: Record) -> Self {
        Self::tagged(BOX, record.0, 0)
    }

    pub fn as_integer(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(self.0 as i64 >> 1)
    }

    pub fn as_list(self) -> Option<List> {
        (self.0 & 15 == LIST).then(|| List { first: Cell(self.low()), version: Version(self.high()) })
    }

    /// The index of the function, if this is a closure.
    pub fn as_function(self) -> Option<usize> {
        (self.0 & 15 == CLOSURE).then(|| self.high() as usize)
    }

    /// The record of a closure or a box.
    pub fn record(self) -> Record {
        Record(self.low())
    }

    pub fn unpack(self) -> Unpacked {
        match (self.0 & 15, self) {
            (SPECIAL, Self::UNSET) => Unpacked::Unset,
            (SPECIAL, Self::NIL) => Unpacked::Nil,
            (SPECIAL, _) => Unpacked::Boolean(self == Self::TRUE),
            (LIST, _) => Unpacked::List,
            (NAME | STRING, _) => Unpacked::Text(Symbol(self.low())),
            (CLOSURE, _) => Unpacked::Closure,
            (BUILTIN, _) => Unpacked::Builtin(Builtin::ALL[self.low() as usize].0),
            (BOX, _) => Unpacked::Box(self.record()),
            _ => Unpacked::Integer(self.0 as i64 >> 1),
        }
    }
}
