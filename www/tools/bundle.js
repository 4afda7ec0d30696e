// Trunk's hook: bundles the scripts, the styles and the manual into the site that it has staged, and trims the wasm.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import process from "node:process";
import { writeManual } from "./manual.js";
import { glossaries } from "./terms.js";
import { readModule } from "./wasm/module.js";
import { shortenNames } from "./wasm/names.js";
import { assignParts, CORE } from "./wasm/parts.js";
import { split } from "./wasm/split.js";

const site = process.env.TRUNK_STAGING_DIR;
const isRelease = process.env.TRUNK_PROFILE === "release";

/** Rewrites the wasm modules, and gives the names of the worker's parts. A quick build leaves them whole. */
function trim() {
  const built = `${process.env.CARGO_TARGET_DIR ?? "target"}/wasm32-unknown-unknown/site`;
  const parts = [];
  let module;
  for (const name of ["web", "worker"]) {
    const path = `${site}/cellstep-${name}_bg.wasm`;
    module = readModule(readFileSync(path));
    const owners = assignParts(module, readModule(readFileSync(`${built}/cellstep_${name}.wasm`)));
    const glue = `${site}/cellstep-${name}.js`;
    writeFileSync(glue, shortenNames(module, readFileSync(glue, "utf8")));
    for (const [part, bytes] of split(module, owners)) {
      writeFileSync(part === CORE ? path : `${site}/part-${part}.wasm`, bytes);
      if (part !== CORE) parts.push(part);
    }
  }
  // For the npm package.
  mkdirSync("target/whole", { recursive: true });
  writeFileSync("target/whole/engines.wasm", split(module).get(CORE));
  cpSync(`${site}/cellstep-worker.js`, "target/whole/engines.js");
  return parts;
}

const parts = isRelease ? trim() : [];
const lessons = [...new Set(readdirSync("www/lessons").map((file) => file.split(".")[0]))];
const terms = glossaries();
const common = {
  outdir: site,
  bundle: true,
  target: "es2022",
  minify: true,
  logLevel: "warning",
  legalComments: "eof",
};
const scripts = {
  ...common,
  // wasm-bindgen's glue is already there.
  alias: { "cellstep-web": "./cellstep-web.js", "cellstep-worker": "./cellstep-worker.js" },
  external: ["./cellstep-*"],
  loader: { ".css": "text" },
  define: {
    LESSONS: JSON.stringify(lessons),
    PARTS: JSON.stringify(parts),
    GLOSSARIES: JSON.stringify(terms.map(({ engine }) => engine)),
  },
};
const pages = ["slides", "gallery", "embed"];
await Promise.all([
  build({
    ...common,
    entryPoints: [`${site}/cellstep-web.js`, `${site}/cellstep-worker.js`],
    format: "esm",
    allowOverwrite: true,
  }),
  build({ ...common, entryPoints: { site: "www/styles/site.css", manual: "www/styles/manual.css" } }),
  build({
    ...scripts,
    entryPoints: {
      boot: "www/src/boot.ts",
      ...Object.fromEntries([...pages, "manual"].map((page) => [page, `www/src/pages/${page}.ts`])),
    },
    splitting: true,
    format: "esm",
  }),
  build({
    ...scripts,
    entryPoints: { worker: "www/src/worker.ts", "studio-worker": "www/src/studio/worker.ts" },
    format: "esm",
  }),
  build({ ...scripts, entryPoints: { "cell-step": "www/src/element/script.ts" }, format: "iife" }),
]);
cpSync("www/lessons", `${site}/lessons`, { recursive: true });
mkdirSync(`${site}/terms`, { recursive: true });
for (const { engine, ...languages } of terms) {
  for (const [language, list] of Object.entries(languages))
    writeFileSync(`${site}/terms/${engine}.${language}.json`, JSON.stringify(list));
}

// Styles may be inline, since the editor and the pictures set them. Scripts may not, and nothing comes from elsewhere.
const policy =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'";
const guarded = (html) =>
  html.replace(/<meta charset.*?>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
writeFileSync(`${site}/index.html`, guarded(readFileSync(`${site}/index.html`, "utf8")));
for (const page of pages)
  writeFileSync(`${site}/${page}.html`, guarded(readFileSync("www/page.html", "utf8").replaceAll("PAGE", page)));
writeManual(site, guarded);

const files = readdirSync(site, { recursive: true })
  .filter((file) => statSync(`${site}/${file}`).isFile())
  .sort();
const name = files
  .reduce((hash, file) => hash.update(readFileSync(`${site}/${file}`)), createHash("sha256"))
  .digest("hex")
  .slice(0, 16);
await build({
  ...common,
  entryPoints: ["www/src/offline/service-worker.ts"],
  format: "iife",
  define: { RELEASE: JSON.stringify({ name, files }) },
});
