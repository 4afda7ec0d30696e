import { expect, test } from "./workbench";

test("Prolog offers its next solution", async ({ bench }) => {
  await bench.open();
  await bench.press("Heap trail");
  await bench.type("?- member(X, [first, second]).");
  await bench.press("Go to end");
  await expect(bench.region("Output")).not.toContainText("second");
  await bench.press("Next solution");
  await expect(bench.region("Output")).toContainText("X = second");
});

test("Pascal reads the box for standard input", async ({ bench, page }) => {
  await bench.open();
  await bench.press("Extendible arrays");
  await bench.type("program p(input, output); var n: integer; begin read(n); writeln(n * 2) end.");
  await page.getByText("Standard input").click();
  await page.getByRole("textbox", { name: "Standard input" }).fill("21");
  await bench.press("Go to end");
  await expect(bench.region("Output")).toHaveText("42");
});

const nested = (open: string, core: string, depth: number) => open.repeat(depth) + core + ")".repeat(depth);
const DEEP = {
  "Heap trail": `p(${nested("f(", "a", 600)}).\nq :- X is ${nested("(", "1", 990)}, write(X).\n?- q, write(deep).`,
  "Extendible arrays": `program p(output); begin writeln(${nested("(", "1", 990)}, 'deep') end.`,
  "Graph rewriting": `deep(${nested("f(", "1", 990)}).`,
  "Difference lists": `(begin ${nested("(+ 1 ", "1", 990)} 'deep)`,
};

for (const [tab, source] of Object.entries(DEEP)) {
  test(`${tab}: deep nesting fits the browser's stack`, async ({ bench }) => {
    await bench.open();
    await bench.press(tab);
    await bench.type(source);
    await bench.press("Go to end");
    await expect(bench.region("Output")).toContainText("deep");
  });
}
