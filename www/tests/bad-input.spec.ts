import { constants, deflateRawSync } from "node:zlib";
import { cellstep, expect, test } from "./workbench";

test("a syntax error is placed, marked and explained, and the text stays", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(𠮷 b))");
  await expect(bench.alert).toHaveText(/Line 1, column 6: This closing bracket has no opening bracket/);
  await expect(page.locator(".cm-lintRange-error")).toHaveText(")");
  await expect(bench.editor).toHaveText("(𠮷 b))");
  await bench.type("");
  await expect(bench.alert).toContainText("There is no tree here");
  await bench.type("(".repeat(1001));
  await expect(bench.alert).toContainText("column 1,001: This is nested deeper than the limit");
  await bench.type("(ok)");
  await expect(bench.alert).toHaveCount(0);
  await expect(bench.count).toHaveText("0 / 3");
});

test("a cut-off or later link says so, and the draft stays", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(keep me)");
  const link = await bench.share();
  await page.goto("about:blank");
  await bench.open(link.slice(0, -4));
  await expect(bench.alert).toContainText("cut off or damaged at its source");
  await page.goto(link.replace("v=1", "v=7"));
  await expect(bench.alert).toContainText("format 7");
  await expect(bench.editor).toHaveText("(keep me)");
});

test("a link that inflates to a gigabyte is refused, and the draft stays", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(keep me)");
  const mebibyte = deflateRawSync(Buffer.alloc(2 ** 20, "("), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(1024).fill(mebibyte)]).toString("base64url");
  await page.goto(`./#v=1&engine=tree-copy&src=${packed}`);
  await expect(bench.alert).toContainText("4 MiB");
  await expect(bench.editor).toHaveText("(keep me)");
  await page.goto(`slides.html#v=1&deck=${packed}`);
  await expect(bench.alert).toContainText("4 MiB");
});

test("endless output stops at its limit, and the run can still be stepped", async ({ bench, page, baseURL }) => {
  await bench.open(
    cellstep(
      ["link", "-", "--engine", "extendible-arrays", "--base", baseURL!],
      "begin while true do writeln('again', ' ': 900) end.",
    ).trim(),
  );
  await expect(bench.count).not.toContainText("…");
  await bench.press("Go to end");
  await expect(page.locator("main")).toContainText("limit of 512 MiB");
  const end = await bench.step();
  await bench.press("Step back");
  expect(await bench.step()).toBe(end - 1);
  await expect(bench.region("Output")).toContainText("again");
});

test("markup in an atom is text", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(<script> . <img/src=x>)");
  await bench.press("Step forward", 2);
  await expect(bench.node("c0")).toContainText("<script>");
  await expect(bench.region("Narration")).toContainText("<img/src=x>");
  await bench.press("Go to end");
  await expect(bench.region("Output")).toHaveText("(<script> . <img/src=x>)");
  await expect(page.locator("body script, body img:not(.cm-widgetBuffer)")).toHaveCount(0);
});

test("blocked storage does not stop the page", async ({ bench, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked");
      },
    }),
  );
  await bench.open();
  await bench.type("(a b)");
  await expect(bench.count).toHaveText("0 / 6");
  await expect(bench.alert).toContainText("will not store your draft");
});

test("full storage does not stop the page or the slides", async ({ bench, page }) => {
  await page.addInitScript(
    () =>
      (Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      }),
  );
  await bench.open();
  await bench.type("(a b)");
  await expect(bench.alert).toContainText("will not store your draft");
  await page.goto("slides.html");
  await page.getByRole("textbox", { name: "Deck" }).fill("# Kept on screen");
  await expect(bench.alert).toContainText("will not store your deck");
  await expect(bench.region("Preview")).toContainText("Kept on screen");
});

test("a dead worker is reported and replaced, and the text stays", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(a b)");
  await page.workers()[0].evaluate(
    () =>
      void setTimeout(() => {
        throw new Error("out of memory");
      }),
  );
  await expect(bench.alert).toContainText("stopped unexpectedly");
  await bench.press("Run again");
  await bench.press("Go to end");
  await expect(bench.region("Output")).toHaveText("(a b)");
});
