//! The way to a step makes no difference to what is there.

use crate::pictures::program_lens;
use crate::{indexed, load, run};
use cellstep_engine::{Engine, Instant, Program, Sight};
use cellstep_machine::Position;
use cellstep_scene::Lens;
use std::ops::ControlFlow;

const SIGHTS: u64 = 40;

/// Checks that a spread of steps looks the same when reached forwards in one unbroken replay, backwards, and in a
/// scattered order on a timeline indexed in small slices; and that the end is that of an unwatched run.
pub fn seeks_agree(engine: &Engine, program: &Program) {
    let mut whole = indexed(engine, program);
    let end = whole.reach();
    let stride = end.tick.div_ceil(SIGHTS).max(1);
    // Every other sight is on the program level, and on the coarsest grain that stops there.
    let look = |instant: &dyn Instant| match instant.clock().tick / stride {
        turn if turn % 2 == 0 => Sight::with_diagram(instant, 0, &Lens::default()),
        turn => {
            let grain = (0..engine.grains.len()).rfind(|grain| instant.clock().on.has(*grain)).unwrap_or(0);
            Sight::with_diagram(instant, grain, &program_lens(turn as usize / 2))
        }
    };
    let mut forwards = Vec::new();
    whole.scan(Position::Tick(0), &mut |instant| {
        if instant.clock().tick % stride == 0 || instant.clock() == end {
            forwards.push(look(instant));
        }
        ControlFlow::Continue(())
    });
    for sight in forwards.iter().rev() {
        assert_eq!(&whole.at(Position::Tick(sight.clock.tick), look), sight);
    }

    let mut sliced = load(engine, program);
    while sliced.outcome().is_none() {
        sliced.index(1 + stride / 3);
    }
    assert_eq!(sliced.reach(), end);
    for (turn, sight) in (0..forwards.len()).map(|turn| (turn, &forwards[turn * 17 % forwards.len()])) {
        let grain = turn % engine.grains.len();
        let position = match sight.clock.on.has(grain) {
            true => Position::Stop { grain, index: sight.clock.stops[grain] },
            false => Position::Tick(sight.clock.tick),
        };
        assert_eq!(&sliced.at(position, look), sight);
    }

    let report = run(engine, program);
    assert_eq!(report.counters.iter().map(|(name, _)| *name).collect::<Vec<_>>(), engine.counters);
    assert_eq!(Some(&report.outcome), whole.outcome());
    assert_eq!(report.steps, end.steps(), "a run's last event is a step");
    let (counters, output) = whole.at(Position::End, |instant| (instant.counters(), instant.output().to_vec()));
    assert_eq!(report.counters, counters, "no counter moves after the last event");
    assert_eq!(report.output, String::from_utf8_lossy(&output), "nothing is written after the last event");
}
