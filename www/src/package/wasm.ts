// The engines travel as text in a module, which is the one form that Node and every bundler take with no set-up.

/** In base64. Written in by www/tools/pack.js, or for the element's worker by ./element.ts. */
declare const WASM_TEXT: string;

export function wasmText(): string {
  return WASM_TEXT;
}

export function wasmBytes(): Uint8Array {
  return Uint8Array.from(atob(wasmText()), (character) => character.charCodeAt(0));
}
