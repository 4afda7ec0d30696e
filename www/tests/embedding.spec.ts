import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import type { Page } from "@playwright/test";
import { hosting } from "./host";
import { cellstep, expect, SKETCH, test } from "./workbench";

/** Serves a page of someone else's, on another origin than the site. */
async function visit(page: Page, html: string, look: () => Promise<void>) {
  const folder = test.info().outputPath();
  symlinkSync(resolve("node_modules/reveal.js/dist"), `${folder}/reveal`);
  writeFileSync(
    `${folder}/index.html`,
    `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">${html}`,
  );
  await hosting(folder, async (url) => {
    await page.goto(url);
    await look();
  });
}

test("Share's iframe opens at the step, on another site", async ({ bench, context }) => {
  await bench.open();
  await bench.press("Step forward", 11);
  await bench.share();
  const page = await context.newPage();
  await visit(page, await bench.page.getByLabel("To embed it in a page").inputValue(), async () => {
    const frame = page.frameLocator("iframe");
    await expect(frame.getByRole("region", { name: "Narration" })).toContainText("#5 will become the copy of E");
    await frame.getByRole("button", { name: "Step back" }).click();
    await expect(frame.getByRole("slider")).toHaveValue("10");
  });
});

test("several elements work in a reveal.js deck, and take keys only when focused", async ({ page, baseURL }) => {
  const html = `<link rel="stylesheet" href="reveal/reveal.css"><link rel="stylesheet" href="reveal/theme/serif.css">
    <script src="${baseURL}cell-step.js"></script>
    <div class="reveal"><div class="slides">
      <section>
        <cell-step engine="tree-copy" style="height: 300px">${SKETCH}</cell-step>
        <cell-step engine="difference-lists" style="height: 300px">
          (++ '(1 2) '(3))
        </cell-step>
      </section>
      <section><cell-step engine="tree-copy">(a &lt;b&gt;))</cell-step></section>
    </div></div>
    <script src="reveal/reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;
  await visit(page, html, async () => {
    const sliders = page.getByRole("slider");
    await expect(sliders).toHaveCount(2);
    await page.locator("cell-step").first().getByRole("region", { name: "Stage" }).click();
    await page.keyboard.press("ArrowRight");
    await expect(sliders.first()).toHaveValue("1");
    await expect(sliders.last()).toHaveValue("0");
    expect(await page.evaluate("Reveal.getIndices().h")).toBe(0);
    await page.screenshot({ path: test.info().outputPath("reveal.png") });
    await page.mouse.click(5, 5);
    await page.keyboard.press("ArrowRight");
    await expect(page.getByRole("alert")).toContainText("Line 1, column 8");
    expect(
      await page
        .locator("cell-step")
        .first()
        .evaluate((it) => (it as HTMLElement & { step: number }).step),
    ).toBe(1);
  });
});

test("an element shows both levels, and pointing at one lights the other", async ({ page, baseURL }) => {
  const html = `<script src="${baseURL}cell-step.js"></script><cell-step engine="graph-rewriting" view="both" style="height: 500px">a(1), b.</cell-step>`;
  await visit(page, html, async () => {
    await page.locator(".node", { hasText: "a(1)." }).hover();
    await expect(page.locator(".node.kin")).toHaveText(["a", "1"]);
  });
});

test("the npm package has types, and works in Node and through a bundler", async ({ page }) => {
  const folder = test.info().outputPath();
  const sh = (command: string, cwd = folder) => execFileSync("sh", ["-c", command], { cwd, encoding: "utf8" });
  mkdirSync(`${folder}/node_modules/cellstep`, { recursive: true });
  // The site is built already, so only the second half of `prepare` is run.
  sh(`node www/tools/pack.js && npm pack --silent --ignore-scripts --pack-destination '${folder}'`, ".");
  sh("tar -xzf cellstep-*.tgz --strip-components 1 -C node_modules/cellstep");
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  const program = `import { draw, run, seek } from "cellstep";
    import "cellstep/element";
    const program = { engine: "tree-copy", strategy: "aux-stack", source: "${SKETCH}" };
    const refusal = await run({ ...program, source: "(a))" }).catch((error) => error.message);
    const found = JSON.stringify([await run(program), (await seek(program, 11)).counters.accesses, await draw(program, 11), await draw(program, 11, { size: [500, 400], order: "address" }), refusal,
      await draw({ engine: "graph-rewriting", source: "a. a :- b." }, 0, { view: "program" })]);`;
  const flags = ["-", "--engine", "tree-copy", "--strategy", "aux-stack"];
  const expected = [
    JSON.parse(cellstep(["run", "--json", ...flags], SKETCH)),
    11,
    cellstep(["draw", "--step", "11", ...flags], SKETCH),
    cellstep(["draw", "--step", "11", "--size", "500x400", "--by-address", ...flags], SKETCH),
    expect.stringContaining("column 4"),
    cellstep(["draw", "-", "--engine", "graph-rewriting", "--step", "0", "--view", "program"], "a. a :- b."),
  ];

  writeFileSync(`${folder}/node.js`, `${program} console.log(found);`);
  expect(JSON.parse(sh("node node.js"))).toEqual(expected);
  writeFileSync(
    `${folder}/page.ts`,
    `${program} document.querySelector("cell-step")!.step satisfies number; document.querySelector("pre")!.append(found);`,
  );
  const compilerOptions = { noEmit: true, strict: true, module: "nodenext", target: "es2022", types: [] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files: ["page.ts"] }));
  sh(`'${resolve("node_modules/.bin/tsc")}'`);
  buildSync({ entryPoints: [`${folder}/page.ts`], bundle: true, format: "esm", outfile: `${folder}/page.js` });
  await visit(
    page,
    `<cell-step engine="tree-copy">(plum)</cell-step><pre></pre><script type="module" src="page.js"></script>`,
    async () => {
      await expect(page.getByRole("region", { name: "Stage" })).toContainText("plum");
      await expect(page.locator("body > pre")).not.toBeEmpty();
      expect(JSON.parse((await page.locator("body > pre").textContent())!)).toEqual(expected);
    },
  );
});

test("an embed and a lesson fetch only the engine that they show", async ({ bench, page, context }) => {
  const parts: string[] = [];
  context.on("request", (request) =>
    parts.push(...(/part-(?!core)(.*)-\w+\.wasm/.exec(request.url())?.slice(1) ?? [])),
  );
  await page.goto(
    `embed.html#${cellstep(["link", "-", "--engine", "difference-lists", "--step", "end"], "(++ '(1) '(2))").trim().split("#")[1]}`,
  );
  await expect(bench.region("Narration")).toContainText("(1 2)");
  expect(parts.splice(0)).toEqual(["calls", "difference-lists"]);
  await page.goto("slides.html#v=1&slide=4&lesson=tree-copy");
  await page.locator(".player .node").first().waitFor();
  expect(parts).toEqual(["calls", "tree-copy"]);
});
