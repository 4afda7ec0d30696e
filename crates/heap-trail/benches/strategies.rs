//! Time and trail for each sound strategy, over the workloads and the cases, beside SWI-Prolog if it is installed.

use cellstep_engine::Program;
use cellstep_heap_trail::ENGINE;
use cellstep_machine::Report;
use cellstep_testkit::{Case, cases, counter, run};
use std::process::{Command, Stdio};
use std::time::Instant;

const STRATEGIES: [&str; 5] = ["gen2", "wam", "naive", "gen2-address", "concurrent"];
const RUNS: usize = 5;
const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

fn finished(case: &Case, strategy: &str) -> Report {
    let report = run(&ENGINE, &case.program.clone().strategy(strategy).set("goal", "main"));
    assert_eq!(report.output, case.expected, "{} under {strategy}", case.name);
    report
}

/// The least time that each contestant takes, in seconds. They take turns, so that a busy spell slows them all.
fn best<const N: usize>(mut work: impl FnMut(usize)) -> [f64; N] {
    let mut least = [f64::INFINITY; N];
    for turn in 0..RUNS * N {
        let start = Instant::now();
        work(turn % N);
        least[turn % N] = least[turn % N].min(start.elapsed().as_secs_f64());
    }
    least
}

fn peer(case: &Case) -> bool {
    let path = format!("{FOLDER}/workloads/{}.pl", case.name);
    let status = Command::new("swipl").args(["-O", "-g", "main", "-t", "halt", &path]).stdout(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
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
    println!("loading: {:.1} ms", 1e3 * best::<1>(|_| drop(ENGINE.run(&Program::new("?- true."))))[0]);
    for case in &workloads {
        let mut is_installed = true;
        let [gen2, wam, seconds] = best(|contestant| match contestant {
            2 => is_installed &= peer(case),
            _ => drop(finished(case, STRATEGIES[contestant])),
        });
        let beside = if is_installed { format!("{seconds:.2} s") } else { "is not installed".into() };
        println!("{:<8} gen2 {gen2:.2} s, wam {wam:.2} s, swipl -O {beside}", case.name);
    }
    workloads.chunks(1).for_each(|case| trail(&case[0].name, case));
    trail("the cases", &cases(&ENGINE, format!("{FOLDER}/tests/cases")));
}
