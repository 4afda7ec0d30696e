// Prints the gzipped sizes of what pages of the site in dist/ fetch, and fails if one is over its ceiling.
import console from "node:console";
import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { gzipSync } from "node:zlib";

const files = readdirSync("dist");
const textOf = (/** @type {string} */ file) => readFileSync(`dist/${file}`, "utf8");

/** @type {(name: string) => string} A file by its name without the hash. */
function named(name) {
  const found = files.find((file) => file.replace(/-[0-9A-Z]{8}\./, ".") === name);
  if (!found) throw new Error(`dist/ has no ${name}`);
  return found;
}

/** @type {(script: string) => string[]} A script, and those that it imports before it runs. */
const withImports = (script) => [
  script,
  ...[...textOf(script).matchAll(/(?:from|import)"\.\/(.+?)"/g)].flatMap(([, name]) => withImports(name)),
];

/** @type {(page: string, parts: string[], more?: string[]) => number} In kB. */
function weigh(page, parts, more = []) {
  const others = [
    `${page}.html`,
    "style.css",
    "icon.svg",
    "worker.js",
    ...["core", ...parts].map((part) => `part-${part}.wasm`),
    ...more,
  ];
  const all = new Set([...withImports(named(`${page}.js`)), ...others.map(named)]);
  return [...all].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length, 0) / 1000;
}

const engines = files.flatMap((file) => /^part-(?!core|calls|export|packing)(.*)-/.exec(file)?.[1] ?? []);
/** @type {[name: string, size: number, ceiling: number][]} docs/performance.md gives the aims. */
const sizes = [
  ["The first picture", weigh("index", ["tree-copy"], ["workbench.wasm"]), 600],
  ["An embed of a tree copy", weigh("embed", ["calls", "tree-copy"]), 600],
];
for (const engine of engines)
  sizes.push([`A link to ${engine}`, weigh("index", ["packing", engine], ["workbench.wasm"]), 800]);
for (const [name, size, ceiling] of sizes) {
  console.log(`${name}: ${size.toFixed(0)} kB${size > ceiling ? `, over its ceiling of ${ceiling}` : ""}`);
  if (size > ceiling) process.exitCode = 1;
}
