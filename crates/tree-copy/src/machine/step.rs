//! The events: one for each line of the algorithms.

use super::word::Kind;
use cellstep_machine::{Event, Grains};

pub const ACCESS_GRAIN: usize = 0;
pub const CELL_GRAIN: usize = 2;
/// A line that only changes variables.
pub const LINE: Grains = Grains::only(1);
/// A line that is one access.
pub const ACCESS: Grains = LINE.and(Grains::only(ACCESS_GRAIN));
/// Added to the last line before another cell is taken in hand.
pub const CELL: Grains = Grains::only(CELL_GRAIN);

macro_rules! lines {
    ($($line:ident $key:literal,)*) => {
        /// A line of an algorithm. `view/listing.rs` has their text, and each one's message says what it does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Line { Classify(Kind), $($line),* }

        impl Line {
            pub fn key(self) -> &'static str {
                match self { Self::Classify(_) => "say-classify", $(Self::$line => $key),* }
            }
        }
    };
}

lines! {
    Begin "say-begin", TakeRoot "say-take-root", Read "say-read", ReadAgain "say-read-again",
    TakeCar "say-take-car", TakeCdr "say-take-cdr", TakeChild "say-take-child", Fill "say-fill", Finish "say-finish",
    Push "say-push", Reclaim "say-reclaim", Pop "say-pop", Rest "say-rest", Steal "say-steal",
    PushOld "say-push-old", PushCopy "say-push-copy", PopCopy "say-pop-copy", PopOld "say-pop-old",
    Bump "say-bump", MoveCopy "say-move-copy", MoveOld "say-move-old",
    Defer "say-defer", Resume "say-resume", Mend "say-mend",
    HoldRoot "say-hold", HoldCar "say-hold", HoldCdr "say-hold", Unhold "say-unhold",
    Revisit "say-revisit", ReadCopy "say-read-copy", Rotate "say-rotate", WriteOld "say-write-old",
    WriteCopy "say-write-copy", Descend "say-descend", Climb "say-climb",
    Save "say-save", Mark "say-mark", Probe "say-probe", Flag "say-flag", Reverse "say-reverse", Return "say-return",
    Recall "say-recall", Unreverse "say-unreverse", Enter "say-enter", Link "say-link", Stash "say-stash",
    Translate "say-translate", Restore "say-restore", Settle "say-settle",
    Retreat "say-retreat", Exhausted "say-exhausted", Cycle "say-cycle", Disturbed "say-disturbed",
}

/// The line that has just run. What it worked on is in the machine's variables.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub line: Line,
    pub grains: Grains,
}

impl Event for Step {
    #[inline(always)]
    fn grains(&self) -> Grains {
        self.grains
    }

    #[inline(always)]
    fn mark(&self) -> Option<u8> {
        match self.line {
            Line::Classify(kind) => Some(kind as u8),
            Line::Steal => Some(4),
            Line::Exhausted | Line::Cycle | Line::Disturbed => Some(5),
            _ => None,
        }
    }
}
