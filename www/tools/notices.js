// The licences of the crates and npm packages whose code is shipped.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";

/** @typedef {{ name: string, version: string, license?: string, folder: string }} Package */

const HEAD = `Third-party notices

cellstep is under the MIT licence or the Apache License 2.0, at your choice. It includes the Rust standard library, under
the same two (copyright The Rust Project Developers), and the packages below. Where a package offers a choice of licences,
the MIT licence is given. The HTML files that cellstep exports hold none of this code.
`;

/** @type {(staged: string, module: string) => Package[]} The crates that a module is linked from. */
function crates(staged, module) {
  const used = readFileSync(`${staged}/${module}.crates.txt`, "utf8").split("\n");
  /** @type {(Package & { source: string | null, manifest_path: string })[]} */
  const all = JSON.parse(readFileSync(`${staged}/crates.json`, "utf8")).packages;
  const isUsed = (/** @type {Package} */ { name, version }) =>
    used.some((line) => `${line} `.startsWith(`${name} v${version} `));
  return all.filter((it) => it.source && isUsed(it)).map((it) => ({ ...it, folder: dirname(it.manifest_path) }));
}

/** @type {(inputs: string[]) => Package[]} The npm packages that these files are from. */
function packages(inputs) {
  const folders = new Set(
    inputs.flatMap((file) => /^node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  return [...folders].map((folder) => ({ ...JSON.parse(readFileSync(`${folder}/package.json`, "utf8")), folder }));
}

/** @type {(of: Package) => string} */
function licenceOf({ name, license, folder }) {
  if (!license) throw new Error(`${name} names no licence`);
  const files = readdirSync(folder).filter(
    (file) => /^(licen[cs]e|copying|unlicense)/i.test(file) && statSync(`${folder}/${file}`).isFile(),
  );
  const mit = / AND /.test(license) ? [] : files.filter((file) => /mit/i.test(file));
  const texts = (mit.length ? mit : files).map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
  return (
    texts.join("\n\n") ||
    "The package has no licence file. Its licence is as named above, and its authors hold the copyright."
  );
}

/**
 * @param {string} staged The folder that scripts/build fills.
 * @param {string[]} modules The wasm modules that are shipped.
 * @param {string[]} inputs The files that the shipped scripts were bundled from.
 * @returns {string} Each text once, under the packages that have it.
 */
export function notices(staged, modules, inputs) {
  /** @type {Map<string, Set<string>>} */
  const holders = new Map();
  const all = [...modules.flatMap((module) => crates(staged, module)), ...packages(inputs)];
  for (const it of all.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const text = licenceOf(it);
    holders.set(text, (holders.get(text) ?? new Set()).add(`${it.name} ${it.version} (${it.license})`));
  }
  const sections = [...holders].map(([text, names]) => `${[...names].join("\n")}\n\n${text}\n`);
  return [HEAD, ...sections].join(`\n${"-".repeat(80)}\n`);
}
