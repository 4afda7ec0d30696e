//! Where a run stands with whoever is typing at its console.

/// What [`Machine::phase`](crate::Machine::phase) gives. A run never goes back to `Preparing`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// It is running the program, or the latest entry typed.
    #[default]
    Running,
    /// It is silently running what the latest entry needs: definitions, directives and earlier entries.
    Preparing,
    /// The latest entry has defined or changed something, so later ones must be run after it.
    Lasting,
    /// It has stopped for want of input.
    Waiting,
}

/// A line of standard input that the program has begun to read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echo {
    /// How many bytes of output there were by then.
    pub after: usize,
    /// The line, without its end.
    pub text: String,
}
