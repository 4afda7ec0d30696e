//! Positions in a run. Every event is one *tick*; a grain counts only the ticks that are stops on it.

use serde::{Deserialize, Serialize};

/// The most grains that an engine may declare.
pub const MAX_GRAINS: usize = 5;

/// A set of an engine's grains, by index. Grain 0 is the fine one, whose stops are the run's *steps*.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grains(u8);

impl Grains {
    /// No grain.
    pub const NONE: Self = Self(0);
    /// Every grain.
    pub const ALL: Self = Self((1 << MAX_GRAINS) - 1);

    /// The set that holds one grain.
    pub const fn only(grain: usize) -> Self {
        Self(1 << grain)
    }

    /// The union of two sets.
    #[inline(always)]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether `grain` is in the set.
    #[inline(always)]
    pub const fn has(self, grain: usize) -> bool {
        self.0 >> grain & 1 == 1
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u8 {
        self.0 & Self::ALL.0
    }
}

/// A point in a run, measured on every grain at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clock {
    /// Events so far.
    pub tick: u64,
    /// Stops so far on each grain.
    pub stops: [u64; MAX_GRAINS],
    /// The grains on which this point is itself a stop.
    pub on: Grains,
}

impl Clock {
    /// Before the first event.
    pub const START: Self = Self { tick: 0, stops: [0; MAX_GRAINS], on: Grains::ALL };

    /// Stops so far on the fine grain.
    pub fn steps(&self) -> u64 {
        self.stops[0]
    }

    /// The stop on `grain` that this point is at, or is on the way to.
    pub fn next_stop(&self, grain: usize) -> u64 {
        self.stops[grain] + u64::from(!self.on.has(grain))
    }

    /// This point as the end of a run, which is a stop on every grain.
    pub(crate) fn ended(mut self) -> Self {
        for (grain, stops) in self.stops.iter_mut().enumerate() {
            *stops += u64::from(!self.on.has(grain));
        }
        Self { on: Grains::ALL, ..self }
    }

    /// At least how many ticks remain until `position`; 0 once it is reached.
    pub fn ticks_to(&self, position: Position) -> u64 {
        match position {
            Position::Tick(tick) => tick.saturating_sub(self.tick),
            Position::Stop { grain, index } => index.saturating_sub(self.stops[grain]),
            Position::End => u64::MAX - self.tick,
        }
    }
}

/// A point in a run, as someone asks for it. Anything past the end means the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Position {
    /// After this many events.
    Tick(u64),
    /// At a stop of one grain. Stop 0 is the start.
    Stop {
        /// The grain's index, below [`MAX_GRAINS`].
        grain: usize,
        /// Which stop.
        index: u64,
    },
    /// After the last event.
    End,
}
