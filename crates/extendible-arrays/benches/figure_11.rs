//! The paper's Fig. 11: the time, memory and code size of the six programs of Fig. 10.
//!
//! A time is that of one whole run, as `cellstep run` makes it, with compiling left out. The programs take turns in
//! each round, so that a busy moment slows them all, and a ratio is the median over the rounds.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_testkit::{counter, run};
use std::time::Instant;

/// Each program, with the paper's time ratio, words and instructions per assignment.
const PAPER: [(char, f64, u64, u64); 6] = [
    ('a', 1.0, 10000, 11),
    ('b', 1.11, 10014, 12),
    ('c', 1.28, 10809, 12),
    ('d', 1.17, 10089, 12),
    ('e', 1.31, 10089, 15),
    ('f', 1.64, 10089, 12),
];
const ROUNDS: usize = 3001;

/// In microseconds.
fn time(program: &Program) -> f64 {
    let run = ENGINE.run(program).unwrap();
    let start = Instant::now();
    std::hint::black_box(run.finish());
    start.elapsed().as_secs_f64() * 1e6
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let programs = PAPER.map(|row| ENGINE.example(&format!("figure-10{}", row.0)).unwrap().program());
    let rounds: Vec<[f64; 6]> = (0..ROUNDS).map(|_| programs.each_ref().map(time)).collect();
    println!("       µs  ratio (paper)  words (paper)   peak  instructions (paper)");
    for (at, (program, (name, paper, words, instructions))) in programs.iter().zip(PAPER).enumerate() {
        let report = run(&ENGINE, program);
        let without = run(&ENGINE, &Program::new(program.source.replace("a[i, j] := 9999", "")));
        let ours = (counter(&report, "instructions") - counter(&without, "instructions")) / 10_000;
        let [kept, peak] = ["array_words", "peak_array_words"].map(|name| counter(&report, name));
        let time = median(rounds.iter().map(|round| round[at]));
        let ratio = median(rounds.iter().map(|round| round[at] / round[0]));
        println!("({name}) {time:5.1}   {ratio:.2} ({paper:.2})   {kept} ({words})  {peak}  {ours} ({instructions})");
    }
}
