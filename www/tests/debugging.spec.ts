import { readFileSync } from "node:fs";
import { Workbench, expect, test } from "./workbench";

/** For each engine: a rival strategy, and a line of the first example that the run passes before its end. */
const ENGINES = [
  { tab: "Tree copy", rival: "aux-stack", line: 2 },
  { tab: "Heap trail", rival: "naive", line: 8 },
  { tab: "Extendible arrays", rival: "realloc", line: 7 },
  { tab: "Graph rewriting", rival: "static", line: 2 },
  { tab: "Difference lists", rival: "copy", line: 5 },
];

async function choose(bench: Workbench, tab: string) {
  await bench.page.emulateMedia({ reducedMotion: "reduce" });
  await bench.open();
  await bench.press(tab);
}

for (const { tab, rival, line } of ENGINES) {
  test(`${tab}: a comparison finds a difference, and a link carries it`, async ({ bench, browser, page }) => {
    await choose(bench, tab);
    await bench.menu("Compare with…").selectOption(rival);
    await expect(page.locator(".lane .drawing")).toHaveCount(2);
    await bench.press("Next difference");
    await expect(bench.region("Narration")).toContainText("They differ in");
    await expect(page.locator("td.difference").filter({ hasText: /\d/ }).first()).toBeAttached();
    const sentences = (of: Workbench) => of.region("Narration").locator("p:has(.who)").allTextContents();
    const friend = new Workbench(await (await browser.newContext()).newPage());
    await friend.open(await bench.share());
    expect(await sentences(friend)).toEqual(await sentences(bench));
    expect(await sentences(friend)).toHaveLength(2);
  });

  test(`${tab}: continuing backwards stops at a breakpoint`, async ({ bench, page }) => {
    await choose(bench, tab);
    await page.locator(".cm-lineNumbers .cm-gutterElement:visible", { hasText: new RegExp(`^${line}$`) }).click();
    await bench.press("Go to end");
    const end = await bench.step();
    await bench.press("Back to breakpoint");
    expect(await bench.step()).toBeLessThan(end);
    const middle = async (selector: string) => (await page.locator(selector).first().boundingBox())!.y;
    await expect
      .poll(async () => Math.abs((await middle(".cm-current")) - (await middle(".cm-breakpoint"))))
      .toBeLessThan(6);
  });

  test(`${tab}: "Last written" goes back to the step that wrote the object`, async ({ bench, page }) => {
    await choose(bench, tab);
    const written = page
      .locator(".node:is(.box, .tile):is(.write, :has(.slot.write)):not(:has(.headline), [data-id^=o])")
      .first();
    while (!(await written.count())) await bench.press("Step forward");
    const step = await bench.step();
    await written.locator(".slot.write, .outline").last().click({ force: true });
    await bench.press("Step forward");
    await bench.press("Last written");
    expect(await bench.step()).toBe(step);
    await bench.press("Go to start");
    await bench.press("Next write");
    expect(await bench.step()).toBeGreaterThan(0);
    expect(await bench.step()).toBeLessThanOrEqual(step);
  });
}

test("a line of output leads to the step that printed it", async ({ bench }) => {
  await choose(bench, "Difference lists");
  await bench.press("Go to end");
  await bench.region("Output").getByRole("button", { name: "(1 2 3 7 8 9)" }).first().click();
  await expect(bench.region("Output").getByRole("button")).toHaveCount(3);
  await bench.press("Step back");
  await expect(bench.region("Output").getByRole("button")).toHaveCount(2);
});

test("a comparison says where the results part ways", async ({ bench }) => {
  await bench.open("./#v=1&engine=difference-lists&strategy=history&vs=printed&example=shared-second");
  await expect(bench.region("Narration")).toContainText(/part ways at stop \d+: As published ends there \(Fault\)/);
  await bench.region("Narration").getByRole("button").click();
  await expect(bench.region("Narration")).toContainText("Wrong read");
});

test("a pinned cell stays on the stage when the action moves away", async ({ bench, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await bench.open("./#v=1&engine=tree-copy&example=hundred-thousand");
  await bench.node("c0").click();
  await bench.press("Pin");
  await bench.slider.fill("200000");
  await expect(bench.count).toHaveText("200,000 / 399,998");
  await expect(bench.node("c0")).toBeInViewport();
  await bench.press("Pin");
  await expect(bench.node("c0")).toHaveCount(0);
});

test("the strip zooms round the step, and a click on the chart seeks", async ({ bench, page }) => {
  await bench.open("./#v=1&engine=tree-copy&step=100000&example=hundred-thousand");
  await expect(bench.count).toHaveText("100,000 / 399,998");
  await bench.press("Show less of the run", 7);
  await expect(bench.slider).toHaveAttribute("min", "99990");
  await expect(page.locator(".marks text").first()).toHaveText(/^(AA|FF)$/);
  await bench.press("Counters");
  await bench.press("Chart");
  await page.locator(".counters .chart").click();
  expect(Math.abs((await bench.step()) - 200_000)).toBeLessThan(5_000);
});

test("the growth chart's data downloads as CSV", async ({ bench, page }) => {
  await bench.open();
  await bench.type("#list 50");
  await bench.press("Counters");
  await bench.press("Growth");
  const download = page.waitForEvent("download");
  await bench.button("Download CSV").click();
  const csv = readFileSync(await (await download).path(), "utf8");
  expect(csv).toMatch(/^value,strategy,accesses,/);
  expect(csv).toContain("\n5,treecopy1,15,");
  expect(csv).toContain("\n50,treecopy2,100,");
});

test("an endless program stops at the limit, can be viewed, and can keep going", async ({ bench }) => {
  await choose(bench, "Difference lists");
  await bench.type("(define (spin) (spin))\n(spin)");
  await expect(bench.alert).toContainText("limit of 100,000,000 steps", { timeout: 60_000 });
  await bench.menu("Step size").selectOption({ index: 0 });
  await bench.press("Go to end");
  await expect(bench.count).toHaveText("100,000,000 / 100,000,000");
  await bench.press("Keep going");
  await expect(bench.count).toContainText("/ 200,000,000", { timeout: 60_000 });
});
