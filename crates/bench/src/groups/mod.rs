//! What is measured, and the targets.

mod growth;
pub mod indexing;
mod lisp;
mod lmntal;
mod pascal;
pub mod prolog;
mod tree;

use crate::Fallible;
use crate::contender::{CPYTHON, Script};
use crate::job::Job;
use crate::race::race;
use crate::table::{Table, Target};
use std::path::{Path, PathBuf};

type Group = fn(&mut Table) -> Fallible;

pub const ALL: [(&str, Group); 7] = [
    ("prolog", prolog::rows),
    ("lmntal", lmntal::rows),
    ("pascal", pascal::rows),
    ("lisp", lisp::rows),
    ("tree", tree::rows),
    ("indexing", indexing::rows),
    ("growth", growth::rows),
];

fn path(engine: &str, file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(engine).join("workloads").join(file)
}

/// A file in an engine's `workloads/`.
fn workload(engine: &str, file: &str) -> Fallible<Job> {
    let path = path(engine, file);
    let mut job = Job::new(engine, std::fs::read_to_string(&path).map_err(|error| format!("{path:?}: {error}"))?);
    if file.ends_with(".pl") {
        job.program = job.program.set("goal", "main");
    }
    Ok(job)
}

/// A workload with the number `from` in its source changed.
fn resized(engine: &str, file: &str, from: u64, to: u64) -> Fallible<Job> {
    let mut job = workload(engine, file)?;
    job.program.source = job.program.source.replace(&from.to_string(), &to.to_string());
    Ok(job)
}

/// A row for a workload beside its twin in Python.
fn beside_python(table: &mut Table, engine: &str, file: &str, target: Target) -> Fallible {
    if table.has(&CPYTHON) {
        let twin = path(engine, file).with_extension("py");
        let medians = race(file, &[&workload(engine, file)?, &Script(&CPYTHON, &twin)])?;
        table.times(&format!("`{file}`"), medians[0].seconds, CPYTHON.name, medians[1].seconds, target);
    }
    Ok(())
}
