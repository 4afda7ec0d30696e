//! A run that no one draws fuses its turns, and must not differ from one that takes them singly.

use cellstep_engine::Program;
use cellstep_machine::{Batch, Event, Machine, Observer};
use cellstep_tree_copy::Copier;

/// Sums up a run's events, however they are reported.
struct Sum {
    quiet: u64,
    all: Batch,
    fused: u64,
}

impl Observer<Copier> for Sum {
    fn step(&mut self, _: &Copier, event: <Copier as Machine>::Event) {
        self.all = self.all.then(1, event.grains());
        self.all.marks |= event.mark().map_or(0, |mark| 1 << mark);
    }

    fn wants_pause(&self) -> bool {
        false
    }

    fn draws(&self) -> bool {
        self.quiet == 0
    }

    fn quiet_events(&self) -> u64 {
        self.quiet
    }

    fn step_batch(&mut self, batch: Batch) {
        assert!(batch.events <= self.quiet);
        self.all.stops.iter_mut().zip(batch.stops).for_each(|(total, stops)| *total += stops);
        (self.all.events, self.all.marks) = (self.all.events + batch.events, self.all.marks | batch.marks);
        self.fused += batch.events;
    }
}

#[test]
fn fused_turns_leave_the_same_memory_counters_and_events() {
    let ways = [("treecopy1", "untagged"), ("treecopy1", "contiguous"), ("treecopy2", "contiguous")];
    for source in ["#random 300 7", "#list 90", "#left 90", "(a #((b) c (d e)) #complete 80 #(x y))"] {
        for ((strategy, area), free) in ways.into_iter().flat_map(|way| [(way, "400"), (way, "61")]) {
            let run = |quiet| {
                let program = Program::new(source).strategy(strategy).set("area", area).set("free", free);
                let (mut m, mut sum) =
                    (Copier::load(&program).unwrap(), Sum { quiet, all: Batch::default(), fused: 0 });
                let outcome = m.run(&mut sum);
                assert_eq!(sum.fused > 0, quiet > 0);
                (outcome, sum.all, m.counters(), m.level(), m.avail(), m.store().to_vec(), m.output().to_vec())
            };
            for quiet in [40, u64::MAX] {
                assert_eq!(run(quiet), run(0), "{source} under {strategy}, {area}, {free} free");
            }
        }
    }
}
