// Trunk's hook: bundles the scripts and styles into the site that it has staged.
import { build } from "esbuild";
import process from "node:process";

await build({
  entryPoints: { boot: "www/src/boot.ts", worker: "www/src/worker.ts", site: "www/styles/site.css" },
  outdir: process.env.TRUNK_STAGING_DIR,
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
