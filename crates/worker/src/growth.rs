//! Reruns a program under every strategy over a range of one integer.

use cellstep_engine::{Engine, Program, Run};
use cellstep_machine::Status;
use cellstep_protocol::{Growth, GrowthRow};

/// A run longer than this is left out of the chart.
const MOST_STEPS: u64 = 20_000_000;

pub struct Grower {
    engine: &'static Engine,
    program: Program,
    growth: Growth,
    pub rows: Vec<GrowthRow>,
    running: Option<Box<dyn Run>>,
    finished: usize,
}

impl Grower {
    /// `None` if the place is not in the source.
    pub fn new(engine: &'static Engine, program: &Program, growth: Growth) -> Option<Self> {
        program.source.get(growth.place.0..growth.place.1)?;
        let program = Program { max_steps: MOST_STEPS, ..program.clone() };
        Some(Self { engine, program, growth, rows: Vec::new(), running: None, finished: 0 })
    }

    pub fn is_done(&self) -> bool {
        self.finished == self.growth.values.len() * self.engine.strategies.len()
    }

    /// Runs about `ticks` more events.
    pub fn advance(&mut self, ticks: u64) {
        let strategies = self.engine.strategies;
        let (row, strategy) = (self.finished / strategies.len(), self.finished % strategies.len());
        let Some(&value) = self.growth.values.get(row) else { return };
        let mut run = self.running.take().or_else(|| {
            let mut program = self.program.clone().strategy(strategies[strategy]);
            program.source.replace_range(self.growth.place.0..self.growth.place.1, &value.to_string());
            self.engine.run(&program).ok()
        });
        run.iter_mut().for_each(|run| run.index(ticks));
        if run.as_ref().is_some_and(|run| run.outcome().is_none()) {
            self.running = run;
            return;
        }
        let finished = run.filter(|run| run.outcome().is_some_and(|outcome| outcome.status == Status::Finished));
        let counters = finished.map(|mut run| run.latest_counters());
        self.rows.resize(row + 1, GrowthRow { value, counters: Vec::new() });
        self.rows[row].counters.push(counters);
        self.finished += 1;
    }
}
