// Playwright drives only its own build of WebKit, so the system's is driven through WebDriver, on a screen of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { pathToFileURL } from "node:url";
import { watchAStep } from "./motion";
import { cellstep, expect, SKETCH, test as base } from "./workbench";

class WebKit {
  constructor(public session: string) {}

  async send(path: string, body?: object, method = body ? "POST" : "GET") {
    const { value } = await (await fetch(this.session + path, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  goto = (url: string) => this.send("/url", { url });
  run = (script: string, ...args: unknown[]) => this.send("/execute/sync", { script: `return ${script}`, args });

  /** Selectors with `>>>` between them go into shadow trees. */
  private find = `arguments[0].split(">>>").reduce((at, it) => (at?.shadowRoot ?? at)?.querySelector(it), document)`;

  shows = (selector: string, text: string) =>
    expect.poll(() => this.run(`${this.find}?.textContent ?? ""`, selector)).toContain(text);

  async press(name: string) {
    const path = `//button[@aria-label="${name}" or .="${name}"]`;
    await this.send(
      `/element/${Object.values(await this.send("/element", { using: "xpath", value: path }))}/click`,
      {},
    );
  }

  async keys(...keys: string[]) {
    const actions = [
      ...keys.map((value) => ({ type: "keyDown", value })),
      ...keys.reverse().map((value) => ({ type: "keyUp", value })),
    ];
    await this.send("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  async type(source: string) {
    await this.shows(".cm-content", "(");
    await this.run(
      `(document.querySelector(".cm-content").focus(), document.execCommand("selectAll"), document.execCommand("insertText", false, arguments[0]))`,
      source,
    );
  }

  /** What a paste gives. */
  async clipboard() {
    await this.run(
      `document.body.appendChild(Object.assign(document.createElement("textarea"), { id: "pasted" })).focus()`,
    );
    await this.keys(CONTROL, "v");
    await expect.poll(() => this.run(`document.getElementById("pasted").value`)).not.toBe("");
    return this.run(`document.getElementById("pasted").value`);
  }
}

const [CONTROL, LEFT] = ["\uE009", "\uE012"];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const test = base.extend<{ webkit: WebKit }>({
  webkit: async ({ baseURL }, use) => {
    const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]);
    const [display, port] = [String(await once(screen.stdout, "data")).trim(), await freePort()];
    const env = {
      ...process.env,
      DISPLAY: `:${display}`,
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      LANGUAGE: "en",
      no_proxy: "127.0.0.1",
    };
    const driver = spawn(process.env.WEBKIT_DRIVER!, [`--port=${port}`], { env, stdio: "ignore", detached: true });
    const webkit = new WebKit(`http://127.0.0.1:${port}`);
    try {
      await expect(() => webkit.send("/status")).toPass({ timeout: 30_000 });
      const capabilities = { alwaysMatch: { timeouts: { implicit: 20_000, script: 60_000 } } };
      webkit.session += `/session/${(await webkit.send("/session", { capabilities })).sessionId}`;
      await webkit.send("/window/rect", { width: 1360, height: 820 });
      await webkit.goto(baseURL!);
      await use(webkit);
    } finally {
      process.kill(-driver.pid!);
      screen.kill();
    }
  },
});

test.skip(process.platform !== "linux", "WebKitGTK runs only on Linux");
test.slow();

test("in WebKit, a program is typed, stepped, shared and added to slides", async ({ webkit, baseURL }) => {
  await webkit.type(SKETCH.replace("g", "plum"));
  await webkit.shows(".picture", "plum");
  await webkit.shows(".toast", "Safari can clear it after a week");
  await webkit.keys("\uE00C");
  await webkit.press("Go to end");
  await webkit.shows('[aria-label="Output"]', "plum");
  for (let count = 0; count < 11; count++) await webkit.keys(LEFT);
  await webkit.shows(".narration", "#5 will become the copy of E");
  await webkit.press("Add to slides");
  await webkit.shows(".toast", "Added");

  await webkit.goto(`${baseURL}slides.html`);
  await webkit.shows(".show>>>.sheet>>>.block>>>.narration", "#5 will become the copy of E");
  // The link to a deck comes from the worker, after the press.
  await webkit.press("Share");
  await webkit.shows(".toast", "Copied");
  expect(await webkit.clipboard()).toContain("slides.html#v=1&slide=1&deck=");
});

test("in WebKit, the link to a program so long that the worker must be asked for it is copied", async ({ webkit }) => {
  await webkit.type(`; ${"long ".repeat(5000)}\n(plum)`);
  await webkit.shows(".picture", "plum");
  await webkit.press("Share");
  await webkit.shows(".share", "Copied");
  expect(cellstep(["run", await webkit.clipboard()])).toBe("(plum)\n");
});

test("in WebKit, pointers and arrows glide, in the workbench and in an exported file", async ({ webkit }) => {
  await webkit.shows(".count", "0 /");
  expect(await webkit.run(`(${watchAStep})()`)).toEqual({ pill: "glides", arrow: "glides" });
  const file = test.info().outputPath("export.html");
  cellstep(["export", "-", "--engine", "tree-copy", "-o", file], SKETCH);
  await webkit.goto(pathToFileURL(file).href);
  await webkit.shows(".block>>>.picture", "avail");
  expect(await webkit.run(`(${watchAStep})()`)).toEqual({ pill: "glides", arrow: "glides" });
});
