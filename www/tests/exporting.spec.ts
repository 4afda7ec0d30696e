import JSZip from "jszip";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { cellstep, expect, test, type Workbench } from "./workbench";

const SOURCE = "(複写 <b>&)";

async function choose(bench: Workbench, format: string) {
  await bench.open();
  await bench.type(SOURCE);
  await bench.press("Step forward", 3);
  await bench.button("Export").click();
  await bench.page.getByRole("combobox", { name: "Format" }).selectOption(format);
  return bench.page.getByRole("dialog").getByRole("button", { name: "Export" });
}

async function stepsOffline(bench: Workbench, path: string) {
  await bench.page.context().setOffline(true);
  await bench.page.goto(pathToFileURL(path).href);
  await bench.button("Step forward").click();
  await expect(bench.slider).toHaveValue("1");
  await expect(bench.region("Stage")).toContainText("<b>&");
  await bench.button("Go to end").click();
  await expect(bench.region("Output")).toHaveText(SOURCE);
  await bench.button("Step back").click();
  await expect(bench.region("Narration")).toContainText(
    cellstep(["trace", "-", "--engine", "tree-copy", "--from", "5", "--to", "5"], SOURCE).slice(2, 30),
  );
  await bench.button("Go to start").click();
  await bench.button("Play").click();
  await expect(bench.slider).toHaveValue("2");
}

test("the SVG is the command's, and the PNG is that at twice the size", async ({ bench, page }) => {
  const go = await choose(bench, "svg");
  const svg = readFileSync(await bench.download(go), "utf8");
  expect(svg).toBe(cellstep(["draw", "-", "--engine", "tree-copy", "--step", "3"], SOURCE));
  await page.getByRole("combobox", { name: "Format" }).selectOption("png");
  expect(readFileSync(await bench.download(go)).readUInt32BE(16)).toBe(2 * Number(/ width="(\d+)"/.exec(svg)![1]));
});

test("the GIF has a frame for each step", async ({ bench, page }) => {
  const bytes = [...readFileSync(await bench.download(await choose(bench, "gif")))];
  const frames = await page.evaluate(async (bytes) => {
    const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
    await decoder.tracks.ready;
    return decoder.tracks.selectedTrack!.frameCount;
  }, bytes);
  expect(frames).toBe(7);
});

test("the PPTX has a picture and editable narration for each step, and markup is text", async ({ bench }) => {
  const file = await JSZip.loadAsync(readFileSync(await bench.download(await choose(bench, "pptx"))));
  const slides = await Promise.all(file.file(/^ppt\/slides\/slide\d+\.xml$/).map((slide) => slide.async("string")));
  expect(slides.filter((slide) => slide.includes("<p:pic>"))).toHaveLength(7);
  expect(slides.join("")).toMatch(/<a:t>[^<]*複写/);
  expect(slides.join("")).toMatch(/<a:t>[^<]*&lt;b&gt;&amp;/);
});

test("the PDF has a page for each step", async ({ bench, page }) => {
  await page.addInitScript(() => (window.print = () => (document.title = "printing")));
  await (await choose(bench, "pdf")).click();
  await expect(page).toHaveTitle("printing");
  const pdf = await page.pdf({ preferCSSPageSize: true, path: test.info().outputPath("steps.pdf") });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(7);
});

test("a deck prints its slides alone, and its PPTX keeps the bullet of an item with bold words", async ({
  bench,
  page,
}) => {
  await page.addInitScript(() => (window.print = () => (document.title = "printing")));
  await page.goto("slides.html");
  await bench.choose("Open…", "deck.md", Buffer.from("# One\n\n---\n\n## Two\n\n- a **b** c\n- d"));
  await expect(page.locator(".bar .count")).toHaveText("1 / 2");
  await bench.button("Export").click();
  const [format, go] = [bench.menu("Format"), page.getByRole("dialog").getByRole("button", { name: "Export" })];
  await format.selectOption("pptx");
  const file = await JSZip.loadAsync(readFileSync(await bench.download(go)));
  const list = (await file.file("ppt/slides/slide2.xml")!.async("string")).split("<p:sp>").at(-1)!;
  expect(list.match(/<a:bu(Char|None)/g)).toEqual(["<a:buChar", "<a:buChar"]);
  await format.selectOption("pdf");
  await go.click();
  await expect(page).toHaveTitle("printing");
  expect((await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(2);
});

test("the browser's HTML file steps offline", async ({ bench }) => {
  await stepsOffline(bench, await bench.download(await choose(bench, "html")));
});

test("the command's HTML file steps offline, from a program or a deck", async ({ bench, page }) => {
  const path = test.info().outputPath("page.html");
  writeFileSync(path, cellstep(["export", "-", "--engine", "tree-copy"], SOURCE));
  await stepsOffline(bench, path);
  cellstep(["export", "www/lessons/heap-trail.ja.md", "-o", path]);
  await page.reload();
  await page.keyboard.press("o");
  await expect(page.locator(".tile .picture").first()).toBeVisible();
  await expect(bench.alert).toHaveCount(0);
});

test("a long export shows progress and can be cancelled, and one too long is refused", async ({ bench, page }) => {
  await bench.open("./#v=1&engine=tree-copy&example=hundred-thousand");
  await expect(bench.count).not.toContainText("…");
  await bench.button("Export").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("combobox").selectOption("gif");
  await dialog.getByLabel("To step").fill("9000");
  await dialog.getByRole("button", { name: "Export" }).click();
  await expect(bench.alert).toContainText("too many steps");
  await dialog.getByLabel("To step").fill("450");
  await dialog.getByRole("button", { name: "Export" }).click();
  await expect(dialog.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d/);
  await bench.button("Cancel").click();
  await expect(dialog.getByRole("status")).toHaveText("Cancelled.");
});
