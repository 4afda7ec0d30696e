// Times the engines in wasm, and prints rows for the table of scripts/bench. $WORKLOADS is its `--workloads` as a file.
import type { Page } from "@playwright/test";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "../tests/workbench";

interface Workload {
  name: string;
  engine: string;
  strategy: string;
  options: Record<string, string>;
  source: string;
  /** Those of the native run. */
  steps?: number;
  seconds?: number;
  output?: string;
}

const ROUNDS = 3;
const SWIPL = `${process.env.PEERS}/node_modules/swipl-wasm/dist/swipl/swipl-bundle.js`;
const workloads = (): Record<string, Workload[]> => JSON.parse(readFileSync(process.env.WORKLOADS!, "utf8"));
const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];

/** Compiles and indexes a whole run in a fresh worker. Wasm has no unwatched interpreter. */
async function ours(page: Page, { engine, strategy, options, source }: Workload) {
  const pairs = [
    ["engine", engine],
    ["strategy", strategy],
    ["max-steps", "2000000000"],
    ...Object.entries(options).map(([key, value]) => ["set", `${key}=${value}`]),
  ];
  const block = { source, fields: pairs.map(([key, value]) => ({ key, value })) };
  await page.goto("icon.svg");
  const file = readdirSync("dist").find((name) => name.startsWith("worker-"))!;
  return page.evaluate(
    async ([file, block]) => {
      const worker = new Worker(file, { type: "module" });
      const ask = (call: unknown) =>
        new Promise<{ step: number; output: string }>((resolve, reject) => {
          worker.onmessage = ({ data }) => {
            const [, { done, error }] = JSON.parse(data);
            if (done) resolve(done.snapshot);
            if (error) reject(new Error(error));
          };
          worker.postMessage({ id: 1, language: "en", call: JSON.stringify(call) });
        });
      // Fetching the engine is not timed.
      await ask({ link: [{ source: "", fields: block.fields.slice(0, 1) }, 0] }).catch(() => {});
      const start = performance.now();
      await ask({ contents: block });
      const time = performance.now() - start;
      return { time, ...(await ask({ snapshot: [block, 2e9] })) };
    },
    [file, block] as const,
  );
}

/** Consults and runs a program, with optimisation on as under `swipl -O`. Starting the system is not timed. */
async function swipl(page: Page, { source }: Workload) {
  await page.goto("about:blank");
  await page.addScriptTag({ path: SWIPL });
  return page.evaluate<{ time: number; output: string }>(`(async () => {
    let output = "";
    const system = await SWIPL({ arguments: ["-q", "-O"], print: (line) => (output += line + "\\n") });
    system.FS.writeFile("/work.pl", ${JSON.stringify(source)});
    const start = performance.now();
    system.prolog.query("consult('/work.pl'), main").once();
    return { time: performance.now() - start, output };
  })()`);
}

function row(work: string, time: number, beside: string, its: number, target: { least: number } | { most: number }) {
  const [ratio, aim, isMet] =
    "least" in target
      ? [`${(its / time).toFixed(2)}× as fast`, `≥ ${target.least}`, its / time >= target.least]
      : [`${(time / its).toFixed(2)}×`, `≤ ${target.most}`, time / its <= target.most];
  console.log(
    `| ${work} | ${time.toFixed(0)} ms | ${beside} | ${its.toFixed(0)} ms | ${ratio} | ${aim} | ${isMet ? "yes" : "**no**"} |`,
  );
}

test("wasm while indexing, beside native and unwatched", async ({ page }) => {
  for (const work of workloads().indexing) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { time, step } = await ours(page, work);
      expect(step).toBe(work.steps);
      times.push(time);
    }
    row(`\`${work.name}\`, wasm`, median(times), "native", work.seconds! * 1000, { most: 3 });
  }
});

test("Prolog in wasm, beside swipl-wasm", async ({ page }) => {
  if (!existsSync(SWIPL))
    return console.log(
      `swipl-wasm is missing, so its rows are left out. Install it with: npm install --prefix ${process.env.PEERS} swipl-wasm`,
    );
  const [all, means] = [workloads().prolog, [1, 1]];
  for (const work of all) {
    const times: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [side, contender] of [ours, swipl].entries()) {
        const { time, output } = await contender(page, work);
        expect(output).toBe(work.output);
        times[side].push(time);
      }
    }
    row(`\`${work.name}\`, wasm`, median(times[0]), "`swipl-wasm`", median(times[1]), { least: 1.5 });
    times.forEach((own, side) => (means[side] *= median(own) ** (1 / all.length)));
  }
  row("Their geometric mean", means[0], "`swipl-wasm`", means[1], { least: 1.5 });
});
