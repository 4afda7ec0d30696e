//! The technique: arrays that grow along any dimension.
//!
//! `table.rs` lays out table T. `history.rs` is the paper's method, `index_array.rs` the one that it improves on, and
//! `realloc.rs` the baseline. `access.rs` and `extend.rs` are the instructions that use them, and `unrolled.rs` is
//! only for speed.

mod access;
mod copy;
mod extend;
pub mod history;
pub mod index_array;
mod realloc;
pub mod table;
pub mod unrolled;

pub use access::{Focus, unpack};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    History,
    IndexArray,
    Realloc,
}

impl Strategy {
    pub const NAMES: [&str; 3] = ["history", "index-array", "realloc"];

    pub fn named(name: &str) -> Self {
        match name {
            "index-array" => Self::IndexArray,
            "realloc" => Self::Realloc,
            _ => Self::History,
        }
    }
}
