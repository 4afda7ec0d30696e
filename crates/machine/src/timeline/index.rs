//! Running ahead of the user, a slice at a time.

use super::checkpoints::cost_in_ticks;
use super::{Sample, Timeline};
use crate::watcher::{Watch, Watcher};
use crate::{Clock, Machine, Outcome, Position, limits};

/// A sweep takes about as long as this many checkpoints.
const SWEEP_COST: u64 = 8;

pub(super) struct Head<M> {
    machine: M,
    clock: Clock,
    /// Marks since the last sample.
    marks: u16,
    next_checkpoint: u64,
    /// The machine's sweeps so far, and what they have cost in ticks.
    sweeps: u64,
    toil: u64,
    /// The point at which the step limit was reached, which may be inside an instruction.
    at_limit: Option<Clock>,
    /// The program's own ending, which the step limit may be hiding.
    ending: Option<Outcome>,
}

impl<M> Head<M> {
    pub fn new(machine: M) -> Self {
        Self {
            machine,
            clock: Clock::START,
            marks: 0,
            next_checkpoint: 20_000,
            sweeps: 0,
            toil: 0,
            at_limit: None,
            ending: None,
        }
    }
}

impl<M: Machine> Timeline<M> {
    /// Indexes about `ticks` more events, unless the run ends first.
    pub fn index(&mut self, ticks: u64) {
        let until = self.reach.tick.saturating_add(ticks);
        while self.outcome.is_none() && self.reach.tick < until {
            self.index_to_checkpoint(until);
        }
    }

    /// Indexes until `position` can be viewed and is known not to be the end, or the run ends.
    pub fn index_to(&mut self, position: Position) {
        while self.outcome.is_none() && self.reach.ticks_to(position) > 0 {
            self.index(self.reach.ticks_to(position));
        }
        self.index(1);
    }

    /// Whether the step limit is what ended the run.
    pub fn can_keep_going(&self) -> bool {
        self.outcome.is_some() && self.head.is_some()
    }

    /// Lets a run that the step limit ended go on for `steps` more.
    pub fn keep_going(&mut self, steps: u64) {
        if let Some(head) = &mut self.head {
            self.max_steps = self.max_steps.saturating_add(steps);
            head.at_limit = None;
            self.outcome = None;
        }
    }

    fn index_to_checkpoint(&mut self, until: u64) {
        let Some(mut head) = self.head.take() else { return };
        if head.ending.is_none() {
            self.run_head(&mut head, until);
        }
        let sweeps = head.machine.sweeps() - std::mem::replace(&mut head.sweeps, head.machine.sweeps());
        if sweeps > 0 {
            let toil = sweeps * SWEEP_COST * cost_in_ticks(&mut head.machine);
            (head.toil, head.next_checkpoint) = (head.toil + toil, head.next_checkpoint.saturating_sub(toil));
        }
        self.reach = head.clock;
        if let Some(at_limit) = head.at_limit.filter(|at_limit| at_limit.tick < head.clock.tick) {
            self.reach = at_limit;
            self.outcome = Some(limits::out_of_steps(self.max_steps));
        } else if head.ending.is_some() {
            self.outcome = head.ending;
            if self.samples().last().is_some_and(|last| last.clock.tick < head.clock.tick) {
                self.samples.push(Sample::of(&head.machine, head.clock, head.marks));
            }
            return;
        } else if head.clock.tick >= head.next_checkpoint {
            self.checkpoints.push(&mut head.machine, head.clock, head.clock.tick + head.toil);
            head.next_checkpoint = head.clock.tick + self.checkpoints.interval(&mut head.machine);
        }
        self.head = Some(head);
    }

    fn run_head(&mut self, head: &mut Head<M>, until: u64) {
        let (samples, max_steps, at_limit) = (&mut self.samples, self.max_steps, &mut head.at_limit);
        if head.clock.steps() >= max_steps {
            at_limit.get_or_insert(head.clock);
        }
        let mut callback = |machine: &M, _: &M::Event, watch: &mut Watch| {
            if at_limit.is_some() {
                return watch.stop();
            }
            if watch.clock.tick >= samples.next_tick() {
                samples.push(Sample::of(machine, watch.clock, std::mem::take(&mut watch.marks)));
            }
            let steps_left = max_steps - watch.clock.steps();
            *at_limit = (steps_left == 0).then_some(watch.clock);
            watch.wake_at = samples.next_tick().min(watch.clock.tick.saturating_add(steps_left));
        };
        let watch = Watch { marks: head.marks, pause_at: until.min(head.next_checkpoint), ..Watch::at(head.clock) };
        let (ending, watch) = Watcher::run(&mut head.machine, watch, true, &mut callback);
        (head.ending, head.clock, head.marks) = (ending, watch.clock, watch.marks);
    }
}
