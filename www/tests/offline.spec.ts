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
