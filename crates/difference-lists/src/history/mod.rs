//! The technique: a history tree, the switch from one version to another, and append.

mod append;
mod copy;
pub mod family;
pub mod printed;
pub mod switch;
pub mod tree;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    /// The paper's method, with the second list's history grafted on.
    History,
    /// The same, but a write is never taken back: see [`switch::Effect::Skip`].
    Lazy,
    /// The method as published, with no graft.
    Printed,
    /// Ordinary append.
    Copy,
}

impl Strategy {
    pub const NAMES: [&str; 4] = ["history", "lazy", "printed", "copy"];

    pub fn named(name: &str) -> Self {
        match name {
            "lazy" => Self::Lazy,
            "printed" => Self::Printed,
            "copy" => Self::Copy,
            _ => Self::History,
        }
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}
