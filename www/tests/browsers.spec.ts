// Old browsers, files that do not come, phones, and what is stored.
import { expect, test, Workbench } from "./workbench";

for (const address of ["./", "slides.html"]) {
  test(`${address} says that a browser is too old`, async ({ page }) => {
    await page.addInitScript(() => Reflect.deleteProperty(Document.prototype, "adoptedStyleSheets"));
    await page.goto(address);
    await expect(page.getByRole("alert").first()).toContainText("too old for cellstep");
  });
}

const LOST = [
  ["./", "index-*.js"],
  ["./", "chunk-*"],
  ["./", "workbench-*"],
  ["./", "worker-*"],
  ["./", "part-core-*"],
  ["./", "editor-*"],
  ["slides.html", "part-calls-*"],
];
for (const [address, file] of LOST) {
  test(`${address} says so when ${file} does not come`, async ({ page, context }) => {
    await context.route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    await page.goto(address);
    await expect(page.getByRole("alert").first()).toContainText("could not be loaded");
  });
}

test("an engine that did not come is fetched again on request", async ({ page, context }) => {
  const bench = new Workbench(page);
  await context.route("**/part-heap-trail-*", (route) => route.abort(), { times: 1 });
  await bench.open();
  await bench.button("Heap trail").click();
  await expect(bench.alert).toContainText("could not be loaded");
  await bench.press("Run again");
  await expect(bench.region("Stage")).toContainText("?-");
});

test("the browser is asked to keep what is stored, once there is something", async ({ bench, page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => Boolean((document.title = "asked"))));
  await bench.open();
  await expect(page).not.toHaveTitle("asked");
  await bench.type("(my draft)");
  await expect(page).toHaveTitle("asked");
});

test("the key that ends a composition in Safari does not turn a slide", async ({ bench, page }) => {
  await page.goto("slides.html#v=1&slide=1&lesson=tree-copy");
  await bench.played();
  const press = (keyCode: number) =>
    page.evaluate(
      (keyCode) =>
        document.body.dispatchEvent(
          new KeyboardEvent("keydown", { key: "PageDown", keyCode, bubbles: true, cancelable: true }),
        ),
      keyCode,
    );
  expect([await press(229), await press(34)]).toEqual([true, false]);
});

test("the notices name what is shipped, with its licence, and no tool", async ({ page }) => {
  await page.goto("manual/workbench.html");
  await page.getByRole("link", { name: "Third-party notices" }).click();
  const text = await page.locator("body").innerText();
  for (const name of ["yew", "fluent-bundle", "pulldown-cmark", "@codemirror/view", "pptxgenjs", "gifenc"])
    expect(text).toMatch(new RegExp(`^${name} \\d`, "m"));
  expect(text).toContain("Permission is hereby granted");
  expect(text).not.toMatch(/^(eslint|clap|serde_derive) /m);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

  test("a program has less memory", async ({ bench, page }) => {
    await bench.open();
    await page.getByRole("tab", { name: "Program" }).click();
    await bench.type("#complete 2000000");
    await expect(page.locator("main")).toContainText("96 MiB");
  });
});
