//! The technique: the order in which a rule's head is searched for.

mod candidates;
pub mod dynamic;
mod fixed;
pub mod one_pattern;

use crate::compile::code::Op;
use crate::compile::plan::Head;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    Dynamic,
    Static,
}

impl Strategy {
    pub const NAMES: [&str; 2] = ["dynamic", "static"];

    pub fn named(name: &str) -> Self {
        if name == "static" { Self::Static } else { Self::Dynamic }
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Adds the instructions that come before `commit`.
    pub fn compile(self, head: &mut Head, ops: &mut Vec<Op>) {
        match self {
            Self::Dynamic => crate::compile::dynamic::compile(head, ops),
            Self::Static => fixed::compile(head, ops),
        }
    }
}
