// The worker's module comes as a core and parts: one for each engine, one for calls, one that exports HTML, and one
// that packs programs into links. See www/tools/wasm.
import init from "cellstep-worker";
import { wasmBytes } from "../package/wasm";

/** The file of the core and of each part. The npm package has none, and a quick build only the core. */
declare const WASM_FILES: Record<string, string>;

const urlOf = (file: string): URL => new URL(file, import.meta.url);
const core = init({ module_or_path: WASM_FILES.core ? urlOf(WASM_FILES.core) : wasmBytes() });
const loading = new Map<string, Promise<unknown>>();

async function fetchPart(file: string): Promise<unknown> {
  // Not every host gives wasm the media type that compiling from a stream demands.
  const module = await WebAssembly.compile(await (await fetch(urlOf(file))).arrayBuffer());
  return WebAssembly.instantiate(module, { core: await core });
}

/** Loads the core, and those of these parts, with spaces between, that there are. */
export function need(names: string): Promise<unknown> {
  const parts = Object.entries(WASM_FILES).filter(([name]) => name !== "core" && names.split(" ").includes(name));
  for (const [name, file] of parts) if (!loading.has(name)) loading.set(name, fetchPart(file));
  return Promise.all([core, ...parts.map(([name]) => loading.get(name) ?? core)]);
}
