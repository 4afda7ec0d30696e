//! What indexing the timeline costs natively. The browser is allowed three times an unwatched run, and wasm itself
//! takes the rest of that.

use super::workload;
use crate::Fallible;
use crate::job::{Job, Mode};
use crate::race::race;
use crate::table::{Table, Target};

const TREE: &str = "#random 1000000 1";
const WORKLOADS: [(&str, &str); 8] = [
    ("heap-trail", "nrev.pl"),
    ("heap-trail", "zebra.pl"),
    ("extendible-arrays", "sieve.pas"),
    ("extendible-arrays", "queens.pas"),
    ("graph-rewriting", "reverse.lmn"),
    ("graph-rewriting", "membranes.lmn"),
    ("difference-lists", "fib.lisp"),
    ("difference-lists", "queue.lisp"),
];

/// Each workload with its name.
pub fn jobs() -> Fallible<Vec<(&'static str, Job)>> {
    let files = WORKLOADS.into_iter().map(|(engine, file)| Ok((file, workload(engine, file)?)));
    [Ok((TREE, Job::new("tree-copy", TREE)))].into_iter().chain(files).collect()
}

pub fn rows(table: &mut Table) -> Fallible {
    for (name, job) in jobs()? {
        let medians = race(name, &[&job.timing(Mode::Indexed), &job])?;
        let work = format!("`{name}`, indexing");
        table.times(&work, medians[0].seconds, "unwatched", medians[1].seconds, Target::AtMost(1.8));
    }
    Ok(())
}
