import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, test } from "./workbench";

async function isClean(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
  expect(violations.map((it) => `${it.id}: ${it.nodes[0].html} ${it.nodes[0].failureSummary}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the workbench, its text view or a comparison, in the ${colorScheme} theme`, async ({
    bench,
    page,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await bench.open("./#v=1&engine=difference-lists&step=60&example=four-versions");
    await isClean(page);
    for (const mode of ["Predict", "The stage as text"]) await bench.press(mode);
    await isClean(page);
    await bench.press("The stage as text");
    await bench.menu("Compare with…").selectOption("copy");
    await bench.settled();
    await isClean(page);
  });

  test(`axe finds nothing in the console, the panels, the terms or the manual, in the ${colorScheme} theme`, async ({
    bench,
    page,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await bench.write("Heap trail", ":- nonsense.\np(1). p(2).");
    for (const query of ["p(X)", "p(Y), Z is Y / 0", "p(Z)"]) await bench.enter(query);
    for (const panel of ["Counters", "Listing", "Registers"]) await bench.press(panel);
    await page.locator(".counters .term").first().focus();
    await page.getByRole("tooltip").waitFor();
    await isClean(page);
    await bench.press("Terms");
    await isClean(page);
    await page.keyboard.press("Escape");
    await bench.press("Extendible arrays");
    await bench.type("program p; var n: integer; begin read(n); read(n) end.");
    await bench.enter("1");
    await isClean(page);
    await page.setViewportSize({ width: 390, height: 844 });
    await isClean(page);
    await page.getByRole("tab", { name: "Program" }).click();
    await isClean(page);
    for (const name of ["index", "heap-trail", "terms/tree-copy"]) {
      await page.goto(`manual/${name}.html`);
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await isClean(page);
    }
  });

  test(`axe finds nothing in a lesson, the deck editor or the gallery, in the ${colorScheme} theme`, async ({
    bench,
    page,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const slide of [1, 4, 11, 15]) {
      await page.goto(`slides.html#v=1&slide=${slide}&lesson=tree-copy`);
      await expect(page.locator(".bar .count")).toHaveText(new RegExp(`^${slide} /`));
      await bench.played();
      await isClean(page);
    }
    await page.keyboard.press("Escape");
    await isClean(page);
    await page.goto("gallery.html");
    await page.locator(".tile img[src]").first().waitFor();
    await isClean(page);
  });
}

test("the keyboard alone reads the stage as text, finds a cell's last write, and pans", async ({ bench, page }) => {
  await bench.open("./#v=1&engine=tree-copy&step=12&example=two-on-the-stack");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Show the stage as text");
  await page.keyboard.press("Escape");
  await page.keyboard.press("t");
  const things = page.getByRole("group", { name: "The stage as text" });
  await expect(things).toContainText("A: → B | → C");
  await things.getByRole("button", { name: /^#5:/ }).first().press("Enter");
  await bench.button("Last written").press("Enter");
  await expect(bench.slider).toHaveValue("11");

  await page.keyboard.press("t");
  const left = async () =>
    Number(/translate\((-?\d+)/.exec((await page.locator(".camera").getAttribute("transform"))!)![1]);
  const before = await left();
  await page.locator(".picture").press("Shift+ArrowRight");
  await expect.poll(left).toBeLessThan(before - 50);
  expect(await bench.step()).toBe(11);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("one finger pans and two pinch", async ({ bench, page, context }) => {
    await bench.open();
    const screen = await context.newCDPSession(page);
    const { x, y } = (await page.locator(".picture").boundingBox())!;
    const swipe = async (from: number[], to: number[]) => {
      for (const [type, xs] of [
        ["touchStart", from],
        ["touchMove", to],
        ["touchEnd", []],
      ] as const) {
        await screen.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: xs.map((across, id) => ({ x: x + across, y: y + 100, id })),
        });
      }
    };
    const camera = async () => (await page.locator(".camera").getAttribute("transform"))!.match(/-?\d+/g)!.map(Number);
    const [left, , scale] = await camera();
    await swipe([100], [180]);
    await expect.poll(async () => (await camera())[0]).toBeGreaterThan(left + 70);
    await swipe([150, 200], [100, 250]);
    await expect.poll(async () => (await camera())[2]).toBeGreaterThan(2 * scale);
  });
});
