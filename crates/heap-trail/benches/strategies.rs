//! The trail of each sound strategy, over the workloads and the cases. `scripts/bench` does the timing.

use cellstep_heap_trail::ENGINE;
use cellstep_machine::Report;
use cellstep_testkit::{Case, cases, counter, run};

const STRATEGIES: [&str; 5] = ["gen2", "wam", "naive", "gen2-address", "concurrent"];
const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

fn finished(case: &Case, strategy: &str) -> Report {
    let report = run(&ENGINE, &case.program.clone().strategy(strategy).set("goal", "main"));
    assert_eq!(report.output, case.expected, "{} under {strategy}", case.name);
    report
}

fn trail(name: &str, group: &[Case]) {
    println!("{name}");
    for strategy in STRATEGIES {
        let reports: Vec<Report> = group.iter().map(|case| finished(case, strategy)).collect();
        let sum = |name: &str| reports.iter().map(|report| counter(report, name)).sum::<u64>();
        let (pushes, words, peak) = (sum("trail_pushes"), sum("trail_words"), sum("peak_trail_words"));
        let share = 100.0 * words as f64 / sum("allocated_words") as f64;
        println!("  {strategy:<13}{pushes:>10} pushes {words:>10} words {share:>6.1}% of heap words {peak:>8} at peak");
    }
}

fn main() {
    let workloads = cases(&ENGINE, format!("{FOLDER}/workloads"));
    workloads.chunks(1).for_each(|case| trail(&case[0].name, case));
    trail("the cases", &cases(&ENGINE, format!("{FOLDER}/tests/cases")));
}
