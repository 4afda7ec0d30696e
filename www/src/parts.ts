// The worker's module comes as a core and parts: one for each engine, one for the studio, and one that packs programs
// into links. See www/tools/wasm.
import init from "cellstep-worker";

/** The names of the parts, or none if the module is whole. Written in by www/tools/bundle.js. */
declare const PARTS: string[];

/** Those that are not engines. */
const SHARED = ["studio", "packing"];

export const core = init();
const loading = new Map<string, Promise<unknown>>();

async function fetchPart(name: string): Promise<unknown> {
  const response = await fetch(new URL(`part-${name}.wasm`, import.meta.url));
  // Not every host gives wasm the media type that compiling from a stream demands.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  return WebAssembly.instantiate(module, { core: await core });
}

/** Loads each engine whose name is in `text`, or all of them if none is. */
export function needThoseIn(text: string): Promise<unknown> {
  const named = PARTS.filter((part) => !SHARED.includes(part) && text.includes(part));
  return named.length ? Promise.all(named.map(need)) : need("all");
}

/** Loads the part with this name. For any other name, loads them all. */
export function need(name: string): Promise<unknown> {
  const load = (part: string): Promise<unknown> | undefined =>
    (loading.has(part) ? loading : loading.set(part, fetchPart(part))).get(part);
  return Promise.all([core, ...(PARTS.includes(name) ? [name] : PARTS).map(load)]);
}
