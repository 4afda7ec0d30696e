//! Times one append and one read, under `history` and `copy`, and writes the plot in the manual.

mod plot;

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::{Report, Status};
use cellstep_testkit::{counter, run};
use std::time::Instant;

const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// The least time in seconds of five runs, or of as many as start within three seconds, and the last result.
fn best<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let (began, mut least, mut runs) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let start = Instant::now();
        let result = work();
        (least, runs) = (least.min(start.elapsed().as_secs_f64()), runs + 1);
        if runs >= 5 && began.elapsed().as_secs_f64() > 0.3 || began.elapsed().as_secs() >= 3 {
            return (least, result);
        }
    }
}

fn time(strategy: &str, source: &str) -> (f64, Report) {
    let program = Program { max_steps: u64::MAX, ..Program::new(source).strategy(strategy) };
    let (seconds, report) = best(|| run(&ENGINE, &program));
    assert_eq!(report.outcome.status, Status::Finished);
    (seconds, report)
}

fn workload(name: &str) -> String {
    std::fs::read_to_string(format!("{FOLDER}/workloads/{name}.lisp")).expect("the workload is in the crate")
}

/// The workload with another value for its `n`.
fn sized(name: &str, n: u64) -> String {
    let line =
        |line: &str| if line.starts_with("(define n ") { format!("(define n {n})\n") } else { format!("{line}\n") };
    workload(name).lines().map(line).collect()
}

/// Nanoseconds for each of `appends` appends to a queue that is kept at `length`, with loop and collection.
fn one_append(strategy: &str, length: u64, appends: u64) -> f64 {
    let source = |appends: u64| {
        format!(
            "(define (down i l) (if (= i 0) l (down (- i 1) (cons i l))))
             (define (turn q i) (if (= i 0) 0 (turn (cdr (++ q (list i))) (- i 1))))
             (turn (down {length} ()) {appends})"
        )
    };
    let ((with, report), (without, _)) = (time(strategy, &source(appends)), time(strategy, &source(0)));
    assert_eq!(counter(&report, "cells_copied"), if strategy == "copy" { length * appends } else { 0 });
    (with - without) * 1e9 / appends as f64
}

fn main() {
    let strategies = ["history", "copy"];
    let lengths = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000];
    let appends = strategies.map(|strategy| {
        let count = |length: u64| if strategy == "copy" { 20_000_000 / (length + 10) } else { 4_000_000 };
        lengths.map(|length| (length as f64, one_append(strategy, length, count(length)))).to_vec()
    });
    println!("ns for one append, by length\n  history {:.0?}\n  copy {:.0?}", appends[0], appends[1]);
    println!("a million against ten: {:.2}", appends[0][6].1 / appends[0][1].1);

    let reads = strategies.map(|strategy| {
        let read = |apart: u64| (apart as f64, time(strategy, &sized("alternate", apart)).0 * 1e9 / 40_000.0);
        [2, 10, 100, 1_000].map(read).to_vec()
    });
    println!("ns for one read in turn, by appends apart\n  history {:.0?}\n  copy {:.0?}", reads[0], reads[1]);
    let svg = plot::plot([
        ("One append", "length of the first list", &appends),
        ("One read, of two versions in turn", "appends between the versions", &reads),
    ]);
    std::fs::write(format!("{FOLDER}/../../docs/difference-lists.svg"), svg).expect("the manual's folder is writable");
}
