//! Clauses to WAM instructions.

mod clause;
pub mod code;
mod dcg;
mod directives;
mod fusion;
mod goal;
pub mod guards;
mod index;
pub mod instruction;
pub mod loader;
pub mod predicates;
mod registers;
pub mod source_map;
mod terms;
mod typed;
mod variables;
