// Builds the npm package's lib/ from the worker that scripts/build leaves in target/staged. npm runs it as `prepare`.
import { build } from "esbuild";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { notices } from "./notices.js";
import { cutUp } from "./wasm/index.js";

const STAGED = "target/staged";
const { files, glue } = cutUp(STAGED, "worker", "stripped");
/** @satisfies {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
  plugins: [glue],
  loader: { ".css": "text" },
};
const worker = await build({
  ...common,
  entryPoints: ["www/src/worker/main.ts"],
  define: { WASM_FILES: "{}" },
  minify: true,
  write: false,
});
const define = {
  WORKER: JSON.stringify(worker.outputFiles[0].text),
  WASM_TEXT: JSON.stringify(files.core.toString("base64")),
};

const names = ["api", "element"];
rmSync("lib", { recursive: true, force: true });
const { metafile } = await build({
  ...common,
  entryPoints: names.map((name) => `www/src/package/${name}.ts`),
  outdir: "lib",
  splitting: true,
  define,
  metafile: true,
});
for (const name of names)
  writeFileSync(
    `lib/${name}.d.ts`,
    ts.transpileDeclaration(readFileSync(`www/src/package/${name}.ts`, "utf8"), {}).outputText,
  );
writeFileSync("lib/third-party-notices.txt", notices(STAGED, ["worker"], Object.keys(metafile.inputs)));
