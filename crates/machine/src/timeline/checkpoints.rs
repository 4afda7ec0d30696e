//! Saved states of a machine, thinned out to stay within a memory budget.

use crate::store::{Charge, Meter, Saved};
use crate::{Clock, Machine, Position};

/// As a rule 160 MiB. That leaves room, within 256, for the second live machine that seeking uses.
fn budget() -> usize {
    crate::limits::memory_bytes() / 16 * 5
}
const MOST_CHECKPOINTS: usize = 2048;
/// In ticks. It keeps a seek short even where a machine falls behind its pace.
const LONGEST_INTERVAL: u64 = 4_000_000;

pub(super) struct Checkpoint<M> {
    pub clock: Clock,
    /// What it takes to run this far: the ticks, and the sweeps as so many more.
    work: u64,
    /// The machine with its stores empty.
    shell: M,
    stores: Vec<Saved>,
    _charge: Charge,
}

impl<M: Machine> Checkpoint<M> {
    fn save(machine: &mut M, clock: Clock, earlier: Option<&Self>, meter: &Meter) -> Self {
        let mut stores = Vec::new();
        let mut contents = Vec::new();
        for (index, store) in machine.stores().into_iter().enumerate() {
            stores.push(store.save(earlier.map(|earlier| &earlier.stores[index]), meter));
            contents.push(store.detach());
        }
        let shell = machine.clone();
        for (store, contents) in machine.stores().into_iter().zip(contents) {
            store.attach(contents);
        }
        Self { clock, work: clock.tick, _charge: meter.charge(size_of::<Self>() + shell.loose_bytes()), shell, stores }
    }

    /// A live machine in this state. It takes over the allocations of `spare`.
    pub fn restore(&self, spare: Option<M>) -> M {
        let mut machine = self.shell.clone();
        if let Some(mut spare) = spare {
            for (store, old) in machine.stores().into_iter().zip(spare.stores()) {
                store.attach(old.detach());
            }
        }
        for (store, saved) in machine.stores().into_iter().zip(&self.stores) {
            store.restore(saved);
        }
        machine
    }
}

pub(super) struct Checkpoints<M> {
    /// In order of time. The first is the start, and is never dropped.
    kept: Vec<Checkpoint<M>>,
    /// One just before the place being viewed, so that stepping back replays little.
    nearby: Option<Checkpoint<M>>,
    /// The least distance between checkpoints, in work. Thinning raises it.
    spacing: u64,
    meter: Meter,
    /// What the start takes, which is the program's own memory and outside the budget.
    start_bytes: usize,
}

impl<M: Machine> Checkpoints<M> {
    pub fn new(machine: &mut M) -> Self {
        let meter = Meter::default();
        let start = Checkpoint::save(machine, Clock::START, None, &meter);
        Self { kept: vec![start], nearby: None, spacing: 20_000, start_bytes: meter.bytes(), meter }
    }

    pub fn bytes(&self) -> usize {
        self.meter.bytes() - self.start_bytes
    }

    pub fn start(&self) -> &Checkpoint<M> {
        &self.kept[0]
    }

    /// The latest checkpoint from which the event at `position` is still to come.
    pub fn before(&self, position: Position) -> &Checkpoint<M> {
        let is_before = |checkpoint: &Checkpoint<M>| checkpoint.clock.ticks_to(position) > 0;
        let kept = &self.kept[self.kept.partition_point(is_before).saturating_sub(1)];
        self.nearby.as_ref().filter(|near| is_before(near) && near.clock.tick > kept.clock.tick).unwrap_or(kept)
    }

    /// Ticks to run before the next checkpoint. Saving reads the whole store, so a large one is saved less often.
    pub fn interval(&self, machine: &mut M) -> u64 {
        let paced = cost_in_ticks(machine).clamp(20_000, 250_000).saturating_mul(machine.pace());
        self.spacing.max(paced.min(LONGEST_INTERVAL))
    }

    /// Adds a checkpoint after all the others.
    pub fn push(&mut self, machine: &mut M, clock: Clock, work: u64) {
        let checkpoint = Checkpoint { work, ..Checkpoint::save(machine, clock, self.kept.last(), &self.meter) };
        self.kept.push(checkpoint);
        while self.kept.len() > 1 && (self.bytes() > budget() || self.kept.len() > MOST_CHECKPOINTS) {
            self.thin(work);
        }
    }

    /// Widens the spacing by half, and keeps the first checkpoint in each stretch of that length.
    fn thin(&mut self, now: u64) {
        self.spacing = self.spacing.max(now / self.kept.len() as u64) * 3 / 2;
        let mut due = 0;
        self.kept.retain(|checkpoint| {
            let is_kept = checkpoint.work >= due;
            due = if is_kept { (checkpoint.work / self.spacing + 1) * self.spacing } else { due };
            is_kept
        });
    }

    pub fn set_nearby(&mut self, machine: &mut M, clock: Clock) {
        let checkpoint = Checkpoint::save(machine, clock, Some(self.before(Position::Tick(clock.tick))), &self.meter);
        self.nearby = Some(checkpoint);
        if self.bytes() > budget() + budget() / 4 {
            self.nearby = None;
        }
    }
}

/// Roughly how many ticks could be run in the time that saving `machine` takes.
pub(super) fn cost_in_ticks(machine: &mut impl Machine) -> u64 {
    (machine.loose_bytes() + machine.stores().iter().map(|store| store.bytes()).sum::<usize>()) as u64 / 64
}
