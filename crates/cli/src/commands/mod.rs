//! A subcommand to a file.

pub mod compare;
pub mod completions;
pub mod draw;
pub mod examples;
pub mod export;
pub mod link;
pub mod run;
pub mod trace;
