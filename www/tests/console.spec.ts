import { cellstep, expect, test, Workbench } from "./workbench";

const EDGES = "edge(a, b).\nedge(a, c).\nedge(c, d).\n?- edge(c, Own).";
const SUM = `program sum(input, output);
var a, b: integer; again: char;
begin
  write('First? '); readln(a);
  write('Second? '); readln(b);
  writeln('Sum ', a + b:1);
  readln(again);
  writeln('Got ', again)
end.`;

test("a Prolog query is answered at once, ; gives the next, and the stage steps it from its start", async ({
  bench,
  page,
  browser,
}) => {
  await bench.write("Heap trail", EDGES);
  const output = bench.region("Output");
  await bench.enter("?- edge(a, Z).");
  await expect(output).toContainText(/Z = b\s*More may follow/);
  await expect(output).not.toContainText(/Z = c|Own/);
  expect(await bench.step()).toBe(0);
  await page.keyboard.press(";");
  await expect(output).toContainText(/Z = b ;\s*Z = c\.\s*$/);
  await bench.enter(";");
  await expect(output).toContainText("There is no further answer.");
  await bench.press("Step forward", 2);
  await expect(bench.region("Narration")).toContainText("edge(a, Z) is the first goal");

  const link = await bench.share();
  expect(cellstep(["run", link])).toBe("Z = b ;\nZ = c.\n");
  const friend = new Workbench(await (await browser.newContext()).newPage());
  await friend.open(link);
  await expect(friend.region("Output")).toContainText(/\?- edge\(a, Z\)\.\s*Z = b ;\s*Z = c\./);
  expect(await friend.step()).toBe(2);

  await bench.enter("edge(X, Y)");
  await bench.press("Next solution");
  await expect(output).toContainText(/Z = c\..*Y = b ;\s*X = a,\s*Y = c\s*More/s);
  await bench.enter("edge(d, _)");
  await expect(output).toContainText(/false\.\s*$/);
  await expect(bench.alert).toHaveCount(0);
  await bench.console.fill("unsent");
  for (const [key, text] of [
    ["Up", "edge(d, _)"],
    ["Up", "edge(X, Y)"],
    ["Down", "edge(d, _)"],
    ["Down", "unsent"],
  ]) {
    await page.keyboard.press(`Arrow${key}`);
    await expect(bench.console).toHaveValue(text);
  }
  await bench.press("Back to the program");
  await bench.press("Go to end");
  await expect(output).toContainText("Own = d.");

  await bench.enter("edge(a, _)");
  expect(cellstep(["run", await bench.share(), "--goal", "write(flag)"])).toBe("flag");
  await page.getByText("Options").click();
  await page.getByRole("textbox", { name: "Goal" }).fill("X = goal, write(X-X)");
  await page.keyboard.press("Enter");
  await bench.press("Go to end");
  await expect(output).toContainText("goal-goal");
});

test("what a query asserts is there for the next, even when they are typed at once", async ({ bench, page }) => {
  await bench.write("Heap trail", EDGES);
  await bench.console.focus();
  await page.keyboard.type("assertz(seen(1)), write(once)\nedge(c, _)\nseen(N)\n");
  await expect(bench.region("Output")).toContainText(/\?- seen\(N\)\s*N = 1\./);
  await bench.settled();
  await expect(bench.region("Narration")).toContainText("sets out to prove seen(N)");
  expect(decodeURIComponent(await bench.share())).toContain("console=assertz(seen(1)), write(once)\nseen(N)&");
});

test("a Lisp expression sees the program's definitions and its own, and an edit goes back to the program", async ({
  bench,
}) => {
  await bench.write("Difference lists", "(define (twice xs) (++ xs xs))\n(print 'noise)\n(car '())");
  await bench.enter("(define ys '(1 2))");
  await bench.enter("(twice ys)");
  await expect(bench.region("Output")).toContainText(/> \(twice ys\)\s*\(1 2 1 2\)/);
  await expect(bench.region("Output")).not.toContainText("noise");
  await expect(bench.region("Narration")).toContainText("(twice (1 2)) is called");
  await bench.type("(+ 20 22)");
  await bench.press("Go to end");
  await expect(bench.region("Output")).toContainText(/42\s*$/);
});

