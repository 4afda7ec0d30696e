import { SKETCH, Workbench, cellstep, expect, test } from "./workbench";

test("a link to access 11 of 22 opens the same picture in a fresh browser", async ({ bench, browser }) => {
  await bench.open();
  await bench.type(SKETCH);
  await bench.press("Step forward", 11);
  await expect(bench.count).toHaveText("11 / 22");
  await expect(bench.region("Narration")).toContainText("#5 will become the copy of E");
  const link = await bench.share();

  const friend = new Workbench(await (await browser.newContext()).newPage());
  await friend.open(link);
  await expect(friend.count).toHaveText("11 / 22");
  await expect(friend.editor).toHaveText(SKETCH);
  expect(await friend.picture()).toEqual(await bench.picture());
  expect(await bench.picture(cellstep(["draw", link, "--size", await bench.size()]))).toEqual(await bench.picture());
});

test("a link carries the strategy and the grain, and an example's is readable", async ({ bench, page, baseURL }) => {
  await bench.open(
    cellstep(
      [
        "link",
        "-",
        "--engine",
        "tree-copy",
        "--strategy",
        "treecopy2",
        "--grain",
        "cell",
        "--step",
        "2",
        "--base",
        baseURL!,
      ],
      "(x y z)",
    ).trim(),
  );
  await expect(bench.menu("Strategy")).toHaveValue("treecopy2");
  await expect(bench.count).toHaveText("2 / 3");
  await bench.menu("Program").selectOption("list");
  await bench.settled();
  const link = await bench.share();
  expect(link).toBe(`${baseURL}#v=1&engine=tree-copy&strategy=treecopy1&grain=cell&step=0&shared=0&rev=1&example=list`);
  await expect(page).toHaveURL(link);
});

test("a link from another revision of the engine falls back to the shared grain", async ({ bench }) => {
  await bench.open("./#v=1&engine=tree-copy&grain=access&step=3&shared=2&rev=0&example=two-on-the-stack");
  await expect(bench.count).toHaveText("11+ / 22");
});

test("Back and Forward return to the program and the step", async ({ bench, page }) => {
  await bench.open();
  await bench.press("Step forward", 5);
  await bench.menu("Program").selectOption("list");
  await bench.press("Step forward", 2);
  await expect(page).toHaveURL(/step=2&/);
  await page.goBack();
  await expect(bench.count).toHaveText("5 / 22");
  await page.goForward();
  await expect(bench.count).toHaveText("2 / 12");
  await expect(bench.editor).toHaveText("(a b c d)");
});

test("a draft survives a reload, an example, a link, and edits to both", async ({ bench, page }) => {
  await bench.open();
  await bench.type("(my first draft)");
  await page.reload();
  await expect(bench.editor).toHaveText("(my first draft)");
  await bench.menu("Program").selectOption("list");
  await bench.type("(second)");
  await bench.open("./#v=1&engine=tree-copy&example=figure-2");
  await expect(bench.menu("Program")).toHaveValue("figure-2");
  await bench.type("(third)");
  await page.goto("about:blank");
  await bench.open();
  await expect(bench.editor).toHaveText("(third)");
  for (const label of ["(my first draft)", "(second)"]) {
    await bench.menu("Program").selectOption({ label });
    await expect(bench.editor).toHaveText(label);
  }
});

test("two tabs that edit one draft both keep their text", async ({ bench, context }) => {
  await bench.open();
  await bench.type("(shared)");
  const other = new Workbench(await context.newPage());
  await other.open();
  await other.type("(theirs)");
  await bench.type("(ours)");
  await other.page.reload();
  await expect(other.menu("Program").locator("optgroup").last().locator("option")).toHaveText(["(ours)", "(theirs)"]);
});
