//! The limits that every engine enforces, each with its refusal.

use crate::{Diagnostic, Message, Outcome, Span, Status};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The largest source, in bytes.
pub const SOURCE_BYTES: usize = 4 << 20;
/// The deepest nesting in source.
pub const NESTING: usize = 1_000;
/// Steps that the browser runs before it asks whether to keep going.
pub const BROWSER_STEPS: u64 = 100_000_000;
/// Steps that the command line runs unless told otherwise.
pub const COMMAND_STEPS: u64 = 2_000_000_000;
/// The most memory that a program may use, output included, in bytes.
pub const MEMORY_BYTES: usize = 512 << 20;

static MEMORY: AtomicUsize = AtomicUsize::new(MEMORY_BYTES);

/// The most memory that a program may use here: [`MEMORY_BYTES`], unless the host has less to give.
pub fn memory_bytes() -> usize {
    MEMORY.load(Relaxed)
}

/// Lowers [`memory_bytes`] for the whole process, as for a phone. Call it before any program is loaded.
pub fn lower_memory(bytes: usize) {
    MEMORY.fetch_min(bytes, Relaxed);
}

/// Refuses a source past [`SOURCE_BYTES`].
pub fn source_too_large() -> Diagnostic {
    Diagnostic::error(Message::new("limit-source").number("mebibytes", SOURCE_BYTES >> 20))
}

/// Refuses the bracket at `span`, which is nested past [`NESTING`].
pub fn nested_too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(Message::new("limit-nesting").number("limit", NESTING)).at(span)
}

/// Ends a program that has outgrown [`memory_bytes`].
pub fn out_of_memory() -> Outcome {
    let message = Message::new("limit-memory").number("mebibytes", memory_bytes() >> 20);
    Outcome::stopped(Status::Limit, Diagnostic::error(message))
}

/// Ends a program that is still running after `steps` steps.
pub fn out_of_steps(steps: u64) -> Outcome {
    Outcome::stopped(Status::Limit, Diagnostic::error(Message::new("limit-steps").number("steps", steps)))
}
