// Prints the gzipped sizes of the site in dist/, and fails if one is over its ceiling.
import console from "node:console";
import { readdirSync, readFileSync, statSync } from "node:fs";
import process from "node:process";
import { gzipSync } from "node:zlib";

/** In kB. docs/performance.md gives the aims. */
const ceilingOf = (name) => (name === "The first picture" ? 600 : name.startsWith("A link") ? 800 : Infinity);

const files = readdirSync("dist", { recursive: true }).filter((file) => statSync(`dist/${file}`).isFile());
const weigh = (names) =>
  names.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`), { level: 9 }).length, 0) / 1000;
/** @type {(script: string) => string[]} A script, and those that it imports before it runs. */
const withImports = (script) => [
  script,
  ...[...readFileSync(`dist/${script}`, "utf8").matchAll(/(?:from|import)"\.\/(.+?)"/g)].flatMap(([, name]) =>
    withImports(name),
  ),
];

const common = [
  "index.html",
  "site.css",
  "icon.svg",
  ...new Set(["boot.js", "worker.js"].flatMap(withImports)),
  "cellstep-web_bg.wasm",
  "cellstep-worker_bg.wasm",
];
const sizes = {
  "The first picture": weigh([...common, "part-tree-copy.wasm"]),
  ...Object.fromEntries(
    files
      .filter((file) => /^part-(?!studio|packing)/.test(file))
      .map((part) => [`A link to ${part.slice(5, -5)}`, weigh([...common, "part-packing.wasm", part])]),
  ),
  "The site, export libraries aside": weigh(files.filter((file) => !/^(pptx|gif)-/.test(file))),
};
for (const [name, size] of Object.entries(sizes)) {
  const isOver = size > ceilingOf(name);
  console.log(`${name}: ${size.toFixed(0)} kB${isOver ? `, over its ceiling of ${ceilingOf(name)}` : ""}`);
  if (isOver) process.exitCode = 1;
}
