// Measures the workbench on long runs, and prints a row of the table in docs/performance.md for each.
import type { Page } from "@playwright/test";
import { cellstep, test } from "../tests/workbench";
import { PROGRAMS } from "./programs";

const MIB = 2 ** 20;

declare global {
  var memory: WebAssembly.Memory;
}

/** Lets the benchmark see the size of the worker's memory. */
async function instrument(page: Page) {
  const spy = `{const real = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...a) => { const r = await real(...a); globalThis.memory = r.instance.exports.memory; return r; };}`;
  await page.route("**/worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: spy + (await response.text()) });
  });
}

/** Milliseconds from each action until its picture is in the page and laid out. A number is a fraction of the run. */
function latencies(page: Page, actions: (number | string)[]) {
  return page.evaluate(async (actions) => {
    const main = document.querySelector("main")!;
    const slider = document.querySelector<HTMLInputElement>("input[type=range]")!;
    const times = [];
    for (const action of actions) {
      const settled = new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => main.ariaBusy === "false" && (observer.disconnect(), resolve()));
        observer.observe(main, { attributes: true });
      });
      const start = performance.now();
      if (typeof action === "string") window.dispatchEvent(new KeyboardEvent("keydown", { key: action }));
      else {
        slider.value = String(Math.round(action * Number(slider.max)));
        slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
      }
      await settled;
      main.getBoundingClientRect();
      times.push(performance.now() - start);
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    return times;
  }, actions);
}

function longestTaskInPlay(page: Page) {
  return page.evaluate(async () => {
    let longest = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach((task) => (longest = Math.max(longest, task.duration))),
    ).observe({ type: "longtask" });
    document.querySelector<HTMLElement>(".play")!.click();
    await new Promise((resolve) => setTimeout(resolve, 3000));
    document.querySelector<HTMLElement>(".play")!.click();
    return longest;
  });
}

const percentile95 = (times: number[]) => times.sort((a, b) => a - b)[Math.floor(times.length * 0.95)].toFixed(0);

test.beforeAll(() =>
  console.log(
    "| Run | Steps | First picture | Indexed | Seek | Step | Worst step | Long task | Checkpoints | Worker |",
  ),
);

for (const { name, engine, source, flags = [], isSlow } of PROGRAMS) {
  test(name, async ({ bench, page, baseURL }) => {
    await instrument(page);
    const link = cellstep(["link", "-", "--engine", engine, "--base", baseURL!, ...flags], source).trim();
    const start = Date.now();
    await page.goto(link);
    await page.locator(".node").first().waitFor();
    const firstPicture = Date.now() - start;
    await page.waitForFunction(() => !document.querySelector(".count")!.textContent!.includes("…"), null, {
      polling: 20,
      timeout: 300_000,
    });
    const indexed = Date.now() - start;
    await bench.editor.waitFor();

    // Multiples of the golden ratio scatter evenly, and never twice near one place in a row.
    const places = Array.from({ length: isSlow ? 5 : 40 }, (_, index) => ((index + 1) * 0.618_034) % 1);
    const seeks = await latencies(page, places);
    const keys = [...Array(30).fill("ArrowLeft"), ...Array(60).fill("ArrowRight")];
    const steps = [];
    for (const place of places.slice(0, isSlow ? 1 : 3))
      steps.push(...(await latencies(page, [place, ...keys])).slice(1));
    await bench.menu("Speed").selectOption({ label: "20/s" });
    const longest = await longestTaskInPlay(page);
    const checkpoints = Number(await page.locator("main").getAttribute("data-checkpoint-bytes")) / MIB;
    const heap = (await page.workers()[0].evaluate(() => memory.buffer.byteLength)) / MIB;
    const total = Number(await bench.slider.getAttribute("max")).toLocaleString("en");
    const row = [
      name,
      total,
      firstPicture,
      indexed,
      percentile95(seeks),
      percentile95(steps),
      Math.max(...steps).toFixed(0),
      longest ? longest.toFixed(0) : "none",
      checkpoints.toFixed(0),
      heap.toFixed(0),
    ];
    console.log(`| ${row.join(" | ")} |`);
  });
}
