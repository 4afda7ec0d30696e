import { watchAStep } from "./motion";
import { SKETCH, cellstep, expect, test, WHOLLY } from "./workbench";

test("the first visit shows a picture, and Play runs it to the end", async ({ bench }) => {
  await bench.open();
  await expect(bench.node("c0")).toBeVisible();
  await bench.menu("Speed").selectOption({ label: "20/s" });
  await bench.press("Play");
  await expect(bench.count).toHaveText("22 / 22");
  await expect(bench.region("Output")).toHaveText("(((a . b) c . d) e f . g)");
  await expect(bench.button("Play")).toBeVisible();
});

test("keys, buttons and the slider all reach the picture that the command draws", async ({ bench, page }) => {
  await bench.open();
  const expected = await bench.picture(
    cellstep(["draw", "-", "--engine", "tree-copy", "--step", "11", "--size", await bench.size()], SKETCH),
  );
  await page.keyboard.press("End");
  await expect(bench.count).toHaveText("22 / 22");
  expect(await bench.picture()).not.toEqual(expected);
  for (let step = 0; step < 11; step++) await page.keyboard.press("ArrowLeft");
  expect(await bench.picture()).toEqual(expected);
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await expect(bench.count).toHaveText("1 / 22");
  await bench.slider.fill("11");
  expect(await bench.picture()).toEqual(expected);
  await page.keyboard.press("Space");
  await expect(bench.button("Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await expect(bench.button("Play")).toBeVisible();
});

test("changing the grain keeps the place, and changing the strategy keeps the cell", async ({ bench }) => {
  await bench.open();
  await bench.slider.fill("9");
  await bench.menu("Step size").selectOption({ label: "by cell" });
  await expect(bench.count).toHaveText("1+ / 6");
  await bench.press("Step forward");
  await expect(bench.region("Narration")).toContainText("The fork B is copied into #2");
  await bench.menu("Strategy").selectOption("aux-stack");
  await expect(bench.region("Narration")).toContainText("waits on the outside stack");
  await bench.menu("Step size").selectOption({ label: "by access" });
  await expect(bench.count).toHaveText("13+ / 26");
});

test("pointing at a name lights its cell", async ({ bench, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await bench.open();
  await bench.slider.fill("11");
  await bench.region("Narration").getByText("#5").hover();
  const [halo, cell] = [
    await page.locator(".halo.lit").boundingBox(),
    await bench.node("c10").locator(".outline").first().boundingBox(),
  ];
  expect(Math.abs(halo!.x + halo!.width / 2 - cell!.x - cell!.width / 2)).toBeLessThan(3);
});

test("a large tree folds round the focus, and a fold opens on click", async ({ bench, page }) => {
  await bench.open();
  await bench.menu("Program").selectOption("hundred-thousand");
  await expect(bench.count).toHaveText("0 / 399,998");
  const before = await page.locator(".node").count();
  const closed = page.locator(".node.fold", { hasText: "34,464 cells" });
  await closed.click();
  await expect(bench.node("c2")).toBeVisible();
  await expect(closed).toHaveCount(0);
  await bench.press("Close folds");
  await expect(page.locator(".node")).toHaveCount(before);
});

test("Table 1 sets counted accesses beside the paper's formulas", async ({ bench, page }) => {
  await bench.open();
  await bench.press("Counters");
  await bench.press("Table 1");
  await expect(page.getByRole("row", { name: /^Lee/ }).getByRole("cell")).toHaveText([
    "5n + 1",
    "5,115",
    "5,116",
    "5,115",
    "5,116",
  ]);
  await expect(page.getByRole("dialog").locator("svg[role=img] polyline")).toHaveCount(6);
});

test("an option reruns the program, and goes into the link", async ({ bench, page }) => {
  await bench.open();
  await page.getByText("Options").click();
  await bench.menu("Copy area").selectOption("contiguous");
  await expect(bench.count).toHaveText("0 / 16");
  const link = await bench.share();
  await page.goto("about:blank");
  await bench.open(link);
  await expect(bench.count).toHaveText("0 / 16");
});

test("the stage pans and zooms, and Fit brings it back", async ({ bench, page }) => {
  await bench.open();
  const camera = () => page.locator(".camera").getAttribute("transform");
  const fitted = await camera();
  await page.mouse.move(600, 350);
  await page.mouse.down();
  await page.mouse.move(680, 400, { steps: 4 });
  await page.mouse.up();
  const panned = await camera();
  expect(panned).not.toEqual(fitted);
  await page.mouse.wheel(0, -100);
  await expect.poll(camera).not.toEqual(panned);
  await bench.press("Fit");
  expect(await camera()).toEqual(fitted);
});

test("the picture is made for the stage, and no text in it is under 12 px", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(a b c d e f g h i j k l m n o p q r s t u v w x y z)");
  const drawn = [];
  for (const [width, height] of [
    [390, 844],
    [1280, 720],
    [1920, 1080],
  ]) {
    const before = await bench.size();
    await page.setViewportSize({ width, height });
    await expect.poll(() => bench.size()).not.toEqual(before);
    // The camera glides to its new scale.
    const smallest = () =>
      page
        .locator(".drawing text")
        .evaluateAll((texts) =>
          Math.min(
            ...texts.map(
              (text) => parseFloat(getComputedStyle(text).fontSize) * (text as SVGTextElement).getScreenCTM()!.a,
            ),
          ),
        );
    await expect.poll(smallest).toBeGreaterThanOrEqual(11.99);
    drawn.push(await page.locator('.drawing .node[data-id^="c"]').count());
  }
  expect(drawn[0]).toBeLessThan(drawn[1]);
  expect(drawn[1]).toBeLessThan(drawn[2]);
});

test("By address puts cells in order of address, and a link carries it", async ({ bench }) => {
  await bench.open(
    cellstep(["link", "-", "--engine", "heap-trail", "--step", "end", "--base", "./"], "?- X = [a, b, c].").trim(),
  );
  const left = async (id: string) => (await bench.node(id).boundingBox())!.x;
  // A list is built from its end, so its first cell has the highest address.
  expect(await left("h4")).toBeLessThan(await left("h0"));
  await bench.press("By address");
  await expect.poll(async () => (await left("h0")) < (await left("h4"))).toBe(true);
  const link = await bench.share();
  expect(link).toContain("order=address");
  await bench.page.goto("about:blank");
  await bench.open(link);
  await expect(bench.button("By address")).toHaveAttribute("aria-pressed", "true");
  expect(await left("h0")).toBeLessThan(await left("h4"));
});

test("steps are animated unless the user prefers less motion", async ({ bench, page }) => {
  await bench.open();
  await bench.press("Step forward", 2);
  expect(await page.evaluate(watchAStep)).toEqual({ pill: "glides", arrow: "glides" });
  await page.emulateMedia({ reducedMotion: "reduce" });
  await bench.press("Go to start");
  await bench.press("Step forward", 2);
  expect(await page.evaluate(watchAStep)).toEqual({ pill: "jumps", arrow: "jumps" });
});

test("language and theme are remembered, and a phone has nothing cut off", async ({ bench, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await bench.open();
  await bench.press("Dark theme");
  await bench.press("日本語");
  await page.reload();
  await expect(bench.region("解説")).toContainText("準備");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(bench.button("再生")).toBeInViewport(WHOLLY);
  await expect(bench.node("c0")).toBeInViewport(WHOLLY);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("what opens and closes leaves the editor's text, the picture and the focus as they were", async ({
  bench,
  page,
}) => {
  await bench.open();
  await bench.type("((x . y) . z)");
  const parts = await page.locator(".cm-content, .drawing, .transport, header button").elementHandles();
  await bench.press("Step forward");
  await bench.press("Step back");
  for (const name of ["The stage as text", "Predict"]) await bench.press(name, 2);
  await bench.share();
  await expect(bench.button("Share")).toBeFocused();
  await page.keyboard.press("?");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.press("Escape");
  await expect(bench.editor).toHaveText("((x . y) . z)");
  for (const part of parts) expect(await part.evaluate((it) => it.isConnected)).toBe(true);
});
