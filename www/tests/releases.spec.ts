// A new release is published while tabs are open on the last one.
import type { Page } from "@playwright/test";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hosting } from "./host";
import { expect, test, Workbench } from "./workbench";

test.use({ serviceWorkers: "allow" });
test.slow();

const cached = (page: Page) => page.evaluate(async () => (await caches.keys()).length);
const isServed = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

/** Builds the site again, from a worker in which one word of Prolog's differs, and so does the name of that engine. */
function nextRelease() {
  const [staged, site] = ["staged", "site"].map((name) => test.info().outputPath(name));
  cpSync("target/staged", staged, { recursive: true });
  const wasm = readFileSync(`${staged}/worker_bg.wasm`, "latin1");
  const changed = wasm
    .replace("choices = Choice points", "choices = Chosen places")
    .replace("title = Heap trail", "title = Next trail");
  writeFileSync(`${staged}/worker_bg.wasm`, changed, "latin1");
  execFileSync("node", ["www/tools/bundle.js", staged, site]);
  return site;
}

test("a tab keeps its own release when another accepts the next, and that is dropped once no tab has it", async ({
  context,
}) => {
  const next = nextRelease();
  const gone = readdirSync("dist").filter((file) => !readdirSync(next).includes(file));
  expect(gone.join()).toMatch(/part-core.*part-heap-trail/);
  let site = "dist";
  await hosting(
    () => site,
    async (url) => {
      const [old, other] = [new Workbench(await context.newPage()), new Workbench(await context.newPage())];
      await old.open(url);
      await isServed(old.page);
      await old.open(`${url}index.html`);
      await old.type("(my draft)");
      site = next;
      await other.open(url);
      await other.button("Reload").click();
      await other.press("Next trail");
      await expect(other.region("Stage")).toContainText("Chosen places");

      await old.press("Heap trail");
      await expect(old.region("Stage")).toContainText("Choice points");
      expect(await cached(other.page)).toBe(2);
      await old.button("Reload").click();
      await expect(old.button("Next trail")).toBeVisible();
      await old.press("Tree copy");
      await expect(old.editor).toHaveText("(my draft)");
      await expect(async () => {
        await other.page.reload();
        await expect.poll(() => cached(other.page), { timeout: 3000 }).toBe(1);
      }).toPass({ timeout: 30_000 });
    },
  );
});

test("a tab that is alone and untouched moves on to the next release by itself", async ({ page }) => {
  const [bench, next] = [new Workbench(page), nextRelease()];
  let site = "dist";
  await hosting(
    () => site,
    async (url) => {
      await bench.open(url);
      await bench.type("(my draft)");
      await isServed(page);
      site = next;
      await page.reload();
      await expect(bench.button("Next trail")).toBeVisible();
      await expect(bench.editor).toHaveText("(my draft)");
    },
  );
});

test("a tab of the first release, whose files have plain names, keeps them too", async ({ context }) => {
  let site = test.info().outputPath("first");
  const files = {
    "index.html": "<title>first</title>",
    "worker.js": "the first worker",
    "part-heap-trail.wasm": "the first part",
  };
  mkdirSync(site, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${site}/${name}`, text);
  const define = { RELEASE: JSON.stringify({ name: "first", files: Object.keys(files) }) };
  buildSync({ entryPoints: ["www/tests/released/service-worker.ts"], outdir: site, bundle: true, define });
  await hosting(
    () => site,
    async (url) => {
      const [old, other] = [await context.newPage(), await context.newPage()];
      await old.goto(url);
      await old.evaluate(() => navigator.serviceWorker.register("service-worker.js").then(() => {}));
      await isServed(old);
      site = "dist";
      await other.goto(url);
      await expect(other).toHaveTitle("first");
      // What that release's page does when the user accepts.
      await other.evaluate(async () => {
        const registration = await navigator.serviceWorker.ready;
        await registration.update();
        while (!registration.waiting) await new Promise((resolve) => setTimeout(resolve, 50));
        registration.waiting.postMessage("now");
        await new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
      });
      await new Workbench(other).open(url);
      for (const name of ["worker.js", "part-heap-trail.wasm"] as const)
        expect(await old.evaluate(async (name) => (await fetch(name)).text(), name)).toBe(files[name]);
    },
  );
});
