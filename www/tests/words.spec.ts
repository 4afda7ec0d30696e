import { readdirSync, readFileSync } from "node:fs";
import { Glossary } from "../src/terms/glossary";
import { glossaries } from "../tools/terms.js";
import { ENGINES, expect, test, WHOLLY } from "./workbench";

const source = (path: string) => readFileSync(`crates/${path}`, "utf8");
const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const between = (text: string, from: string, to: string) => text.split(from)[1].split(to)[0];

/** The names that the listings give to instructions. */
const INSTRUCTIONS: Record<string, string[]> = {
  "heap-trail": all(
    between(source("heap-trail/src/view/listing.rs"), "let (name, operands) = match", "unreachable!"),
    /\("([a-z_]+)", /g,
  ),
  "extendible-arrays": all(
    between(source("extendible-arrays/src/compile/code.rs"), "\noperations! {", "}")
      .replace(/\/\/.*/, "")
      .toLowerCase(),
    /(\w+)/g,
  ),
  "graph-rewriting": [
    ...all(source("graph-rewriting/src/view/listing.rs"), /"([a-z]{3,})"(?=, &\[| \})/g),
    ...all(between(source("graph-rewriting/src/compile/code.rs"), "enum Arithmetic {", "}").toLowerCase(), /(\w+)/g),
  ],
};

test("every counter and every instruction has its meaning in both languages", () => {
  expect(Object.values(INSTRUCTIONS).map((names) => names.length > 40)).toEqual([true, true, true]);
  expect(
    glossaries()
      .map(({ engine }) => engine)
      .sort(),
  ).toEqual([...ENGINES].sort());
  for (const { engine, ...languages } of glossaries()) {
    for (const [language, terms] of Object.entries(languages)) {
      const glossary = new Glossary(engine, terms);
      const isWhole = (text: string, kind: "prose" | "code") =>
        glossary.find(text, kind, "name").some(({ from, to }) => to - from === text.length);
      const counters = all(source(`${engine}/locales/${language}.ftl`), /^counter-\w+ = (.*)/gm);
      expect(counters.filter((label) => !isWhole(label, "prose"))).toEqual([]);
      const typed = (name: string) => (engine === "extendible-arrays" ? [name, `${name}i`] : [name]);
      expect((INSTRUCTIONS[engine] ?? []).filter((name) => !typed(name).some((it) => isWhole(it, "code")))).toEqual([]);
    }
  }
});

test("a term explains itself in a sentence, a counter, a listing and on the stage, in both languages", async ({
  bench,
  page,
}) => {
  const tip = page.locator(".term-tip");
  await bench.open();
  await page.locator(".headline .term").waitFor();
  await page.locator(".drawing text", { hasText: /^FF$/ }).first().hover({ force: true });
  await expect(tip).toContainText("car and cdr both point to cells");
  await page.locator(".pill", { hasText: "avail" }).locator("text").hover({ force: true });
  await expect(tip).toContainText("head of the free list");
  await page.keyboard.press("Escape");
  await expect(tip).toHaveCount(0);

  await bench.press("Heap trail");
  await bench.region("Narration").getByText("generation", { exact: true }).focus();
  await expect(page.locator(":focus")).toHaveAccessibleDescription(/gives the slot's age/);
  await bench.press("Listing");
  await page.locator(".listing").getByText("get_structure").first().hover();
  await expect(tip).toContainText("list pair or this structure");
  await bench.press("Terms");
  await expect(page.getByRole("dialog").locator("dt:text-is('GNR') + dd")).toContainText("generation number register");
  await page.keyboard.press("Escape");

  await bench.press("日本語");
  await page.locator(".headline .term", { hasText: "トレール回数" }).hover();
  await expect(tip).toContainText("トレールに積んだ回数");
});

test("a program's own words are not taken for terms", async ({ bench, page }) => {
  await bench.write("Heap trail", "test(heap). ?- test(heap).");
  await bench.press("Step forward", 2);
  await expect(bench.region("Narration").locator(".term")).toHaveText(["goal", "query"]);
  await page
    .locator(".drawing text", { hasText: /^test\(heap\)$/ })
    .first()
    .hover({ force: true });
  await bench.press("Terms");
  await expect(page.getByRole("dialog").locator("dt")).toContainText(["Proof"]);
  await expect(page.getByRole("dialog").locator("dt", { hasText: /^(test|heap)$/ })).toHaveCount(0);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a tap explains a term, and a tap elsewhere puts that away", async ({ bench, page }) => {
    await bench.open();
    await page.locator(".headline .term").tap();
    await expect(page.getByRole("tooltip")).toContainText("One read or one write");
    await expect(page.getByRole("tooltip")).toBeInViewport(WHOLLY);
    await page.locator(".drawing text", { hasText: /^FF$/ }).first().tap({ force: true });
    await expect(page.locator(".term-tip")).toContainText("both point to cells");
    await page.getByRole("heading", { name: "cellstep" }).tap();
    await expect(page.locator(".term-tip")).toHaveCount(0);
  });
});

test("the header leads to the lessons and to a manual that has every page of docs/, with no broken link", async ({
  bench,
  page,
}) => {
  await bench.open();
  await page.getByRole("link", { name: "Lessons", exact: true }).click();
  await expect(page.locator("#lessons .tile")).toHaveCount(5);
  await page.getByRole("link", { name: "Manual", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The workbench");

  const [anchors, wanted] = [new Map<string, string[]>(), new Set([page.url()])];
  for (const link of wanted) {
    const [address, anchor] = link.split("#");
    if (!anchors.has(address)) {
      await page.goto(address);
      anchors.set(address, await page.locator("[id]").evaluateAll((all) => all.map((it) => it.id)));
      for (const href of await page
        .locator(".manual a")
        .evaluateAll((all: HTMLAnchorElement[]) => all.map((it) => it.href))) {
        if (href.includes("/manual/")) wanted.add(href);
      }
    }
    if (anchor) expect(anchors.get(address), link).toContain(decodeURIComponent(anchor));
  }
  expect(anchors.size).toBe(
    1 + readdirSync("docs", { recursive: true }).filter((file) => String(file).endsWith(".md")).length,
  );
});
