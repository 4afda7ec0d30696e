// Trunk's hook: bundles the scripts and styles into the site that it has staged, and trims the wasm.
import { build } from "esbuild";
import { Buffer } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const site = process.env.TRUNK_STAGING_DIR;

/** A module without its custom sections, which hold function names and are a quarter of its size. */
function stripped(wasm) {
  const kept = [wasm.subarray(0, 8)];
  for (let start = 8, end; start < wasm.length; start = end) {
    let size = 0;
    for (end = start + 1; ; end++) {
      size += (wasm[end] & 0x7f) * 128 ** (end - start - 1);
      if (wasm[end] < 0x80) break;
    }
    end += 1 + size;
    if (wasm[start] !== 0) kept.push(wasm.subarray(start, end));
  }
  return Buffer.concat(kept);
}

// wasm-opt would strip them too, but it takes a minute and leaves the gzipped modules larger.
for (const module of process.env.TRUNK_PROFILE === "release" ? ["web", "worker"] : []) {
  const path = `${site}/cellstep-${module}_bg.wasm`;
  writeFileSync(path, stripped(readFileSync(path)));
}

await build({
  entryPoints: { boot: "www/src/boot.ts", worker: "www/src/worker.ts", site: "www/styles/site.css" },
  outdir: site,
  // wasm-bindgen's glue is already there.
  alias: { "cellstep-web": "./cellstep-web.js", "cellstep-worker": "./cellstep-worker.js" },
  external: ["./cellstep-*"],
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  logLevel: "warning",
});
