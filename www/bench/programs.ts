// The long runs that scale.spec.ts measures.
import { readFileSync } from "node:fs";

const workload = (path: string) => readFileSync(`crates/${path}`, "utf8");
const queue = (n: number) =>
  workload("difference-lists/workloads/queue.lisp").replace(/\(define n \d+\)/, `(define n ${n})`);

const RUNS: { name: string; engine: string; source: string; flags?: string[]; isSlow?: boolean }[] = [
  { name: "Tree, 2.6 million cells", engine: "tree-copy", source: "#complete 2600000" },
  {
    name: "Tree, Robson's on 7 million",
    engine: "tree-copy",
    source: "#complete 7000000",
    flags: ["--strategy", "robson"],
    isSlow: true,
  },
  {
    name: "Prolog, `zebra.pl`",
    engine: "heap-trail",
    source: workload("heap-trail/workloads/zebra.pl"),
    flags: ["--goal", "main"],
  },
  {
    name: "Prolog, a list of a million",
    engine: "heap-trail",
    source: "?- numlist(1, 1000000, _L), reverse(_L, _R), sum_list(_R, S).",
  },
  {
    name: "Pascal, `sieve.pas`",
    engine: "extendible-arrays",
    source: workload("extendible-arrays/workloads/sieve.pas"),
  },
  {
    name: "LMNtal, `reverse.lmn`",
    engine: "graph-rewriting",
    source: workload("graph-rewriting/workloads/reverse.lmn"),
  },
  { name: "DLisp queue", engine: "difference-lists", source: queue(750_000) },
  {
    name: "DLisp, endless",
    engine: "difference-lists",
    source: "(define (turn q) (turn (cdr (++ q (list 0)))))\n(turn '(1 2 3))",
  },
];

const PROGRAM_GRAINS: Record<string, string> = {
  "heap-trail": "goal",
  "extendible-arrays": "statement",
  "graph-rewriting": "rewrite",
  "difference-lists": "call",
};

/** Each run at the memory level, and then on both levels at the program's grain. */
export const PROGRAMS = RUNS.flatMap((run) => {
  const grain = PROGRAM_GRAINS[run.engine];
  return grain
    ? [
        run,
        { ...run, name: `${run.name}, both levels`, flags: [...(run.flags ?? []), "--view", "both", "--grain", grain] },
      ]
    : [run];
});
