import { defineConfig } from "@playwright/test";

const port = Number(process.env.TEST_PORT ?? 8391);
// The site must work under any prefix, so it is never tested at the root.
const prefix = "/courses/memory/";

export default defineConfig({
  testDir: "tests",
  outputDir: "test-results",
  reporter: "list",
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}${prefix}`,
    viewport: { width: 1280, height: 720 },
    locale: "en-GB",
    // Only the tests of working offline want the whole site fetched behind them.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
  webServer: { command: `node www/tools/serve.js ${port} ${prefix}`, cwd: "..", port },
});
