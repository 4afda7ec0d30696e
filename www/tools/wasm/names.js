// Shortens the names by which a module and its JavaScript call each other. wasm-bindgen's end in hashes, which do not compress.
import { blob, join, list, number, Reader } from "./binary.js";

/**
 * Renames the imports and the closures' exports of `module`, in place.
 * @param {import("./module.js").Module} module
 * @param {string} glue The JavaScript that wasm-bindgen wrote for it.
 * @returns {string} That with the new names.
 */
export function shortenNames(module, glue) {
  const short = new Map();
  /** @type {(name: string) => string} */
  const shorten = (name) =>
    /[0-9a-f]{16}E?$/.test(name) ? (short.get(name) ?? short.set(name, `$${short.size.toString(36)}`).get(name)) : name;
  const imports = new Reader(module.raw.import ?? list([]));
  const renamed = imports.list(() =>
    join(
      blob(imports.blob()),
      blob(shorten(String(imports.blob()))),
      number(imports.number()),
      number(imports.number()),
    ),
  );
  module.raw.import = list(renamed);
  for (const entry of module.exports) entry.name = shorten(entry.name);
  return glue.replace(/\w+/g, (word) => short.get(word) ?? word);
}
