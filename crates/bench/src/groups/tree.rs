//! The paper's two copies beside a plain one.

use crate::Fallible;
use crate::job::{Job, Mode};
use crate::race::race;
use crate::table::{Table, Target};

pub fn rows(table: &mut Table) -> Fallible {
    for tree in ["#complete 1000000", "#list 1000000", "#random 1000000 1"] {
        let (job, strategies) = (Job::new("tree-copy", tree).timing(Mode::CopyAlone), ["treecopy1", "treecopy2"]);
        let [first, second] = strategies.map(|strategy| job.under(strategy));
        let medians = race(tree, &[&first, &second, &job.timing(Mode::PlainCopy)])?;
        for (strategy, ours) in strategies.iter().zip(&medians) {
            let work = format!("`{tree}`, `{strategy}`");
            table.times(&work, ours.seconds, "plain Rust", medians[2].seconds, Target::AtMost(1.5));
        }
    }
    Ok(())
}
