//! An engine's fast paths leave it as its plain instructions would.

use crate::{fuzz, rounds, samples};
use cellstep_engine::{Engine, Program};
use cellstep_machine::{Batch, Event, Machine, Observer, Outcome};
use fastrand::Rng;

const MOST_EVENTS: u64 = 6_000;

/// Each part of a machine, by name.
pub type State = Vec<(&'static str, String)>;

/// Compares two copies of a machine: one that takes every fast path, and one that takes none.
pub struct FastPaths<M> {
    /// Its engine.
    pub engine: &'static Engine,
    /// Loads a program that has all its options.
    pub load: fn(&Program) -> Option<M>,
    /// Turns off the fast paths that do not ask [`Observer::quiet_events`].
    pub make_plain: fn(&mut M),
    /// All that its future depends on, as far as that is in use.
    pub state: fn(&M) -> State,
}

#[derive(Default)]
struct Counter {
    draws: bool,
    is_quiet: bool,
    events: u64,
    stops: [u64; cellstep_machine::MAX_GRAINS],
    marks: u16,
    pause_at: u64,
}

impl<M: Machine> Observer<M> for Counter {
    fn step(&mut self, _: &M, event: M::Event) {
        let marks = event.mark().map_or(0, |mark| 1 << mark);
        Observer::<M>::step_batch(self, Batch { marks, ..Batch::default() }.then(1, event.grains()));
    }

    fn wants_pause(&self) -> bool {
        self.events >= self.pause_at
    }

    fn draws(&self) -> bool {
        self.draws
    }

    fn quiet_events(&self) -> u64 {
        if self.is_quiet { self.pause_at.saturating_sub(self.events) } else { 0 }
    }

    fn step_batch(&mut self, batch: Batch) {
        (self.events, self.marks) = (self.events + batch.events, self.marks | batch.marks);
        self.stops.iter_mut().zip(batch.stops).for_each(|(total, stops)| *total += stops);
    }
}

impl<M: Machine> FastPaths<M> {
    /// Runs `program` both ways under a random strategy, watched and not, and compares the two at random pauses.
    /// Returns whether it loaded.
    pub fn agree(&self, program: &Program, random: &mut Rng) -> bool {
        let mut program = program.clone().strategy(random.choice(self.engine.strategies).unwrap());
        for setting in self.engine.options {
            program.options.entry(setting.name.into()).or_insert_with(|| setting.default.into());
        }
        for draws in [false, true] {
            let (Some(fast), Some(mut plain)) = ((self.load)(&program), (self.load)(&program)) else { return false };
            (self.make_plain)(&mut plain);
            let counter = |is_quiet| Counter { draws, is_quiet, ..Counter::default() };
            let mut both = [(fast, counter(true)), (plain, counter(false))];
            let mut outcome: Option<Outcome> = None;
            while outcome.is_none() && both[0].1.events < MOST_EVENTS {
                let stride = 1 << random.u8(2..11);
                let pause_at = both[0].1.events + random.u64(1..stride);
                let [fast, plain] = both.each_mut().map(|(machine, counter)| {
                    (counter.pause_at, counter.marks) = (pause_at, 0);
                    outcome = machine.run(counter);
                    let mut state = vec![
                        ("events", format!("{:?}", (counter.events, counter.stops, counter.marks))),
                        ("outcome", format!("{outcome:?}")),
                        ("counters", format!("{:?}", machine.counters())),
                        ("output", String::from_utf8_lossy(machine.output()).into()),
                    ];
                    state.extend(outcome.is_none().then(|| (self.state)(machine)).into_iter().flatten());
                    state
                });
                for (fast, plain) in fast.iter().zip(&plain) {
                    assert_eq!(fast, plain, "at {pause_at}, {}, draws: {draws}\n{}", program.strategy, program.source);
                }
            }
        }
        true
    }

    /// The same for the programs that `generate` makes from the first `count` seeds, or `$ROUNDS`.
    pub fn agree_on_generated(&self, count: u64, generate: fn(u64) -> Program) {
        for seed in 0..rounds(count) {
            assert!(self.agree(&generate(seed), &mut Rng::with_seed(seed)), "seed {seed} does not load");
        }
    }

    /// The same for `count` damaged copies of the engine's [`samples`], or `$ROUNDS`.
    pub fn agree_on_damaged(&self, count: u64) {
        let (programs, loaded) = (samples(self.engine, "tests/cases"), std::cell::Cell::new(0));
        let sources: Vec<_> = programs.iter().map(|program| program.source.as_str()).collect();
        fuzz(&sources, rounds(count), |chosen, source, random| {
            let program = Program { source: source.into(), ..programs[chosen].clone() };
            loaded.set(loaded.get() + u64::from(self.agree(&program, random)));
        });
        assert!(loaded.get() > rounds(count) / 25, "only {} loaded", loaded.get());
    }
}
