//! Figures from runs: a row for each strategy, and a column for each counter or for each value of one word.

use crate::TICKS_AT_A_TIME;
use crate::plan::Plan;
use cellstep_engine::{Engine, Run};
use cellstep_machine::{Diagnostic, Status};
use cellstep_messages::{Translator, grouped};
use serde::Serialize;

/// A table whose first row and first column are headings.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Table {
    /// Each cell's text, and for a count the length of its bar in hundredths.
    pub rows: Vec<Vec<(String, Option<u64>)>>,
}

impl Table {
    pub(crate) fn of_study(engine: &Engine, words: &Translator) -> Option<Self> {
        let rows = engine.study?().rows;
        Some(Self {
            rows: rows.iter().map(|row| row.iter().map(|it| (cellstep_draw::say(it, words), None)).collect()).collect(),
        })
    }
}

/// A run's final counters, or the key of the message that says why there are none.
type Finals = Result<Vec<u64>, String>;

#[derive(Default)]
pub struct Tabulator {
    running: Option<Box<dyn Run>>,
    /// By strategy, and within that by value.
    done: Vec<Finals>,
    refusals: usize,
}

impl Tabulator {
    /// Runs for a moment, and gives the table once every run is done. It fails if every strategy refuses the program.
    pub fn advance(&mut self, plan: &Plan, words: &Translator) -> Result<Option<Table>, Vec<Diagnostic>> {
        let values = plan.vary.as_ref().map_or(1, |(_, values)| values.len());
        let Some(strategy) = plan.strategies.get(self.done.len() / values) else {
            return Ok(Some(self.table(plan, values, words)));
        };
        let loaded = self.running.take().map(Ok).unwrap_or_else(|| {
            let mut program = plan.program.clone().strategy(strategy);
            if let Some((word, all)) = &plan.vary {
                program.source = program.source.replace(word, &all[self.done.len() % values]);
            }
            plan.engine.run(&program)
        });
        match loaded {
            Err(errors) if self.refusals + 1 == values * plan.strategies.len() => return Err(errors),
            Err(_) => {
                self.refusals += 1;
                self.done.push(Err("status-refused".into()));
            }
            Ok(mut run) => {
                run.index(TICKS_AT_A_TIME);
                match run.outcome().map(|outcome| outcome.status) {
                    None => self.running = Some(run),
                    Some(Status::Finished) => self.done.push(Ok(run.latest_counters())),
                    Some(status) => self.done.push(Err(format!("status-{}", status.name()))),
                }
            }
        }
        Ok(None)
    }

    fn table(&self, plan: &Plan, values: usize, words: &Translator) -> Table {
        let label = |counter: usize| words.word(&format!("counter-{}", plan.engine.counters[counter]));
        // Each column's heading, value and counter.
        let (corner, columns): (_, Vec<_>) = match &plan.vary {
            Some((word, all)) => {
                let column = |(index, value): (usize, &String)| {
                    (
                        format!("{word} = {}", value.parse::<i64>().map_or(value.clone(), grouped)),
                        index,
                        plan.counters[0],
                    )
                };
                (label(plan.counters[0]), all.iter().enumerate().map(column).collect())
            }
            None => (String::new(), plan.counters.iter().map(|counter| (label(*counter), 0, *counter)).collect()),
        };
        let mut rows =
            vec![[corner].into_iter().chain(columns.iter().map(|it| it.0.clone())).map(|it| (it, None)).collect()];
        for (strategy, finals) in plan.strategies.iter().zip(self.done.chunks(values)) {
            let cell = |&(_, value, counter): &(String, usize, usize)| match &finals[value] {
                Ok(counts) => {
                    let greatest = self.done.iter().flatten().map(|counts| counts[counter]).max().unwrap_or(0);
                    (grouped(counts[counter]), Some((counts[counter] * 100).div_ceil(greatest.max(1))))
                }
                Err(key) => (words.word(key), None),
            };
            let name = (words.word(&format!("strategy-{strategy}")), None);
            rows.push([name].into_iter().chain(columns.iter().map(cell)).collect());
        }
        Table { rows }
    }
}
