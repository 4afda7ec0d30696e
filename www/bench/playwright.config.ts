import { defineConfig } from "@playwright/test";
import tests from "../playwright.config";

export default defineConfig({
  ...tests,
  testDir: ".",
  outputDir: "../test-results",
  reporter: "dot",
  workers: 1,
  timeout: 600_000,
  webServer: { ...tests.webServer, cwd: "../.." },
});
