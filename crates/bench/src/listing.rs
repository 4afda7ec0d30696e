//! The workloads as JSON, so that a benchmark in the browser can run the same ones.

use crate::Fallible;
use crate::groups::{indexing, prolog};
use crate::job::Job;
use crate::race::race;
use serde_json::{Value, json};

/// Makes this program print the listing in place of the table.
pub const FLAG: &str = "--workloads";

fn entry(name: &str, Job { engine, program, .. }: &Job) -> Fallible<Value> {
    let strategy = cellstep_catalog::engine(engine).map_err(|error| format!("{error:?}"))?.strategy_of(program);
    let (options, source) = (&program.options, &program.source);
    Ok(json!({ "name": name, "engine": engine, "strategy": strategy, "options": options, "source": source }))
}

/// `indexing` gives each workload's steps and its median unwatched seconds. `prolog` gives each one's output.
pub fn print() -> Fallible {
    let (mut timed, mut untimed) = (Vec::new(), Vec::new());
    for (name, job) in indexing::jobs()? {
        let (mut entry, median) = (entry(name, &job)?, race(name, &[&job])?.remove(0));
        (entry["steps"], entry["seconds"]) = (median.steps.into(), median.seconds.into());
        timed.push(entry);
    }
    for file in prolog::WORKLOADS {
        let mut entry = entry(file, &prolog::job(file)?)?;
        entry["output"] = prolog::expected(file)?.into();
        untimed.push(entry);
    }
    println!("{:#}", json!({ "indexing": timed, "prolog": untimed }));
    Ok(())
}
