//! The runs on screen, kept in step with each other.

use crate::lane::Lane;
use cellstep_engine::{Engine, Program};
use cellstep_link::Link;
use cellstep_machine::{Clock, Position, limits};
use cellstep_protocol::Spec;

pub struct Lanes {
    pub engine: &'static Engine,
    pub all: Vec<Lane>,
}

impl Lanes {
    /// Loads `spec`, keeping any of the `old` runs that it still asks for.
    pub fn load(engine: &'static Engine, spec: Spec, positions: &[Position], mut old: Option<Lanes>) -> Self {
        old.take_if(|old| old.engine.name != engine.name);
        let index = old.as_mut().filter(|_| positions.is_empty()).map_or(0, |old| old.stop(engine.shared_grain).0);
        let Spec { source, input, options, strategies, .. } = spec;
        let program = Program { input, options, max_steps: limits::BROWSER_STEPS, ..Program::new(source) };
        let programs: Vec<_> = strategies.iter().take(2).map(|strategy| program.clone().strategy(strategy)).collect();
        // The runs that are not kept go first, so that the old and the new are never in memory together.
        let mut kept = old.map_or(Vec::new(), |old| old.all);
        kept.retain(|lane| programs.contains(&lane.program));
        let lane = |(number, program): (usize, Program)| {
            let same = kept.iter().position(|lane| lane.program == program);
            let mut lane = same.map_or_else(|| Lane::new(engine, program), |same| kept.remove(same));
            lane.wanted =
                positions.get(number).copied().unwrap_or(Position::Stop { grain: engine.shared_grain, index });
            lane
        };
        Self { engine, all: programs.into_iter().enumerate().map(lane).collect() }
    }

    /// The grain in use when the user has chosen `chosen`.
    pub fn grain(&self, chosen: usize) -> usize {
        if self.all.len() > 1 { self.engine.shared_grain } else { chosen.min(self.engine.grains.len() - 1) }
    }

    pub fn are_indexed(&self) -> bool {
        self.all.iter().all(Lane::is_indexed)
    }

    pub fn have_arrived(&self) -> bool {
        self.all.iter().all(Lane::has_arrived)
    }

    /// Stops indexed so far in the longest run.
    pub fn total(&self, grain: usize) -> u64 {
        self.all.iter().map(|lane| lane.reach().stops[grain]).max().unwrap_or(0)
    }

    /// The stop that the user is at or past, and whether it is past.
    pub fn stop(&mut self, grain: usize) -> (u64, bool) {
        let clocks: Vec<_> = self.all.iter_mut().map(|lane| (lane.clock(), lane.reach())).collect();
        // A lane that has ended waits at its end. The others decide.
        let has_ended = |(clock, reach): &(Clock, Clock)| clock.tick == reach.tick;
        let all_ended = clocks.iter().all(has_ended);
        let stops =
            clocks.iter().filter(|it| all_ended || !has_ended(it)).map(|(it, _)| (it.stops[grain], !it.on.has(grain)));
        if all_ended { stops.max() } else { stops.min_by_key(|(stop, is_past)| (*stop, !is_past)) }
            .unwrap_or((0, false))
    }

    pub fn go_to(&mut self, position: Position) {
        self.all.iter_mut().for_each(|lane| lane.wanted = position);
    }

    /// Moves by `stops`. From between two stops, one step back is the stop just passed.
    pub fn go_by(&mut self, stops: i64, grain: usize) {
        let (from, is_past) = match self.all.first().map(|lane| lane.wanted) {
            Some(wanted @ Position::Stop { grain: own, index })
                if own == grain && self.all.iter().all(|lane| lane.wanted == wanted) =>
            {
                (if self.are_indexed() { index.min(self.total(grain)) } else { index }, false)
            }
            _ => self.stop(grain),
        };
        let index = from.saturating_add_signed(stops + i64::from(is_past && stops < 0));
        self.go_to(Position::Stop { grain, index });
    }

    /// Puts one lane at `clock`, and the others at the same shared stop.
    pub fn follow(&mut self, lane: usize, clock: Clock) {
        let grain = self.engine.shared_grain;
        self.go_to(Position::Stop { grain, index: clock.stops[grain] });
        self.all[lane].wanted = Position::Tick(clock.tick);
    }

    /// Indexes about `ticks` more of whichever run is furthest behind.
    pub fn index(&mut self, ticks: u64) {
        let shared = self.engine.shared_grain;
        let behind =
            self.all.iter_mut().filter(|lane| !lane.is_indexed()).min_by_key(|lane| lane.reach().stops[shared]);
        if let Some(Lane { run: Ok(run), .. }) = behind {
            run.index(ticks);
        }
    }

    pub fn link(&mut self, grain: usize) -> Option<Link> {
        let (step, _) = self.stop(grain);
        let (first, others) = self.all.split_first_mut()?;
        let clock = first.clock();
        let mut link = cellstep_catalog::link_to(self.engine, &first.program, grain, clock);
        if let Some(rival) = others.first_mut() {
            let exact = |clock: Clock| (!clock.on.has(grain) || clock.stops[grain] > step).then_some(clock.tick);
            link.rival = Some(rival.program.strategy.clone());
            (link.step, link.shared, link.tick, link.rival_tick) =
                (step, Some(step), exact(clock), exact(rival.clock()));
        }
        Some(link)
    }
}
