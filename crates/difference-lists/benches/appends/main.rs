//! Times append against copying, and the interpreter against CPython. Writes the plot in the manual.
//!
//! Name `plot`, `growth` or `python` to run only that part.
//! With `--full`, copying also runs the queue and the reverse at 100,000 elements, which takes a minute or more.

mod plot;

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::{Position, Report, Status};
use cellstep_testkit::{counter, run};
use std::process::Command;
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
    let asked: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let [mode, name, n] = &asked[..]
        && mode == "once"
    {
        let program = Program::new(sized(name, n.parse().expect("a size")));
        let start = Instant::now();
        let report = run(&ENGINE, &program);
        return print!("{} {}", start.elapsed().as_secs_f64(), report.output);
    }
    for (name, part) in [("plot", against_copy as fn()), ("growth", growth), ("python", against_python)] {
        if asked.is_empty() || asked.iter().any(|argument| argument == name) {
            part();
        }
    }
}

fn against_copy() {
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

/// The time and output of one run. Within one process a small run would reuse pages that a large one must ask for.
fn in_new_process(name: &str, n: &str) -> (f64, String) {
    let child = std::env::current_exe().and_then(|this| Command::new(this).args(["once", name, n]).output());
    let said = String::from_utf8_lossy(&child.expect("the benchmark can start itself").stdout).into_owned();
    let (seconds, output) = said.split_once(' ').expect("a time and an output");
    (seconds.parse().expect("a time"), output.into())
}

fn growth() {
    for name in ["queue", "reverse"] {
        let runs: Vec<_> = (0..11).map(|_| ["100000", "1000000"].map(|n| in_new_process(name, n))).collect();
        let [small, large] = [0, 1].map(|size| runs.iter().map(|pair| pair[size].0).fold(f64::INFINITY, f64::min));
        println!(
            "{name}: 100,000 in {:.1} ms, a million in {:.1} ms, {:.1} times",
            small * 1e3,
            large * 1e3,
            large / small
        );
        if std::env::args().any(|argument| argument == "--full") {
            let (copying, copied) = time("copy", &workload(name));
            assert_eq!(copied.output, runs[0][0].1);
            println!("  copy, 100,000: {copying:.1} s, {:.0} times as long", copying / small);
        }
    }
}

fn against_python() {
    let python = |arguments: &[&str]| best(|| Command::new("python3").args(arguments).output());
    let (start_up, _) = python(&["-c", ""]);
    for name in ["fib", "tak"] {
        let (ours, report) = time("history", &workload(name));
        let program = Program::new(workload(name));
        let (indexing, _) = best(|| ENGINE.run(&program).map(|mut run| run.index_to(Position::End)));
        println!("{name}: {:.0} ms, and {:.0} ms to index", ours * 1e3, indexing * 1e3);
        match python(&[&format!("{FOLDER}/workloads/{name}.py")]) {
            (seconds, Ok(output)) => {
                assert_eq!(String::from_utf8_lossy(&output.stdout), report.output);
                println!(
                    "  CPython: {:.0} ms, {:.2} times as long",
                    (seconds - start_up) * 1e3,
                    (seconds - start_up) / ours
                );
            }
            (_, Err(_)) => println!("  CPython is missing"),
        }
    }
}
