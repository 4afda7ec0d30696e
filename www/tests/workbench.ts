// What the tests do to the page, in a user's terms.
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { execFileSync } from "node:child_process";

export const SKETCH = "(((a . b) . (c . d)) . (e . (f . g)))";

export const ENGINES = ["tree-copy", "heap-trail", "extendible-arrays", "graph-rewriting", "difference-lists"];

/** All of a thing is in view. Chromium works the ratio out in single precision, so it can fall just short of 1. */
export const WHOLLY = { ratio: 0.99999 };

export class Workbench {
  constructor(readonly page: Page) {}

  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  menu = (name: string) => this.page.getByRole("combobox", { name, exact: true });
  region = (name: string) => this.page.getByRole("region", { name, exact: true });
  node = (id: string) => this.page.locator(`.lane [data-id="${id}"]`);
  get slider() {
    return this.page.getByRole("slider", { name: "Step", exact: true });
  }
  get count() {
    return this.page.locator(".count");
  }
  get editor() {
    return this.page.locator(".cm-content");
  }
  get console() {
    return this.page.getByRole("textbox", { name: "Console", exact: true });
  }
  get alert() {
    return this.page.getByRole("alert");
  }

  async open(url = "./") {
    await this.page.goto(url);
    await this.editor.waitFor({ state: "attached" });
    await this.settled();
  }

  async settled() {
    await this.page.locator('main[aria-busy="false"]').waitFor();
  }

  /** Waits until every player on the page has shown its step. */
  async played() {
    await this.page.locator(".player, .slide").first().waitFor();
    await expect(this.page.locator('.player[aria-busy="true"]')).toHaveCount(0);
  }

  async choose(button: string, name: string, buffer: Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer });
  }

  /** Presses a button that makes a file, and gives the file's path. */
  async download(button: Locator) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    const path = base.info().outputPath(file.suggestedFilename());
    await file.saveAs(path);
    return path;
  }

  async type(source: string) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await (source ? this.page.keyboard.insertText(source) : this.page.keyboard.press("Delete"));
    await this.settled();
  }

  async enter(line: string) {
    await this.console.fill(line);
    await this.console.press("Enter");
    await this.settled();
  }

  /** Opens a program of the user's own under the tab with this name. */
  async write(tab: string, source: string) {
    await this.open();
    await this.press(tab);
    await this.type(source);
  }

  async press(name: string, times = 1) {
    for (let count = 0; count < times; count++) await this.button(name).click();
    await this.settled();
  }

  async step() {
    await this.settled();
    return Number(await this.slider.inputValue());
  }

  async share() {
    await this.button("Share").click();
    await expect(this.page.getByRole("status")).toContainText("Copied");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** The `--size` that gives the picture on the stage. */
  async size() {
    await this.settled();
    return (await this.page.locator(".drawing").first().getAttribute("data-size"))!;
  }

  /** The first lane's picture, or that of an SVG file, in a form that ignores the order of attributes. */
  async picture(file?: string) {
    await this.settled();
    return this.page.evaluate((file) => {
      const flat = (element: Element): unknown[] => [
        element.localName,
        [...element.attributes]
          .map(({ name, value }) => `${name}=${value}`)
          .sort()
          .join(" "),
        element.children.length && element.localName !== "path" ? [...element.children].map(flat) : element.textContent,
      ];
      const root = file
        ? new DOMParser().parseFromString(file, "image/svg+xml").documentElement
        : document.querySelector(".drawing")!;
      return [...root.querySelectorAll(":scope > g")].map(flat);
    }, file);
  }
}

export function cellstep(args: string[], input: string | Buffer = "") {
  return execFileSync(process.env.CELLSTEP ?? "cellstep", args, {
    input,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 28,
  });
}

/** Every test also fails on an uncaught error, a failed request, a request to another origin, or a breach of the CSP. */
export const test = base.extend<{ bench: Workbench }>({
  bench: async ({ page, baseURL }, use) => {
    const trouble: string[] = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("response", (response) => response.status() >= 400 && trouble.push(response.url()));
    page.on(
      "request",
      (request) =>
        /^(blob:)?http/.test(request.url()) &&
        !request.url().includes(new URL(baseURL!).origin) &&
        trouble.push(request.url()),
    );
    page.on("console", (message) => message.text().includes("Content Security Policy") && trouble.push(message.text()));
    await use(new Workbench(page));
    expect(trouble).toEqual([]);
  },
});
export { expect };
