//! The workloads beside the same programs in CPython, and how time grows with the work.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_testkit::{best_time, indexed, run};
use std::process::Command;
use std::time::Instant;

/// Runs a script, and then prints the CPU time that it took in milliseconds, start-up left out.
const TIMER: &str = "import runpy, sys, time; t = time.process_time(); runpy.run_path(sys.argv[1]); \
    print((time.process_time() - t) * 1000)";

/// Compiling included.
fn time(source: &str) -> f64 {
    best_time(|| Program::new(source), |program| run(&ENGINE, program))
}

fn python(path: &str, expected: &str) -> Option<f64> {
    let printed = String::from_utf8(Command::new("python3").args(["-c", TIMER, path]).output().ok()?.stdout).ok()?;
    Some(printed.strip_prefix(expected).expect("the outputs should agree").trim().parse().unwrap())
}

fn statements(n: usize) -> String {
    format!("var i: integer; begin {} end.", "if i < 9 then i := i + 1 else i := 0; ".repeat(n))
}

fn extensions(n: usize) -> String {
    format!(
        "var v: array[1<<{n}, 1<<4] of integer(1..1, #); i: integer; begin for i := 1 to {n} do begin extend(v, #, i, #, #); v[i, 2] := i end end."
    )
}

fn holes(n: usize) -> String {
    format!(
        "type two = array[1..2] of integer; var p: array[1..{n}] of ^integer; q: ^two; i: integer; begin
         for i := 1 to {n} do new(p[i]); for i := 1 to {n} div 2 do dispose(p[2 * i - 1]);
         for i := 1 to {n} do new(q) end."
    )
}

fn main() {
    for name in ["sieve", "matrix", "queens"] {
        let path = format!("{}/workloads/{name}", env!("CARGO_MANIFEST_DIR"));
        let source = std::fs::read_to_string(format!("{path}.pas")).unwrap();
        let (mut ours, mut indexing, mut theirs) = (f64::INFINITY, f64::INFINITY, Vec::new());
        // They take turns, so that a busy moment slows them all.
        for _ in 0..9 {
            let start = Instant::now();
            let output = run(&ENGINE, &Program::new(&source)).output;
            ours = ours.min(start.elapsed().as_secs_f64() * 1000.0);
            let start = Instant::now();
            let _run = indexed(&ENGINE, &Program::new(&source));
            indexing = indexing.min(start.elapsed().as_secs_f64() * 1000.0);
            theirs.extend(python(&format!("{path}.py"), &output));
        }
        match theirs.into_iter().reduce(f64::min) {
            Some(theirs) => {
                println!("{name}: {ours:.0} ms, CPython {theirs:.0} ms, {:.1} times as fast", theirs / ours)
            }
            None => println!("{name}: {ours:.0} ms; python3 is missing"),
        }
        println!("  indexing: {indexing:.0} ms, {:.2} times as long", indexing / ours);
    }
    for (name, program) in
        [("statements", statements as fn(usize) -> String), ("extensions", extensions), ("holes", holes)]
    {
        let [small, large] = [1_000, 10_000].map(|n| time(&program(n)));
        println!("{name}: 1,000 in {small:.2} ms, 10,000 in {large:.2} ms, {:.1} times as long", large / small);
    }
}
