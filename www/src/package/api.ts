// The npm package's functions. They run the engines in the calling thread, a few milliseconds at a time.
import init, { Calls } from "cellstep-worker";
import type { CallReply, Snapshot } from "../player";
import { wasmBytes } from "./wasm";

/** The user's own terms, the technique's, or the two together. Tree copy has only memory. */
export type View = "program" | "memory" | "both";

/** What to run, and how. */
export interface Program {
  /** Such as `"tree-copy"` or `"heap-trail"`. */
  engine: string;
  source: string;
  /** Its standard input. */
  input?: string;
  strategy?: string;
  /** The engine's options, as `--set` takes them. */
  options?: Record<string, string | number>;
  /** The grain that step numbers count. The default is the finest. */
  grain?: string;
  /** The default is 100 million. */
  maxSteps?: number;
  language?: "en" | "ja";
  /** The levels that its pictures show. */
  view?: View;
}

/** How to draw a step. */
export interface Picture {
  /** The width and height to fill, in CSS pixels, from 200 by 150 to 4096 by 4096. The default is 900 by 520. */
  size?: [width: number, height: number];
  /** How memory is laid out. The default is by shape. */
  order?: "shape" | "address";
  /** The levels to show. The default is the program's `view`, or else memory. */
  view?: View;
  /** What Prolog's program level shows. The default is the proof. */
  tree?: "proof" | "search";
}

export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  line: number | null;
  column: number | null;
}

/** A whole run. */
export interface Report {
  engine: string;
  strategy: string;
  status: "finished" | "failed" | "fault" | "limit";
  steps: number;
  output: string;
  counters: Record<string, number>;
  diagnostics: Diagnostic[];
}

/** One step of a run. */
export interface Step {
  step: number;
  /** What happened and why. */
  narration: string;
  /** The line of the source being run. */
  line: number | null;
  counters: Record<string, number>;
  output: string;
}

let calls: Promise<Calls> | undefined;
let queue: Promise<unknown> = Promise.resolve();

function ask<T>(
  name: "snapshot" | "svg",
  program: Program,
  step: number | "end",
  { size, order, tree, view = program.view }: Picture = {},
): Promise<T> {
  const { engine, source, input, strategy, options = {}, grain, maxSteps, language = "en" } = program;
  const pairs = [
    ...Object.entries({ engine, strategy, grain, order, view, tree, "max-steps": maxSteps }),
    ...Object.entries(options).map(([key, value]) => ["set", `${key}=${value}`]),
    ...(input ? input.replace(/\n$/, "").split("\n") : []).map((line) => ["input", line]),
  ];
  const fields = pairs
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ key, value: String(value) }));
  const call = JSON.stringify({
    [name]: [
      { fields, source },
      step === "end" ? Number.MAX_SAFE_INTEGER : step,
      ...(name === "svg" ? [size ?? null] : []),
    ],
  });

  async function work(): Promise<T> {
    if (step !== "end" && !(Number.isSafeInteger(step) && step >= 0))
      throw new RangeError(`A step is a whole number or "end", not ${step}.`);
    if (size && !(size[0] >= 200 && size[1] >= 150 && Math.max(...size) <= 4096))
      throw new RangeError(`A size is from 200 by 150 to 4096 by 4096, not ${size.join(" by ")}.`);
    const engines = await (calls ??= init({ module_or_path: wasmBytes() }).then(() => new Calls()));
    for (engines.take(0, language, call); ; await new Promise((resolve) => setTimeout(resolve))) {
      const [, reply] = JSON.parse(engines.work() ?? "") as [number, CallReply];
      if ("done" in reply) return Object.values(reply.done)[0] as T;
      if ("error" in reply) throw new Error(reply.error);
    }
  }
  const answer = queue.then(work);
  queue = answer.catch(() => {});
  return answer;
}

/** Runs a program to its end. Rejects, with the line and the cause, if the engine refuses it. */
export async function run(program: Program): Promise<Report> {
  const { strategy, status, step, output, counters, diagnostics } = await ask<Snapshot>("snapshot", program, "end");
  return {
    engine: program.engine,
    strategy,
    status: status ?? "limit",
    steps: step,
    output,
    counters: Object.fromEntries(counters),
    diagnostics,
  };
}

/** How things stand at a step, or at the last if it is past that. The latest few runs are kept, so a seek is quick. */
export async function seek(program: Program, at: number | "end"): Promise<Step> {
  const { step, narration, line, counters, output } = await ask<Snapshot>("snapshot", program, at);
  return { step, narration, line, counters: Object.fromEntries(counters), output };
}

/** The picture of a step, as the text of an SVG file. */
export function draw(program: Program, at: number | "end", picture: Picture = {}): Promise<string> {
  return ask("svg", program, at, picture);
}
