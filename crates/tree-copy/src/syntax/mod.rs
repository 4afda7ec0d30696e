//! S-expressions in and out.

mod builder;
mod reader;
mod shapes;
mod tokens;
mod writer;

pub use builder::Original;
pub use reader::read;
pub use writer::write;
