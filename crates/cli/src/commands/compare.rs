//! `cellstep compare`.

use super::run::{Finished, finish, to_json};
use crate::arguments::Subject;
use crate::job::Job;
use crate::report::{Exit, Refusal, Reporter, print};
use cellstep_machine::{Report, Status};
use serde_json::Value;

#[derive(clap::Args)]
pub struct Compare {
    #[command(flatten)]
    subject: Subject,
    /// Print an array of the objects that `run --json` prints
    #[arg(long)]
    json: bool,
}

/// Runs every strategy, or those that `--strategy` lists. The exit status is the first one's that accepts the program.
pub fn compare(arguments: &Compare, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    let names = arguments.subject.strategy.as_deref().unwrap_or_default().split(',');
    let listed: Vec<_> = names.map(str::trim).filter(|name| !name.is_empty()).collect();
    let strategies = if listed.is_empty() { job.engine.strategies.to_vec() } else { listed };
    let (mut results, mut objects) = (Vec::new(), Vec::new());
    for strategy in &strategies {
        job.program.strategy = strategy.to_string();
        results.push(finish(&mut job, reporter));
        objects.extend(results.last().filter(|_| arguments.json).map(|result| to_json(Some(&job), result, reporter)));
    }
    if arguments.json {
        print(&format!("{}\n", Value::Array(objects)))?;
    }
    let Some(status) = results.iter().flatten().map(|finished| finished.report.outcome.status).next() else {
        return Err(results.into_iter().find_map(Result::err).unwrap_or_default());
    };
    if !arguments.json {
        print(&table(&strategies, &results, job.engine.counters))?;
        for (strategy, result) in strategies.iter().zip(&results) {
            let diagnostics = result.as_ref().map_or_else(|errors| errors, |finished| &finished.diagnostics);
            reporter.print_for(strategy, diagnostics);
        }
    }
    Ok(status.into())
}

fn table(strategies: &[&str], results: &[Result<Finished, Refusal>], counters: &[&str]) -> String {
    let reports: Vec<_> = results.iter().map(|result| result.as_ref().ok().map(|finished| &finished.report)).collect();
    let row = |name: &str, refused: &str, cell: &dyn Fn(&Report) -> String| -> Vec<String> {
        [name.to_owned()]
            .into_iter()
            .chain(reports.iter().map(|report| report.map_or(refused.to_owned(), cell)))
            .collect()
    };
    let reference = reports.iter().flatten().find(|report| report.outcome.status == Status::Finished);
    let output = |report: &Report| {
        if reference.is_none_or(|first| first.output == report.output) { "same" } else { "differs" }.into()
    };
    let mut rows = vec![
        [""].iter().chain(strategies).map(|name| name.to_string()).collect(),
        row("status", "refused", &|report| report.outcome.status.name().into()),
        row("output", "-", &output),
        row("steps", "-", &|report| report.steps.to_string()),
    ];
    rows.extend(
        counters.iter().enumerate().map(|(index, name)| row(name, "-", &|report| report.counters[index].1.to_string())),
    );

    let widths: Vec<_> =
        (0..=strategies.len()).map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("  {cell:>width$}"));
        format!("{:1$}{2}\n", row[0], widths[0], cells.collect::<String>())
    };
    rows.iter().map(line).collect()
}
