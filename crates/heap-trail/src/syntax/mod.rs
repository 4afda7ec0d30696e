//! Text to terms, and back.

pub mod numbers;
pub mod operators;
pub mod reader;
pub mod tokens;
pub mod tree;
pub mod writer;
