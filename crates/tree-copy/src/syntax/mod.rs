//! S-expressions in and out.

mod builder;
mod original;
mod reader;
mod shapes;
mod tokens;
mod writer;

pub use original::{MOST_CELLS, Original, most_cells, too_many_cells};
pub use reader::read;
pub use writer::write;
