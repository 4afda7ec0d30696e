//! The timeline, on a toy machine whose state at any tick can be worked out.

use cellstep_machine::*;
use std::ops::ControlFlow;

/// Each instruction is three events. Each event writes its own tick into the store, `stride` words after the last.
#[derive(Clone)]
struct Toy {
    store: Vec<u64>,
    stride: u64,
    tick: u64,
    end: u64,
    /// The most events that it reports at once.
    batch: u64,
}

struct Write(u64);

/// Every so many events are a stop on each grain.
const PERIODS: [u64; MAX_GRAINS] = [1, 10, 1, 7, 2];

impl Event for Write {
    fn grains(&self) -> Grains {
        let stops = PERIODS.iter().enumerate().filter(|(_, period)| self.0.is_multiple_of(**period));
        stops.fold(Grains::NONE, |grains, (grain, _)| grains.and(Grains::only(grain)))
    }

    fn mark(&self) -> Option<u8> {
        self.0.is_multiple_of(7_001).then_some(3)
    }
}

impl Toy {
    fn new(words: usize, stride: u64, end: u64) -> Self {
        Self { store: vec![0; words], stride, tick: 0, end, batch: 0 }
    }

    fn address(&self, tick: u64) -> usize {
        (tick * self.stride % self.store.len() as u64) as usize
    }
}

impl Machine for Toy {
    type Event = Write;

    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome> {
        while self.tick < self.end {
            if observer.wants_pause() {
                return None;
            }
            let (quiet, mut batch) = (observer.quiet_events().min(self.batch) / 3 * 3, Batch::default());
            for tick in self.tick + 1..=self.end.min(self.tick + quiet.max(3)) {
                let address = self.address(tick);
                (self.store[address], self.tick) = (tick, tick);
                if quiet == 0 {
                    observer.step(self, Write(tick));
                } else {
                    batch = batch.then(1, Write(tick).grains());
                    batch.marks |= Write(tick).mark().map_or(0, |mark| 1 << mark);
                }
            }
            observer.step_batch(batch);
        }
        Some(Outcome::finished())
    }

    fn stores(&mut self) -> Vec<&mut dyn Store> {
        vec![&mut self.store]
    }

    fn counters(&self) -> Counters {
        vec![("tick", self.tick)]
    }

    fn output(&self) -> &[u8] {
        &[]
    }

    fn level(&self) -> u64 {
        0
    }

    fn span(&self, _: &Write) -> Option<Span> {
        None
    }

    fn touches(&self, _: &Write, _: &mut dyn FnMut(Access, Anchor)) {}
}

fn indexed(toy: Toy, max_steps: u64) -> Timeline<Toy> {
    let mut timeline = Timeline::new(toy, max_steps);
    timeline.index_to(Position::End);
    timeline
}

/// The tick at `position`, after checking that the store holds the latest writes and nothing later.
fn tick_at(timeline: &mut Timeline<Toy>, position: Position) -> u64 {
    let mut found = 0;
    timeline.scan(position, &mut |Moment { machine, clock, .. }| {
        found = clock.tick;
        assert_eq!(machine.store.iter().max(), Some(&found));
        let recent = found.saturating_sub(machine.store.len() as u64 / 2)..=found;
        assert!(recent.into_iter().all(|tick| machine.store[machine.address(tick)] == tick));
        ControlFlow::Break(())
    });
    found
}

#[test]
fn any_position_is_reached_in_any_order_even_inside_an_instruction() {
    let mut timeline = indexed(Toy::new(5_000, 7, 300_005), u64::MAX);
    for tick in [200_000, 199_999, 0, 1, 20_001, 20_002, 20_000, 300_005, 77_777, 77_778] {
        assert_eq!(tick_at(&mut timeline, Position::Tick(tick)), tick);
    }
    assert_eq!(tick_at(&mut timeline, Position::Stop { grain: 1, index: 12_345 }), 123_450);
    assert_eq!(tick_at(&mut timeline, Position::Tick(u64::MAX)), 300_005);
}

#[test]
fn the_end_is_a_stop_on_every_grain() {
    let mut timeline = indexed(Toy::new(100, 1, 25), u64::MAX);
    assert_eq!(timeline.reach().stops[..2], [25, 3]);
    assert_eq!(tick_at(&mut timeline, Position::Stop { grain: 1, index: 3 }), 25);
}

#[test]
fn the_limit_is_exact_and_a_run_can_keep_going_past_it() {
    for (limit, status) in [(0, Status::Limit), (49, Status::Limit), (99, Status::Limit), (100, Status::Finished)] {
        let report = finish(&mut Toy::new(1000, 1, 100), limit);
        assert_eq!((report.outcome.status, report.steps, report.counters[0].1), (status, limit, limit));
        let mut timeline = indexed(Toy::new(1000, 1, 100), limit);
        assert_eq!((timeline.outcome().unwrap().status, tick_at(&mut timeline, Position::End)), (status, limit));
        timeline.keep_going(1000);
        timeline.index_to(Position::End);
        assert_eq!(
            (timeline.outcome().unwrap().status, tick_at(&mut timeline, Position::End)),
            (Status::Finished, 100)
        );
    }
}

#[test]
fn checkpoints_share_unchanged_pages_and_thin_out_when_there_are_none() {
    const WORDS: usize = 1 << 20;
    let local = indexed(Toy::new(WORDS, 1, 4_000_000), u64::MAX);
    assert!(local.checkpoint_bytes() < 40 << 20, "30 whole checkpoints would take 240 MiB");
    let mut scattered = indexed(Toy::new(WORDS, 1021, 6_000_000), u64::MAX);
    assert!(scattered.checkpoint_bytes() <= 160 << 20);
    assert_eq!(tick_at(&mut scattered, Position::Tick(3_333_333)), 3_333_333);
    assert_eq!(tick_at(&mut scattered, Position::Tick(3_333_332)), 3_333_332);
}

#[test]
fn clocks_and_marks_are_exact_whether_events_come_singly_or_in_batches() {
    const END: u64 = 3_000_001;
    for batch in [0, 3, 30, 6_000] {
        let toy = Toy { batch, ..Toy::new(5_000, 7, END) };
        let mut timeline = indexed(toy.clone(), u64::MAX);
        for pair in timeline.samples().windows(2) {
            let (before, tick) = (pair[0].clock.tick, pair[1].clock.tick);
            assert_eq!(pair[1].clock, Clock { tick, stops: PERIODS.map(|it| tick / it), on: Write(tick).grains() });
            assert_eq!(pair[1].counters, [tick]);
            assert_eq!(pair[1].marks, u16::from(tick / 7_001 > before / 7_001) << 3);
        }
        assert_eq!(timeline.samples()[1].clock.tick, 2048);
        assert_eq!(tick_at(&mut timeline, Position::Stop { grain: 3, index: 111_111 }), 777_777);
        assert_eq!(finish(&mut toy.clone(), 12_345).counters, [("tick", 12_345)]);
        assert_eq!(finish(&mut toy.clone(), u64::MAX).steps, END);
    }
}