test("a query goes into a slide with its answers", async ({ bench, page }) => {
  await bench.write("Heap trail", EDGES);
  await bench.enter("edge(a, Z)");
  await bench.enter(";");
  await bench.press("Go to end");
  await bench.press("Add to slides");
  await page.goto((await page.locator(".toast a").getAttribute("href"))!);
  await bench.played();
  await expect(page.locator(".deck-editor textarea")).toHaveValue(/console: edge\(a, Z\)\nconsole: ;\n/);
  await expect(page.locator(".slide")).toContainText("Z = c");
});

test("a program that reads past its input waits and asks, and what is typed joins the run", async ({ bench, page }) => {
  await bench.write("Extendible arrays", SUM);
  const output = bench.region("Output");
  await expect(output).toContainText("the program asks for input");
  await bench.press("Go there");
  await expect(bench.region("Narration")).toContainText("Waiting.");
  await expect(output).toContainText(/First\?\s*Waiting for input/);
  await expect(bench.alert).toHaveCount(0);
  await bench.enter("40");
  await expect(output.locator("[data-echo='40']")).toHaveText("First?");
  await bench.enter("2");
  await expect(output).toContainText(/Sum 42\s*Waiting for input/);

  // One who is stepping is left at the step that read the line.
  await bench.press("Step back");
  await bench.press("Step forward");
  const asking = await bench.step();
  await bench.enter("y");
  expect(await bench.step()).toBe(asking);
  await expect(bench.region("Narration")).toContainText("again becomes 'y'");
  await bench.press("Go to end");
  await expect(output).toHaveText("First? Second? Sum 42 Got y");
  await expect(page.getByRole("textbox", { name: "Standard input" })).toHaveValue("40\n2\ny\n");
  expect(cellstep(["run", await bench.share()])).toBe("First? Second? Sum 42\nGot y\n");
  await bench.press("Go to start");
  await expect(output).toHaveText("");
});

test("a loop to eof takes lines until the input is ended, and a whole input needs no ending", async ({
  bench,
  page,
}) => {
  await bench.write(
    "Extendible arrays",
    "program p; var n, s: integer; begin s := 0; while not eof do begin readln(n); s := s + n end; write(s:1) end.",
  );
  for (const line of ["5", "6"]) await bench.enter(line);
  await bench.press("End the input");
  await expect(bench.region("Output")).toHaveText("11");
  await page.getByRole("textbox", { name: "Standard input" }).fill("1\n2\n");
  await bench.press("Go to end");
  await expect(bench.region("Output")).toHaveText("3");
  await bench.type("program p; begin end.");
  await page.getByRole("textbox", { name: "Standard input" }).fill("");
  await expect(bench.console).toBeDisabled();
});

test("a click on an error or a warning goes to its place", async ({ bench, page }) => {
  const filler = "filler(1).\n".repeat(70);
  const selected = () => page.evaluate(() => getSelection()!.toString());
  await bench.write("Heap trail", `:- nonsense(1).\n${filler}bad(X) :- X is 1 / 0.\n${filler}?- bad(_).`);
  await page.getByRole("status").getByRole("button").click();
  await expect.poll(selected).toBe("nonsense(1)");
  await expect(page.locator(".cm-lint-marker-warning")).toBeInViewport();
  await bench.alert.getByRole("button", { name: /^Line 72/ }).click();
  await expect.poll(selected).toContain("1 / 0");
  await expect(bench.region("Narration")).toContainText("Failed");

  await bench.type(`p(a b).\n${filler}`);
  await bench.alert.getByRole("button", { name: /^Line 1,/ }).click();
  await expect(bench.editor).toBeFocused();
  await expect(page.locator(".cm-lintRange-error")).toBeInViewport();

  await bench.type("p(a).");
  await bench.enter("?- p(a b)");
  await bench.alert.getByRole("button", { name: /^In the console, at column 8/ }).click();
  await page.keyboard.type(",");
  await expect(bench.console).toHaveValue("?- p(a ,b)");
});

test("the console follows a long answer, and stays where the user scrolls it while the stage steps", async ({
  bench,
  page,
}) => {
  await bench.write("Heap trail", EDGES);
  await bench.enter("forall(between(1, 40, N), writeln(line(N)))");
  const line = (text: string) => bench.region("Output").getByRole("button", { name: text, exact: true });
  await expect(line("true.")).toBeInViewport();
  await line("line(1)").scrollIntoViewIfNeeded();
  await bench.press("Step forward", 2);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await expect(line("line(1)")).toBeInViewport();
  await bench.enter("edge(c, X)");
  await expect(line("X = d.")).toBeInViewport();
});
