//! A bounded summary of a run, for plots.

use crate::{Clock, Machine};

const MOST_SAMPLES: usize = 2048;

/// How a run stood at one point.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    /// The point.
    pub clock: Clock,
    /// The highest [`Machine::level`] sampled since the previous sample.
    pub level: u64,
    /// A bit for each kind of mark since the previous sample.
    pub marks: u16,
    /// The values of the counters.
    pub counters: Vec<u64>,
}

impl Sample {
    pub(super) fn of(machine: &impl Machine, clock: Clock, marks: u16) -> Self {
        let counters = machine.counters().into_iter().map(|(_, value)| value).collect();
        Self { clock, level: machine.level(), marks, counters }
    }
}

/// Evenly spaced samples. When there are too many, neighbours merge and the spacing doubles.
pub(super) struct Samples {
    pub taken: Vec<Sample>,
    stride: u64,
}

impl Samples {
    pub fn new(start: Sample) -> Self {
        Self { taken: vec![start], stride: 1 }
    }

    pub fn next_tick(&self) -> u64 {
        self.taken.last().map_or(0, |last| last.clock.tick) + self.stride
    }

    pub fn push(&mut self, sample: Sample) {
        self.taken.push(sample);
        if self.taken.len() > MOST_SAMPLES {
            let merge = |pair: &[Sample]| Sample {
                level: pair[0].level.max(pair[1].level),
                marks: pair[0].marks | pair[1].marks,
                ..pair[1].clone()
            };
            let later = self.taken.split_off(1);
            self.taken.extend(later.chunks(2).map(merge));
            self.stride *= 2;
        }
    }
}
