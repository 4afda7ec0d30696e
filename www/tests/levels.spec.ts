import { cellstep, expect, test } from "./workbench";

const PATH =
  "edge(a, b).\nedge(a, c).\nedge(c, d).\npath(X, X, [X]).\npath(X, Y, [X|P]) :- edge(X, Z), path(Z, Y, P).\n?- path(a, d, Route).";

for (const { tab, source, grain, steps, sentence, area } of [
  { tab: "Heap trail", source: PATH, grain: "by goal", steps: 4, sentence: "is proved with Z₁ = b", area: "Proof" },
  {
    tab: "Extendible arrays",
    source: "program p; var n: integer; begin n := 6; n := 14 + n * 3 end.",
    grain: "by statement",
    steps: 2,
    sentence: "n becomes 32, which is 14 + 6 * 3.",
    area: "Calls",
  },
  {
    tab: "Graph rewriting",
    source: "n(84), n(36). n(A), n(B) :- A > B, C = A - B | n(C), n(B).",
    grain: "by rewrite",
    steps: 1,
    sentence: "n(84), n(36) become n(48), n(36)",
    area: "As text",
  },
  {
    tab: "Difference lists",
    source: "(define (f xs) (++ xs xs))\n(f '(1 2))",
    grain: "by call",
    steps: 2,
    sentence: "(f (1 2)) is called",
    area: "Calls",
  },
]) {
  test(`${tab}: a user's own program opens on both levels, and one press goes down to the machine and back`, async ({
    bench,
    page,
  }) => {
    await bench.open();
    await expect(bench.button("Both")).toHaveCount(0);
    await bench.press(tab);
    await expect(bench.button("Memory")).toHaveAttribute("aria-pressed", "true");
    await bench.type(source);
    await expect(bench.button("Both")).toHaveAttribute("aria-pressed", "true");
    await expect(bench.menu("Step size").locator("option:checked")).toHaveText(grain);
    await bench.press("Go to start");
    await bench.press("Step forward", steps);
    await expect(bench.region("Narration")).toContainText(sentence);
    await expect(bench.region("Stage")).toContainText(area);

    await page.getByRole("button", { name: "Machine steps" }).click();
    await bench.settled();
    await expect(bench.menu("Step size")).toHaveValue("0");
    await expect(bench.region("Narration")).not.toContainText(sentence);
    await page.keyboard.press("m");
    expect(await bench.step()).toBe(steps);
    await expect(bench.region("Narration")).toContainText(sentence);

    const link = await bench.share();
    expect(link).toContain("view=both");
    expect(await bench.picture(cellstep(["draw", link, "--size", await bench.size()]))).toEqual(await bench.picture());
    await page.keyboard.press("Escape");
    await bench.press("Memory");
    await expect(bench.region("Stage")).not.toContainText(area);
    expect(await bench.share()).not.toContain("view=");
  });
}

test("pointing at a goal lights its cells and its source, and the same run can be seen as a search", async ({
  bench,
  page,
}) => {
  await bench.open();
  await bench.press("Heap trail");
  await bench.type(PATH);
  await bench.press("Go to start");
  await bench.press("Step forward", 4);
  await page.locator(".node", { hasText: /^path\(b, d, / }).hover();
  await expect(page.locator(".cm-pointed")).toHaveText("path(Z, Y, P)");
  expect(await page.locator(".halo").count()).toBeGreaterThan(1);

  await bench.press("Search tree");
  await expect(bench.region("Stage")).not.toContainText("Proof");
  await page.waitForURL(/tree=search/);
  await page.reload();
  await bench.settled();
  await expect(bench.button("Search tree")).toHaveAttribute("aria-pressed", "true");
});

test("an atom that a rewrite replaces stays the same element, so that it glides", async ({ bench, page }) => {
  await bench.open();
  await bench.press("Graph rewriting");
  await bench.type("x, a(1). a(N) :- int(N) | b(N).");
  await bench.press("Go to start");
  const atom = await page.locator(".node[data-id^=a]", { hasText: /^a$/ }).elementHandle();
  await bench.press("Step forward");
  expect(await atom!.evaluate((it) => it.isConnected && it.textContent)).toMatch(/^b/);
});
