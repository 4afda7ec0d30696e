// Trunk's hook: bundles the scripts and styles into the site that it has staged, and trims the wasm.
import { build } from "esbuild";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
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

const lessons = [...new Set(readdirSync("www/lessons").map((file) => file.split(".")[0]))];
const common = { outdir: site, bundle: true, target: "es2022", minify: true, logLevel: "warning", legalComments: "eof" };
const scripts = {
  ...common,
  // wasm-bindgen's glue is already there.
  alias: { "cellstep-web": "./cellstep-web.js", "cellstep-worker": "./cellstep-worker.js" },
  external: ["./cellstep-*"],
  loader: { ".css": "text" },
  define: { LESSONS: JSON.stringify(lessons) },
};
const pages = ["slides", "gallery", "embed"];
await Promise.all([
  build({ ...common, entryPoints: { site: "www/styles/site.css" } }),
  build({ ...scripts, entryPoints: { boot: "www/src/boot.ts", ...Object.fromEntries(pages.map((page) => [page, `www/src/pages/${page}.ts`])) }, splitting: true, format: "esm" }),
  build({ ...scripts, entryPoints: { worker: "www/src/worker.ts", "studio-worker": "www/src/studio/worker.ts" }, format: "esm" }),
  build({ ...scripts, entryPoints: { "cell-step": "www/src/element/script.ts" }, format: "iife" }),
]);
cpSync("www/lessons", `${site}/lessons`, { recursive: true });

// Styles may be inline, since the editor and the pictures set them. Scripts may not, and nothing comes from elsewhere.
const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'";
const guarded = (html) => html.replace(/<meta charset.*?>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
writeFileSync(`${site}/index.html`, guarded(readFileSync(`${site}/index.html`, "utf8")));
for (const page of pages) writeFileSync(`${site}/${page}.html`, guarded(readFileSync("www/page.html", "utf8").replaceAll("PAGE", page)));

const files = readdirSync(site, { recursive: true }).filter((file) => statSync(`${site}/${file}`).isFile()).sort();
const name = files.reduce((hash, file) => hash.update(readFileSync(`${site}/${file}`)), createHash("sha256")).digest("hex").slice(0, 16);
await build({ ...common, entryPoints: ["www/src/offline/service-worker.ts"], format: "iife", define: { RELEASE: JSON.stringify({ name, files }) } });
