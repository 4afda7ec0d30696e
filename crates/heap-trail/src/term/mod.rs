//! Terms as tagged words. The heap, the reader's trees and the database all use this one format.

pub mod atoms;
pub mod memory;
pub mod record;
pub mod table;
pub mod word;

pub use atoms::{Atom, Atoms};
pub use memory::Memory;
pub use word::{Address, Generation, Number, Tag, Word};
