// Makes the site from the two wasm modules, the scripts, the styles and the manual.
// From the top of the checkout: node www/tools/bundle.js STAGED SITE [--quick], where scripts/build has filled STAGED.
//
// Whatever a page fetches is named by its content, so no page can run with a file of another release.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import process from "node:process";
import { writeManual } from "./manual.js";
import { notices } from "./notices.js";
import { glossaries } from "./terms.js";
import { cutUp } from "./wasm/index.js";

const [staged, site, speed] = process.argv.slice(2);
rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });

/** @type {(content: Uint8Array | string) => import("node:crypto").Hash} */
const hashOf = (content) => createHash("sha256").update(content);

/** @type {(name: string, content: Uint8Array | string) => string} Writes a file, and gives the name that it got. */
function write(name, content) {
  const file = name.replace(/\.\w+$/, `-${hashOf(content).digest("hex").slice(0, 8).toUpperCase()}$&`);
  writeFileSync(`${site}/${file}`, content);
  return file;
}

// Of the workbench only the core is shipped. Its parts hold arithmetic that it never calls.
const [web, worker] = ["web", "worker"].map((name) => cutUp(staged, name, speed === "--quick" ? "whole" : "parts"));
const lessons = readdirSync("www/lessons").map((file) => [
  basename(file, ".md"),
  write(file, readFileSync(`www/lessons/${file}`)),
]);
const terms = glossaries().flatMap(({ engine, ...languages }) =>
  Object.entries(languages).map(([language, list]) => [
    `${engine}.${language}`,
    write(`terms-${engine}.${language}.json`, JSON.stringify(list)),
  ]),
);
/** @type {Record<string, unknown>} What the scripts are told. */
const constants = {
  WORKBENCH_FILE: write("workbench.wasm", web.files.core),
  WASM_FILES: Object.fromEntries(
    Object.entries(worker.files).map(([part, bytes]) => [part, write(`part-${part}.wasm`, bytes)]),
  ),
  LESSON_FILES: Object.fromEntries(lessons),
  GLOSSARY_FILES: Object.fromEntries(terms),
};

/** @type {string[]} Every file that has gone into a script. */
const inputs = [];

/**
 * @param {Record<string, string>} entryPoints
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<Record<string, string>>} The file that each entry point became.
 */
async function bundle(entryPoints, options = {}) {
  const { metafile } = await build({
    entryPoints,
    entryNames: "[name]-[hash]",
    outdir: site,
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    logLevel: "warning",
    legalComments: "eof",
    loader: { ".css": "text" },
    plugins: [web.glue, worker.glue],
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    ...options,
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs));
  const fileOf = (/** @type {string} */ source) =>
    Object.keys(metafile.outputs).find((file) => metafile.outputs[file].entryPoint === source);
  return Object.fromEntries(
    Object.entries(entryPoints).map(([name, source]) => [name, basename(fileOf(source) ?? "")]),
  );
}

constants.WORKER_FILE = (await bundle({ worker: "www/src/worker/main.ts" })).worker;
const pages = {
  index: "www/src/boot.ts",
  slides: "www/src/pages/slides.ts",
  gallery: "www/src/pages/gallery.ts",
  embed: "www/src/pages/embed.ts",
};
const scripts = await bundle({ ...pages, manual: "www/src/pages/manual.ts" }, { splitting: true });
const styles = await bundle({ style: "www/styles/site.css", manualStyle: "www/styles/manual.css" }, { loader: {} });
// Other people's pages name this one.
await bundle({ "cell-step": "www/src/element/script.ts" }, { format: "iife", entryNames: "[name]" });
const [{ text: guard }] = (
  await build({
    entryPoints: ["www/src/guard.ts"],
    bundle: true,
    format: "iife",
    target: "es2015",
    supported: { arrow: false },
    minify: true,
    write: false,
  })
).outputFiles;

// Styles may be inline, since the editor and the pictures set them. Of scripts only the guard is, and nothing comes from elsewhere.
const policy = [
  "default-src 'self'",
  `script-src 'self' 'wasm-unsafe-eval' 'sha256-${hashOf(guard).digest("base64")}'`,
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** @type {(file: string, page: string) => string} A page's template, with its own files and the policy. */
function template(file, page) {
  /** @type {Record<string, string>} */
  const fields = { ...styles, page, guard, script: scripts[page] };
  const html = readFileSync(file, "utf8").replace(/\{(\w+)\}/g, (_, name) => fields[name]);
  return html.replace(/<meta charset.*?>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
}

for (const page of Object.keys(pages)) writeFileSync(`${site}/${page}.html`, template("www/page.html", page));
writeManual(site, template("www/manual.html", "manual"));
cpSync("www/icon.svg", `${site}/icon.svg`);
writeFileSync(`${site}/third-party-notices.txt`, notices(staged, ["web", "worker"], inputs));

const files = readdirSync(site, { recursive: true, encoding: "utf8" })
  .filter((file) => statSync(`${site}/${file}`).isFile())
  .sort();
const name = files
  .reduce((hash, file) => hash.update(readFileSync(`${site}/${file}`)), hashOf(""))
  .digest("hex")
  .slice(0, 16);
constants.RELEASE = { name, files };
await bundle({ "service-worker": "www/src/offline/service-worker.ts" }, { format: "iife", entryNames: "[name]" });
// For a teacher to fetch by name. No page reads these.
cpSync("www/lessons", `${site}/lessons`, { recursive: true });
