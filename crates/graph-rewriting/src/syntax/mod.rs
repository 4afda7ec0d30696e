//! LMNtal text to terms, and a graph back to text.

mod reader;
pub mod symbols;
pub mod tokens;
pub mod tree;
pub mod writer;

pub use reader::read;

use cellstep_machine::{Diagnostic, Message, Span};

/// The error `key`, which may speak of `name`.
pub fn error(key: &'static str, name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Message::new(key).code("name", name)).at(span)
}

/// Refuses a part of LMNtal that this engine leaves out.
pub fn unsupported(feature: &'static str, name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Message::new("unsupported").choice("feature", feature).code("name", name)).at(span)
}
