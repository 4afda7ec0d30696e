import { cellstep, expect, SKETCH, test } from "./workbench";

const FIRST_EXAMPLES = {
  "tree-copy": "two-on-the-stack",
  "heap-trail": "old-and-young",
  "extendible-arrays": "figure-3",
  "graph-rewriting": "figure-1",
  "difference-lists": "four-versions",
};

for (const [engine, example] of Object.entries(FIRST_EXAMPLES)) {
  test(`${engine} asks, and its next step marks exactly one answer right`, async ({ bench, page }) => {
    await bench.open(`./#v=1&engine=${engine}&example=${example}`);
    await expect(bench.count).not.toContainText("…");
    await bench.press("Predict");
    const question = bench.region("Question");
    const [choices, asked] = [await question.locator("kbd").count(), await bench.step()];
    expect(choices).toBeGreaterThan(1);
    const verdicts = [];
    for (let choice = 1; choice <= choices; choice++) {
      await page.keyboard.press(String(choice));
      await expect(question).toContainText(/Right\.|Not quite/);
      verdicts.push(await question.textContent());
      expect(await bench.step()).toBe(asked + 1);
      await bench.press("Step back");
    }
    expect(verdicts.filter((verdict) => verdict!.includes("Right."))).toHaveLength(1);
    // Only a first answer counts.
    await expect(question).toContainText(verdicts[0]!.includes("Right.") ? "Score 1 / 1" : "Score 0 / 1");
  });
}

test("a link opens in predict mode, and a click on the stage answers", async ({ bench, page, baseURL }) => {
  await bench.open(cellstep(["link", "-", "--engine", "tree-copy", "--predict", "--base", baseURL!], SKETCH).trim());
  await bench.press("Next question");
  const asked = await bench.step();
  const next = JSON.parse(
    cellstep(
      ["trace", "-", "--engine", "tree-copy", "--json", "--from", `${asked + 1}`, "--to", `${asked + 1}`],
      SKETCH,
    ),
  );
  const box = (await bench.node(next.writes[0].split(".")[0]).locator(".body").boundingBox())!;
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  await expect(bench.region("Question")).toContainText("Right.");
  await expect(bench.region("Question")).toContainText("Score 1 / 1");
  expect(await bench.share()).toContain("mode=predict");
});
