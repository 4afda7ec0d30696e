// Playwright drives only its own build of Firefox, so the system's is driven through WebDriver BiDi by Puppeteer.
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { cellstep, expect, SKETCH, test } from "./workbench";

test("in Firefox, a program is typed, stepped, shared, added to slides and exported", async ({ baseURL }) => {
  const browser = await launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    defaultViewport: { width: 1280, height: 720 },
    timeout: 80_000,
  });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const shows = (selector: string, text: string) =>
      expect.poll(() => page.$eval(selector, (it) => it.textContent).catch(() => "")).toContain(text);
    const press = async (name: string) =>
      (await page.waitForSelector(`::-p-xpath(//button[@aria-label="${name}" or .="${name}"])`))!.click();

    await page.goto(baseURL!);
    await (await page.waitForSelector(".cm-content"))!.focus();
    await page.evaluate(() => document.execCommand("selectAll"));
    await page.keyboard.type(SKETCH.replace("g", "plum"));
    await shows(".picture", "plum");
    await shows(".count", "0 / 22");
    await press("Go to end");
    await shows('[aria-label="Output"]', "plum");
    for (let count = 0; count < 11; count++) await page.keyboard.press("ArrowLeft");
    await shows(".narration", "#5 will become the copy of E");
    await page.screenshot({ path: test.info().outputPath("workbench.png") as `${string}.png` });
    await press("Add to slides");
    await shows(".toast", "Added");
    await page.keyboard.press("Escape");
    await press("Share");
    const link = await (await page.waitForSelector(".share input"))!.evaluate((it) => it.value);

    await page.goto(`${baseURL}slides.html`);
    await shows(">>> .narration", "#5 will become the copy of E");
    await page.screenshot({ path: test.info().outputPath("slides.png") as `${string}.png` });
    await page.goto(link);
    await shows(".count", "11 / 22");

    const file = test.info().outputPath("export.html");
    cellstep(["export", "-", "--engine", "tree-copy", "-o", file], SKETCH);
    await page.goto(pathToFileURL(file).href);
    await shows(">>> .picture", "avail");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
