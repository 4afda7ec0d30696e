//! Counts the candidates that each strategy tries on the workloads. `scripts/bench` times them.

use cellstep_graph_rewriting::ENGINE;
use cellstep_testkit::{cases, counter, run};

fn main() {
    println!("| Workload | Rewrites | Candidates, `dynamic` | `static` |\n|---|--:|--:|--:|");
    for case in cases(&ENGINE, concat!(env!("CARGO_MANIFEST_DIR"), "/workloads")) {
        let [ours, slims] = ["dynamic", "static"].map(|name| run(&ENGINE, &case.program.clone().strategy(name)));
        assert_eq!((&ours.output, &slims.output), (&case.expected, &case.expected));
        let [few, many] = [&ours, &slims].map(|report| counter(report, "candidates"));
        println!("| `{}` | {} | {few} | {many} |", case.name, counter(&ours, "rewrites"));
    }
}
