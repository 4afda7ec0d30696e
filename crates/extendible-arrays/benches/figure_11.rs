//! The paper's Fig. 11: the time, memory and code size of the six programs of Fig. 10.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::Position;
use cellstep_testkit::{best_time, counter, run};

/// Each program, with the paper's time ratio, words and instructions per assignment.
const PAPER: [(char, f64, u64, u64); 6] = [
    ('a', 1.0, 10000, 11),
    ('b', 1.11, 10014, 12),
    ('c', 1.28, 10809, 12),
    ('d', 1.17, 10089, 12),
    ('e', 1.31, 10089, 15),
    ('f', 1.64, 10089, 12),
];
const ROUNDS: usize = 50;

fn main() {
    let programs = PAPER.map(|row| ENGINE.example(&format!("figure-10{}", row.0)).unwrap().program());
    let (mut fused, mut stepped) = ([f64::INFINITY; 6], [f64::INFINITY; 6]);
    // The programs take turns, so that a busy moment slows them all.
    for _ in 0..ROUNDS {
        for (at, program) in programs.iter().enumerate() {
            fused[at] = fused[at].min(best_time(|| ENGINE.run(program).ok(), |run| run.take().unwrap().finish()));
            stepped[at] =
                stepped[at].min(best_time(|| ENGINE.run(program).unwrap(), |run| run.index_to(Position::End)));
        }
    }
    println!("(a) takes {:.0} µs stepped and {:.0} µs fused", stepped[0] * 1000.0, fused[0] * 1000.0);
    println!("    stepped fused (paper)  words (paper)  peak  instructions (paper)");
    for (at, (program, (name, ratio, words, instructions))) in programs.iter().zip(PAPER).enumerate() {
        let report = run(&ENGINE, program);
        let without = run(&ENGINE, &Program::new(program.source.replace("a[i, j] := 9999", "")));
        let ours = (counter(&report, "instructions") - counter(&without, "instructions")) / 10_000;
        let [kept, peak] = ["array_words", "peak_array_words"].map(|name| counter(&report, name));
        let [stepped, fused] = [stepped, fused].map(|times| times[at] / times[0]);
        println!(
            "({name})  {stepped:.2}   {fused:.2} ({ratio:.2})   {kept} ({words})  {peak}  {ours} ({instructions})"
        );
    }
}
