//! Times both strategies on the workloads, and `dynamic` on chains and programs of growing size.

use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_testkit::{best_time, cases, counter, indexed, run};
use std::time::Instant;

/// The least of five timings of each strategy, taken in turn so that both meet the same noise.
fn times(program: &Program) -> [f64; 2] {
    let mut best = [f64::INFINITY; 2];
    for turn in 0..10 {
        let start = Instant::now();
        run(&ENGINE, &program.clone().strategy(ENGINE.strategies[turn % 2]));
        best[turn % 2] = best[turn % 2].min(start.elapsed().as_secs_f64() * 1000.0);
    }
    best
}

fn main() {
    println!("| Workload | Rewrites | Candidates, `dynamic` | `static` | Time, `dynamic` | `static` | Ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for case in cases(&ENGINE, concat!(env!("CARGO_MANIFEST_DIR"), "/workloads")) {
        let [ours, slims] = ["dynamic", "static"].map(|name| run(&ENGINE, &case.program.clone().strategy(name)));
        assert_eq!((&ours.output, &slims.output), (&case.expected, &case.expected));
        let [few, many] = [&ours, &slims].map(|report| counter(report, "candidates"));
        let ([dynamic, fixed], name, rewrites) = (times(&case.program), case.name, counter(&ours, "rewrites"));
        println!(
            "| `{name}` | {rewrites} | {few} | {many} | {dynamic:.1} ms | {fixed:.1} ms | {:.3} |",
            dynamic / fixed
        );
    }
    for case in cases(&ENGINE, concat!(env!("CARGO_MANIFEST_DIR"), "/workloads")) {
        let start = Instant::now();
        indexed(&ENGINE, &case.program);
        println!("indexing {} once: {:.1} ms", case.name, start.elapsed().as_secs_f64() * 1000.0);
    }
    for cells in [6_000, 60_000, 600_000] {
        let program = Program::new(include_str!("../workloads/static_order.lmn").replace("6000", &cells.to_string()));
        println!("a chain of {cells}: {:.1} ms", best_time(|| (), |()| run(&ENGINE, &program)));
    }
    for rules in [1_000, 10_000] {
        let rule = |n| format!("a{n}(X,Y), b{n}(Y) :- X > {n}, Z = X + 1 | c{n}(Z).\n");
        let program = Program::new((0..rules).map(rule).collect::<String>());
        println!("{rules} rules: {:.1} ms", best_time(|| (), |()| run(&ENGINE, &program)));
    }
}
