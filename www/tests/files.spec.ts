import { cellstep, expect, test } from "./workbench";

const hex = (...parts: string[]) =>
  Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 ? "hex" : "latin1")));
const FILES: [encoding: string, bytes: Buffer, text: string][] = [
  ["", Buffer.from("\ufeff(木の\r\n\tb)\x1a"), "(木の b)"],
  ["", Buffer.from("\ufeff(木の\rb)", "utf16le"), "(木の b)"],
  ["UTF-16BE", Buffer.from("(木の b)", "utf16le").swap16(), "(木の b)"],
  ["Shift_JIS", hex("(", "96d882cc", " b)\r\n"), "(木の b)"],
  ["EUC-JP", hex("(", "ccdaa4ce", " b)"), "(木の b)"],
  ["windows-1252", hex("(cr", "e8", "me)"), "(crème)"],
];

test("a file opens as the command reads it, however it was saved", async ({ bench, page }) => {
  await bench.open("./#v=1&engine=difference-lists&example=queue");
  for (const [index, [guess, bytes, text]] of FILES.entries()) {
    await bench.choose("Open a file", `FILE${index}.TREE`, bytes);
    await expect(bench.menu("Program").locator("optgroup").last().locator("option")).toHaveCount(index + 1);
    await expect(page.locator(".toast p")).toHaveText(guess ? [new RegExp(`read as ${guess}`)] : []);
    await page.keyboard.press("Escape");
    await bench.press("Go to end");
    await expect(bench.region("Output")).toHaveText(text);
    expect(cellstep(["run", "-", "--engine", "tree-copy"], bytes)).toBe(`${text}\n`);
  }
});

test("a dropped file opens, its encoding can be changed, and one that is not text costs nothing", async ({
  bench,
  page,
}) => {
  const drop = async (name: string, bytes: Buffer) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const carried = new DataTransfer();
        carried.items.add(new File([new Uint8Array(bytes)], name));
        return carried;
      },
      [name, [...bytes]] as const,
    );
    await bench.editor.dispatchEvent("drop", { dataTransfer });
  };
  await bench.open();
  await drop("a.txt", hex("(", "ccda", ")"));
  await expect(bench.editor).toHaveText("(木)");
  await bench.menu("Encoding").selectOption("windows-1252");
  await expect(bench.editor).toHaveText("(ÌÚ)");
  await drop("a.out", hex("", "7f454c4600000000"));
  await expect(bench.alert).toContainText("not text");
  await expect(bench.editor).toHaveText("(ÌÚ)");
  await drop("talk.MD", hex("# ", "96d882cc"));
  await expect(bench.region("Preview").getByRole("heading")).toHaveText("木の");
});

test("Pascal's standard input comes from a file", async ({ bench, page }) => {
  await bench.open();
  await bench.choose(
    "Open a file",
    "echo.pas",
    Buffer.from("program p(input, output); var n: integer; begin read(n); write(n + 1:1) end."),
  );
  await bench.choose("Read the input from a file", "in.txt", Buffer.from("\ufeff41\r\n", "utf16le"));
  await expect(page.getByRole("textbox", { name: "Standard input" })).toHaveValue("41\n");
  await bench.press("Go to end");
  await expect(bench.region("Output")).toHaveText("42");
});

test("pasted characters are named, and one click mends them", async ({ bench }) => {
  await bench.open();
  await bench.type("（a\u3000“b（c）”）");
  await expect(bench.alert).toContainText("Line 1, column 1: The character （ (U+FF08) is a full-width bracket");
  await bench.press("Replace these characters");
  await expect(bench.alert).toHaveCount(0);
  await bench.press("Go to end");
  await expect(bench.region("Output")).toHaveText('(a "b（c）")');
});

test("composing in an input method neither reruns nor steps", async ({ bench, page, context }) => {
  await bench.open();
  await bench.type("(a )");
  await page.keyboard.press("ArrowLeft");
  const ime = await context.newCDPSession(page);
  await ime.send("Input.imeSetComposition", { text: "き", selectionStart: 1, selectionEnd: 1 });
  await expect(bench.editor).toHaveText("(a き)");
  await page.evaluate(() =>
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "End", isComposing: true, bubbles: true })),
  );
  await bench.settled();
  await expect(bench.count).toHaveText("0 / 3");
  await ime.send("Input.insertText", { text: "木" });
  await expect(bench.count).toHaveText("0 / 6");
});
