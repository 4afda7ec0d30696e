//! `cellstep run`.

use crate::arguments::Subject;
use crate::job::Job;
use crate::progress::Progress;
use crate::report::{Exit, Refusal, Reporter, counters_json, print};
use cellstep_machine::{Diagnostic, Report};
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    subject: Subject,
    /// Print one JSON object with the status, steps, output, counters and diagnostics
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Run, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter);
    let result = job.as_mut().map_err(|errors| errors.clone()).and_then(|job| finish(job, reporter));
    if arguments.json {
        print(&format!("{}\n", to_json(job.as_ref().ok(), &result, reporter)))?;
    }
    let Finished { report, diagnostics } = result?;
    if !arguments.json {
        print(&report.output)?;
        reporter.print(&diagnostics);
    }
    Ok(report.outcome.status.into())
}

/// A run's report, with its warnings and errors together.
pub struct Finished {
    pub report: Report,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn finish(job: &mut Job, reporter: &Reporter) -> Result<Finished, Refusal> {
    let run = job.load(reporter)?;
    let warnings = run.warnings().to_vec();
    let mut progress = Progress::new(&reporter.words);
    let report = run.finish_with_progress(&mut |steps| progress.steps(steps));
    Ok(Finished { diagnostics: [&warnings[..], &report.outcome.diagnostics].concat(), report })
}

/// A program that never started has the status `refused`.
pub fn to_json(job: Option<&Job>, result: &Result<Finished, Refusal>, reporter: &Reporter) -> Value {
    let report = result.as_ref().ok().map(|finished| &finished.report);
    json!({
        "engine": job.map(|job| job.engine.name),
        "strategy": job.map(|job| job.engine.strategy_of(&job.program)),
        "status": report.map_or("refused", |report| report.outcome.status.name()),
        "steps": report.map_or(0, |report| report.steps),
        "output": report.map_or("", |report| &report.output),
        "counters": report.map_or(json!({}), |report| counters_json(&report.counters)),
        "diagnostics": reporter.json(result.as_ref().map_or_else(|errors| errors, |finished| &finished.diagnostics)),
    })
}
