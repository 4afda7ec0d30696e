import { readFileSync } from "node:fs";
import { cellstep, ENGINES, expect, SKETCH, test, Workbench } from "./workbench";

const block = (inside: string) => "```cellstep\n" + inside + "\n```";
const DECK = [
  "# Opening\n\nNote: Say hello.",
  `## Stage\n\n${block(`engine: tree-copy\nfrom: first write\nto: +2\n\n${SKETCH}`)}\n\nNote: Point at the stack.`,
  `## Broken\n\n${block("engine: tree-copy\n\n(a b))")}`,
  "## Markup\n\n<img src=x onerror=alert(1)> [link](javascript:alert(1)) ![far](https://example.org/a.png)",
].join("\n\n---\n\n");

async function openDeck(bench: Workbench, text = DECK) {
  await bench.page.goto("slides.html");
  await bench.choose("Open…", "deck.md", Buffer.from(text));
  await expect(bench.page.locator(".bar .count")).toHaveText(`1 / ${text.split("\n---\n").length}`);
}

test("a view goes from the workbench to a deck that can be edited, reordered, saved and shared", async ({
  bench,
  page,
  browser,
}) => {
  await bench.open();
  await bench.type("(plum pear)");
  await bench.press("Step forward", 2);
  await bench.press("Add to slides");
  await expect(page.getByRole("status")).toContainText("Added");
  await page.goto("slides.html");
  await bench.played();
  await expect(bench.slider).toHaveValue("2");
  await expect(bench.region("Stage")).toContainText("plum");

  const text = page.getByRole("textbox", { name: "Deck" });
  await text.focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("\n---\n\n## Second\n");
  await expect(bench.region("Preview").getByRole("heading")).toHaveText("Second");
  await bench.button("Move up").click();
  const outline = bench.region("Order of slides").getByRole("listitem");
  await expect(outline).toHaveText(["1. Second", "2. Tree copy"]);
  await page.reload();
  await expect(outline).toHaveText(["1. Second", "2. Tree copy"]);
  expect(readFileSync(await bench.download(bench.button("Save")), "utf8")).toBe(await text.inputValue());

  const friend = new Workbench(await (await browser.newContext()).newPage());
  await friend.page.goto(await bench.share());
  await expect(friend.page.getByRole("heading", { name: "Second" })).toBeVisible();
  await friend.page.keyboard.press("PageDown");
  await expect(friend.region("Stage")).toContainText("plum");
});

test("a clicker goes through a slide's steps and on, past a broken block, and markup is text", async ({
  bench,
  page,
}) => {
  await openDeck(bench);
  await bench.button("Present").click();
  await page.keyboard.press("PageDown");
  await bench.played();
  const first = Number(await bench.slider.inputValue());
  await expect(bench.region("Narration")).toContainText("Write");
  for (const by of [1, 2]) {
    await page.keyboard.press("PageDown");
    await expect(bench.slider).toHaveValue(String(first + by));
  }
  await page.keyboard.press("PageDown");
  await expect(bench.alert).toContainText(`Line ${DECK.split("\n").indexOf("(a b))") + 1}, column 6`);
  await page.keyboard.press("PageUp");
  await expect(bench.slider).toHaveValue(String(first + 2));
  await page.keyboard.press("End");
  await expect(page.locator(".slide")).toContainText(
    "<img src=x onerror=alert(1)> [link](javascript:alert(1)) ![far](https://example.org/a.png)",
  );
  await expect(page.locator(".slide :is(img, a)")).toHaveCount(0);
});

test("the speaker has notes, an overview, and a way to the workbench and back", async ({ bench, page }) => {
  await openDeck(bench);
  await bench.button("Present").click();
  const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("s")]);
  await expect(notes.locator(".notes")).toHaveText("Say hello.");
  await notes.keyboard.press("ArrowRight");
  await expect(notes.locator(".notes")).toHaveText("Point at the stack.");
  await page.keyboard.press("ArrowRight");
  await bench.played();
  const step = await bench.slider.inputValue();

  await page.keyboard.press("w");
  const workbench = page.frameLocator("iframe");
  await expect(workbench.locator(".count")).toHaveText(`${step} / 22`);
  await workbench.locator(".cm-content").fill("(what if)");
  await expect(workbench.locator(".count")).toHaveText("0 / 6");
  await bench.button("Back to slides").click();
  await expect(bench.slider).toHaveValue(step);

  await page.keyboard.press("o");
  await bench.button("4. Markup").click();
  await expect(page.locator(".bar .count")).toHaveText("4 / 4");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Blank the screen");
});

test("a deck in a later format says so, and keeps its text", async ({ bench, page }) => {
  await page.goto("slides.html");
  await bench.choose("Open…", "later.md", Buffer.from("---\ncellstep: 2\n---\n# Later"));
  await expect(bench.alert).toContainText("format 2");
  await expect(page.getByRole("textbox", { name: "Deck" })).toHaveValue(/# Later/);
});

for (const lesson of ENGINES) {
  for (const locale of ["en", "ja"]) {
    test(`every slide of the ${lesson} lesson plays and fits, in ${locale}`, async ({ bench, page }) => {
      await page.addInitScript((locale) => localStorage.setItem("cellstep.language", locale), locale);
      await page.emulateMedia({ reducedMotion: "reduce" });
      await page.goto(`slides.html#v=1&slide=1&lesson=${lesson}`);
      const count = page.locator(".bar .count");
      const slides = Number((await count.textContent())!.split("/")[1]);
      expect(slides).toBeGreaterThanOrEqual(12);
      for (let slide = 1; slide <= slides; slide++) {
        await expect(count).toHaveText(`${slide} / ${slides}`);
        await bench.played();
        for (const slider of await page.getByRole("slider").all())
          await slider.fill((await slider.getAttribute("max"))!);
        await bench.played();
        await expect(bench.alert).toHaveCount(0);
        const fit = await page
          .locator(".slide")
          .evaluate((it) => (it.scrollHeight > it.clientHeight + 1 ? 0 : Number(it.style.getPropertyValue("--fit"))));
        expect(fit, `the type of slide ${slide}`).toBeGreaterThan(0.79);
        await page.locator(".slide :is(h1, h2)").first().click();
        await page.keyboard.press("PageDown");
      }
    });
  }
}

test("the gallery draws every lesson and example, and leads to them", async ({ bench, page }) => {
  await page.setViewportSize({ width: 1280, height: 6000 });
  await page.goto("gallery.html");
  const examples = cellstep(["examples"])
    .split("\n")
    .filter((line) => /^\S/.test(line)).length;
  await expect(page.locator('.tile img[src^="data:image/svg"]')).toHaveCount(ENGINES.length + examples, {
    timeout: 60_000,
  });
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.getByRole("link", { name: "A list needs no stack" }).click();
  await expect(bench.editor).toHaveText("(a b c d)");
});
