// Builds the npm package's lib/ from the engines that scripts/build leaves in target/whole. `npm pack` runs it.
import { build } from "esbuild";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";

// wasm-bindgen's glue, made to start from the text and not from a file beside it.
const glue = readFileSync("target/whole/engines.js", "utf8").replace(
  /new URL\(.*?import\.meta\.url\)/,
  "Uint8Array.from(atob(WASM), (it) => it.charCodeAt(0))",
);
const engines = {
  name: "engines",
  setup(build) {
    build.onResolve({ filter: /^cellstep-worker$/ }, ({ path }) => ({ path, namespace: "engines" }));
    build.onLoad({ filter: /./, namespace: "engines" }, () => ({
      contents: `import { WASM } from "./wasm";\n${glue}`,
      resolveDir: "www/src/package",
    }));
  },
};
const common = {
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
  plugins: [engines],
  define: { PARTS: "[]" },
  loader: { ".css": "text" },
};
const worker = await build({ ...common, entryPoints: ["www/src/studio/worker.ts"], minify: true, write: false });
const define = {
  WORKER: JSON.stringify(worker.outputFiles[0].text),
  WASM_TEXT: JSON.stringify(readFileSync("target/whole/engines.wasm", "base64")),
};

const names = ["api", "element"];
rmSync("lib", { recursive: true, force: true });
await build({
  ...common,
  entryPoints: names.map((name) => `www/src/package/${name}.ts`),
  outdir: "lib",
  splitting: true,
  define,
});
for (const name of names)
  writeFileSync(
    `lib/${name}.d.ts`,
    ts.transpileDeclaration(readFileSync(`www/src/package/${name}.ts`, "utf8"), {}).outputText,
  );
