// Turns a module as wasm-bindgen left it into the files that are shipped.
import { readFileSync } from "node:fs";
import { readModule } from "./module.js";
import { shortenNames } from "./names.js";
import { assignParts } from "./parts.js";
import { split } from "./split.js";

/**
 * @param {string} staged The folder that scripts/build fills.
 * @param {string} name `web` or `worker`.
 * @param {"whole" | "stripped" | "parts"} form As it is, as one file without its names, or cut up.
 * @returns {{ files: Record<string, Buffer>, glue: import("esbuild").Plugin }} `glue` lets a script import `cellstep-NAME`.
 */
export function cutUp(staged, name, form) {
  const bytes = readFileSync(`${staged}/${name}_bg.wasm`);
  let contents = readFileSync(`${staged}/${name}.js`, "utf8");
  /** @type {Record<string, Buffer>} */
  let files = { core: bytes };
  if (form !== "whole") {
    const module = readModule(bytes);
    const owners =
      form === "parts" ? assignParts(module, readModule(readFileSync(`${staged}/${name}.linked.wasm`))) : undefined;
    contents = shortenNames(module, contents);
    files = split(module, owners);
  }
  /** @type {import("esbuild").Plugin["setup"]} */
  const setup = (build) => {
    build.onResolve({ filter: new RegExp(`^cellstep-${name}$`) }, ({ path }) => ({ path, namespace: name }));
    build.onLoad({ filter: /./, namespace: name }, () => ({ contents }));
  };
  return { files, glue: { name, setup } };
}
