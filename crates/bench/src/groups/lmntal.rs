//! `dynamic` beside `static`, and beside SLIM's stated speed.

use super::workload;
use crate::Fallible;
use crate::race::race;
use crate::table::{Table, Target};

/// Each with its target against `static`, and the rewrites a second that are stated for SLIM 2.6.0.
const WORKLOADS: [(&str, Target, Option<f64>); 4] = [
    ("reverse.lmn", Target::AtMost(1.1), Some(0.8e6)),
    ("membranes.lmn", Target::AtMost(1.1), Some(1.5e6)),
    ("sieve.lmn", Target::AtMost(1.1), None),
    ("static_order.lmn", Target::AsFast(100.0), None),
];

pub fn rows(table: &mut Table) -> Fallible {
    for (file, target, slim) in WORKLOADS {
        let (job, work) = (workload("graph-rewriting", file)?, format!("`{file}`, `dynamic`"));
        let medians = race(file, &[&job.under("dynamic"), &job.under("static")])?;
        table.times(&work, medians[0].seconds, "`static`", medians[1].seconds, target);
        if let Some(rate) = slim {
            let (_, rewrites) = medians[0].counters.iter().find(|it| it.0 == "rewrites").ok_or("no `rewrites`")?;
            let beside = format!("SLIM, at a stated {} million rewrites a second", rate / 1e6);
            table.times(&work, medians[0].seconds, &beside, *rewrites as f64 / rate, Target::AsFast(2.0));
        }
    }
    Ok(())
}
