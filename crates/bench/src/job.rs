//! One run of one of our engines, which this program starts itself again to do.
//!
//! Within one process, a small run would reuse pages that a large one has to ask for.

use crate::usage::{peak_bytes, timed};
use crate::{Fallible, tree_copies};
use cellstep_engine::Program;
use cellstep_machine::{Position, Status};
use nix::sys::resource::UsageWho::RUSAGE_SELF;
use serde::{Deserialize, Serialize};
use std::io::Write;
use std::process::{Command, Stdio};

/// Makes this program read a [`Job`] and write its [`Sample`], in JSON.
pub const FLAG: &str = "--job";

/// What is timed.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Mode {
    /// Compiling and running, as `cellstep run` does.
    Unwatched,
    /// Compiling and indexing the whole timeline, as the workbench does.
    Indexed,
    /// A tree's copy, without reading or printing it.
    CopyAlone,
    /// The same in plain Rust.
    PlainCopy,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Job {
    pub engine: String,
    pub program: Program,
    pub mode: Mode,
}

/// What one run took and gave.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Sample {
    pub seconds: f64,
    pub steps: u64,
    pub peak_bytes: Option<f64>,
    /// None if a step limit cut the run short.
    pub output: Option<String>,
    pub counters: Vec<(String, u64)>,
}

impl Job {
    /// An unwatched run under the default strategy, with no step limit.
    pub fn new(engine: &str, source: impl Into<String>) -> Self {
        Self {
            engine: engine.into(),
            program: Program { max_steps: u64::MAX, ..Program::new(source) },
            mode: Mode::Unwatched,
        }
    }

    pub fn under(&self, strategy: &str) -> Self {
        Self { program: self.program.clone().strategy(strategy), ..self.clone() }
    }

    pub fn timing(&self, mode: Mode) -> Self {
        Self { mode, ..self.clone() }
    }

    pub fn in_new_process(&self) -> Fallible<Sample> {
        let mut child =
            Command::new(std::env::current_exe()?).arg(FLAG).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        child.stdin.take().ok_or("a job has no standard input")?.write_all(&serde_json::to_vec(self)?)?;
        let ended = child.wait_with_output()?;
        if !ended.status.success() {
            return Err(format!("a run of {} failed", self.engine).into());
        }
        Ok(serde_json::from_slice(&ended.stdout)?)
    }

    fn run(&self) -> Fallible<Sample> {
        let load = || {
            let engine = cellstep_catalog::engine(&self.engine).map_err(|error| format!("{error:?}"))?;
            engine.run(&self.program).map_err(|errors| format!("{errors:?}"))
        };
        let (seconds, outcome, (steps, output, counters)) = match self.mode {
            Mode::CopyAlone => return tree_copies::ours(&self.program),
            Mode::PlainCopy => return tree_copies::plain(&self.program),
            Mode::Unwatched => {
                let (seconds, report) = timed(RUSAGE_SELF, || load().map(|run| run.finish()));
                let report = report?;
                (seconds, report.outcome, (report.steps, report.output, report.counters))
            }
            Mode::Indexed => {
                let (loading, run) = timed(RUSAGE_SELF, load);
                let mut run = run?;
                let (indexing, ()) = timed(RUSAGE_SELF, || run.index_to(Position::End));
                let end = run.glance(Position::End, |end| {
                    (end.clock().steps(), String::from_utf8_lossy(end.output()).into(), end.counters())
                });
                (loading + indexing, run.outcome().ok_or("indexing did not end")?.clone(), end)
            }
        };
        let output = match outcome.status {
            Status::Finished => Some(output),
            Status::Limit if self.program.max_steps < u64::MAX => None,
            _ => return Err(format!("{outcome:?}").into()),
        };
        let counters = counters.into_iter().map(|(name, count)| (name.into(), count)).collect();
        Ok(Sample { seconds, steps, peak_bytes: peak_bytes(), output, counters })
    }
}

/// The other end of [`Job::in_new_process`].
pub fn serve() -> Fallible {
    let job: Job = serde_json::from_reader(std::io::stdin().lock())?;
    Ok(std::io::stdout().write_all(&serde_json::to_vec(&job.run()?)?)?)
}
