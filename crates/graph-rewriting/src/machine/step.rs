//! What the machine reports.

use cellstep_machine::{Event, Grains};

pub const REWRITE_GRAIN: usize = 3;

/// A step. A number is the address of the instruction that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A rule is about to be tried.
    Attempt,
    /// `choose` has picked this plan.
    Chose(u32),
    /// `findatom` or `anymem` has taken a candidate.
    Took(u32),
    /// A test holds.
    Passed(u32),
    /// A test fails, so the newest candidate is a dead end.
    Failed(u32),
    /// A list has no more candidates, so the candidate before it is a dead end.
    Exhausted(u32),
    /// The first list has no more candidates, so the rule does not apply.
    GaveUp(u32),
    Commit,
    /// An instruction of the body.
    Built(u32),
    Rewrote,
    /// No rule of the membrane applies.
    Quiet,
    Finish,
    OutOfMemory,
}

impl Event for Step {
    #[inline(always)]
    fn grains(&self) -> Grains {
        const CANDIDATE: Grains = Grains::only(0).and(Grains::only(1));
        const ATTEMPT: Grains = CANDIDATE.and(Grains::only(2));
        match self {
            Self::Failed(_) | Self::Exhausted(_) | Self::Commit => CANDIDATE,
            Self::GaveUp(_) | Self::Quiet => ATTEMPT,
            Self::Rewrote | Self::Finish | Self::OutOfMemory => ATTEMPT.and(Grains::only(REWRITE_GRAIN)),
            _ => Grains::only(0),
        }
    }

    #[inline(always)]
    fn mark(&self) -> Option<u8> {
        match self {
            Self::Rewrote => Some(0),
            Self::Failed(_) | Self::Exhausted(_) => Some(1),
            Self::Quiet => Some(2),
            _ => None,
        }
    }
}
