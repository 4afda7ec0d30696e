import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { hosting } from "./host";
import { expect, test, Workbench } from "./workbench";

test.use({ serviceWorkers: "allow" });

async function firstVisit(bench: Workbench, url: string) {
  await bench.open(url);
  await bench.type("(my draft)");
  await bench.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
}

test("after one visit, every page and export works with the host gone", async ({ page }) => {
  const bench = new Workbench(page);
  await hosting("dist", async (url, unplug) => {
    await firstVisit(bench, url);
    unplug();
    await page.goto(`${url}gallery.html`);
    await page.locator(".tile a").first().click();
    await expect(page.locator(".bar .count")).toHaveText(/^1 \//);
    await page.goto(`${url}manual/workbench.html`);
    await expect
      .poll(() => page.locator("main img").evaluate((image: HTMLImageElement) => image.naturalWidth))
      .toBeGreaterThan(0);
    await bench.open(url);
    await expect(page.locator(".headline .term")).toBeVisible();
    await expect(bench.editor).toHaveText("(my draft)");
    await bench.button("Export").click();
    await page.getByRole("combobox", { name: "Format" }).selectOption("pptx");
    expect(await bench.download(page.getByRole("dialog").getByRole("button", { name: "Export" }))).toMatch(/\.pptx$/);
  });
});

test("a new release replaces the cached one, and drafts stay", async ({ page }) => {
  const [bench, site] = [new Workbench(page), test.info().outputPath("site")];
  const edit = (file: string, from: RegExp, to: string) =>
    writeFileSync(`${site}/${file}`, readFileSync(`${site}/${file}`, "utf8").replace(from, to));
  cpSync("dist", site, { recursive: true });
  await hosting(site, async (url) => {
    await firstVisit(bench, url);
    edit("index.html", /<title>cellstep/, "<title>next");
    edit("service-worker.js", /name:"\w+"/, 'name:"next"');
    await page.reload();
    await expect(page).toHaveTitle("next");
    await expect(bench.editor).toHaveText("(my draft)");
    await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([`cellstep ${url} next`]);
  });
});
