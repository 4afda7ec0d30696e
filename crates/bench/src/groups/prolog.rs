//! `gen2` beside SWI-Prolog and beside our own WAM.

use super::{path, workload};
use crate::Fallible;
use crate::contender::{Contender, SWIPL, Script};
use crate::job::Job;
use crate::race::race;
use crate::table::{Table, Target};

pub const WORKLOADS: [&str; 7] =
    ["nrev.pl", "queens.pl", "tak.pl", "zebra.pl", "derive.pl", "parser.pl", "database.pl"];

pub fn job(file: &str) -> Fallible<Job> {
    workload("heap-trail", file)
}

/// What a workload has to print.
pub fn expected(file: &str) -> Fallible<String> {
    Ok(std::fs::read_to_string(path("heap-trail", file).with_extension("expected"))?)
}

pub fn rows(table: &mut Table) -> Fallible {
    let (has_peer, mut results) = (table.has(&SWIPL), Vec::new());
    for file in WORKLOADS {
        let (gen2, path) = (job(file)?, path("heap-trail", file));
        let contenders: [&dyn Contender; 3] = [&gen2.under("gen2"), &gen2.under("wam"), &Script(&SWIPL, &path)];
        let medians = race(file, &contenders[..2 + usize::from(has_peer)])?;
        results.push((format!("`{file}`, `gen2`"), medians.iter().map(|it| it.seconds).collect::<Vec<_>>()));
    }
    if has_peer {
        for (work, seconds) in &results {
            table.times(work, seconds[0], SWIPL.name, seconds[2], Target::AsFast(1.0));
        }
        let mean = |of: usize| (results.iter().map(|it| it.1[of].ln()).sum::<f64>() / results.len() as f64).exp();
        table.times("Their geometric mean", mean(0), SWIPL.name, mean(2), Target::AsFast(1.5));
    }
    for (work, seconds) in &results {
        table.times(work, seconds[0], "`wam`", seconds[1], Target::AtMost(1.25));
    }
    Ok(())
}
