import { expect, test, type Workbench, WHOLLY } from "./workbench";

const TABS = ["Tree copy", "Heap trail", "Extendible arrays", "Graph rewriting", "Difference lists"];

const size = async (bench: Workbench, selector: string) => (await bench.page.locator(selector).boundingBox())!;

for (const [width, height] of [
  [1280, 720],
  [1366, 768],
  [1920, 1080],
  [1024, 768],
  [820, 1180],
]) {
  test(`at ${width}×${height} every tab is in sight, with room for a program and its main counter`, async ({
    bench,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await bench.open();
    for (const tab of TABS) {
      await expect(bench.button(tab)).toBeInViewport(WHOLLY);
      await bench.press(tab);
      for (const rival of [0, 1]) {
        await bench.menu("Compare with…").selectOption({ index: rival });
        await bench.settled();
        const editor = await size(bench, ".editor");
        expect([tab, editor.width >= 400, editor.height >= 300]).toEqual([tab, true, true]);
        await expect(page.locator(".toolbar .headline b").first()).toBeInViewport();
      }
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}

test("code is not wrapped, and a tree on one long line is", async ({ bench, page }) => {
  await bench.write("Heap trail", `a.\nlong(${"argument, ".repeat(10)}z).\n?- a.`);
  const heights = () => page.locator(".cm-line").evaluateAll((lines) => lines.map((line) => line.clientHeight));
  expect(new Set(await heights()).size).toBe(1);
  await bench.press("Tree copy");
  await bench.type(`(${"leaf ".repeat(60)})`);
  await expect.poll(async () => (await heights())[0]).toBeGreaterThan(60);
});

test("the splitters move by pointer and by key, and are remembered, as the panels are", async ({ bench, page }) => {
  await bench.open();
  const before = await size(bench, ".editor");
  const [across, down] = ["Size of the program's side", "Size of the editor"].map((name) =>
    page.getByRole("separator", { name }),
  );
  const bar = (await across.boundingBox())!;
  await across.hover();
  await page.mouse.down();
  await page.mouse.move(bar.x + bar.width / 2 + 150, 300, { steps: 3 });
  await page.mouse.up();
  const share = Number(await down.getAttribute("aria-valuenow"));
  for (let presses = 0; presses < 5; presses++) await down.press("ArrowUp");
  await expect(down).toHaveAttribute("aria-valuenow", String(share - 10));
  await across.press("ArrowRight");
  await across.press("ArrowLeft");
  expect(await bench.step()).toBe(0);
  await expect(page.locator(".listing")).toHaveCount(0);
  await bench.press("Listing");

  await page.reload();
  await expect(page.locator(".listing")).toContainText("oldcell");
  const after = await size(bench, ".editor");
  expect(Math.abs(after.width - before.width - 150)).toBeLessThan(2);
  expect(before.height - after.height).toBeGreaterThan(40);
  await across.dblclick();
  expect((await size(bench, ".editor")).width).toBe(before.width);
});

test("a phone switches between the program and the stage", async ({ bench, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await bench.open();
  await bench.press("Heap trail");
  await expect(bench.editor).toBeHidden();
  await page.getByRole("tab", { name: "Program" }).click();
  await expect(bench.region("Stage")).toBeHidden();
  await bench.type("p(mine).");
  await bench.enter("p(X)");
  await expect(bench.region("Output")).toContainText("X = mine.");
  await page.getByRole("tab", { name: "Stage" }).click();
  await bench.press("Go to end");
  await expect(bench.region("Stage")).toContainText("p(mine)");
});

test("a first visit says what the site and each technique are, and each tab opens on its technique at work", async ({
  bench,
  page,
}) => {
  await bench.open();
  const about = bench.region("About this technique");
  await expect(about).toContainText("five memory techniques on your own program");
  const lessons = [];
  for (const [index, author] of ["Hasegawa", "Yamazaki", "Tsuji", "Yanagawa", "Sano"].entries()) {
    await bench.press(TABS[index]);
    await expect(about).toContainText(new RegExp(`${TABS[index]} · .{40,}The paper: .*${author}`));
    await expect(bench.region("Narration")).toContainText(
      ["Ready", "go on the trail", "gets the partial array", "14 atoms", "the common ancestor"][index],
    );
    lessons.push(await about.getByRole("link").getAttribute("href"));
  }
  await bench.press("Hide this introduction");
  await page.waitForURL(/difference-lists/);
  await page.reload();
  await bench.settled();
  await expect(about).toHaveCount(0);
  await bench.press("About this technique");
  await about.getByRole("link", { name: "Take the lesson" }).click();
  await expect(page.locator(".slide")).toContainText("Append in one write");
  expect(new Set(lessons).size).toBe(5);
});
