//! `cellstep trace`.

use crate::arguments::{Step, Subject};
use crate::job::Job;
use crate::report::{Exit, Refusal, Reporter, counters_json, written};
use cellstep_engine::Instant;
use cellstep_machine::{Access, Position};
use serde_json::json;
use std::io::{BufWriter, Write, stdout};
use std::ops::ControlFlow;

/// Steps indexed at a time, so that the first lines of a long run appear at once.
const BATCH: u64 = 50_000;

#[derive(clap::Args)]
pub struct Trace {
    #[command(flatten)]
    subject: Subject,
    /// The first step to print
    #[arg(long, value_name = "N", default_value_t = 1)]
    from: u64,
    /// The last step to print
    #[arg(long, value_name = "M", default_value = "end")]
    to: Step,
    /// Print each step as a JSON object on its own line
    #[arg(long)]
    json: bool,
}

pub fn trace(arguments: &Trace, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    let mut run = job.load(reporter)?;
    reporter.print(run.warnings());
    let grain = job.grain;
    let last = if let Step::Number(last) = arguments.to { last } else { u64::MAX };
    let mut out = BufWriter::new(stdout().lock());
    let mut result = Ok(());
    let mut next = arguments.from;
    while next <= last && result.is_ok() {
        let until = last.min(next.saturating_add(BATCH));
        run.index_to(Position::Stop { grain, index: until });
        if run.reach().stops[grain] < next {
            break;
        }
        run.scan(Position::Stop { grain, index: next }, &mut |instant| {
            if instant.clock().on.has(grain) {
                result = writeln!(out, "{}", line(instant, &job, arguments.json, reporter));
                next += 1;
            }
            if next > until || result.is_err() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }
    written(result.and_then(|()| out.flush()))?;
    let ending = run.outcome().filter(|_| next > run.reach().stops[grain]);
    Ok(ending.map_or(Exit::Finished, |outcome| {
        reporter.print(&outcome.diagnostics);
        outcome.status.into()
    }))
}

fn line(instant: &dyn Instant, job: &Job, as_json: bool, reporter: &Reporter) -> String {
    let step = instant.clock().stops[job.grain];
    let message = instant.narrate(job.grain).message;
    let narration = reporter.words.sentence(&message);
    if !as_json {
        return format!("{step}\t{}", narration.replace(char::is_control, " "));
    }
    let (mut reads, mut writes) = (Vec::new(), Vec::new());
    instant.touches(&mut |access, anchor| {
        if access == Access::Read { &mut reads } else { &mut writes }.push(anchor.to_string())
    });
    let place = instant.span().map(|span| span.line_column(&job.program.source));
    let fields = json!({
        "step": step,
        "event": instant.kind(job.grain),
        "narration": narration,
        "line": place.map(|place| place.0),
        "column": place.map(|place| place.1),
        "reads": reads,
        "writes": writes,
        "counters": counters_json(&instant.counters()),
    });
    fields.to_string()
}
