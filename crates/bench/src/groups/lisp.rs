//! DLisp's appends beside copying, and its calls beside CPython.

use super::{beside_python, resized, workload};
use crate::Fallible;
use crate::contender::Contender;
use crate::race::race;
use crate::table::{Figure, Table, Target};

const ENGINE: &str = "difference-lists";
/// `copy` makes five billion cells of 100,000 elements, which takes a minute. It is stopped after these.
const COPYING_STEPS: u64 = 300_000_000;

pub fn rows(table: &mut Table) -> Fallible {
    for file in ["queue.lisp", "reverse.lisp"] {
        // At this size both end, so their outputs can be compared.
        let small = resized(ENGINE, file, 100_000, 1_000)?;
        race(file, &[&small, &small.under("copy")])?;
        let history = workload(ENGINE, file)?;
        let mut copy = history.under("copy");
        copy.program.max_steps = COPYING_STEPS;
        let (ours, copied) = (Figure::Seconds(race(file, &[&history])?[0].seconds), copy.sample()?);
        let theirs = if copied.output.is_some() { Figure::Seconds } else { Figure::OverSeconds }(copied.seconds);
        table.row(&format!("`{file}`, `history`"), ours, "`copy`, one run", theirs, Target::AsFast(100.0));
    }
    for file in ["fib.lisp", "tak.lisp"] {
        beside_python(table, ENGINE, file, Target::AsFast(1.0))?;
    }
    Ok(())
}
