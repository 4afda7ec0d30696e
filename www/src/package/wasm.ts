// The engines travel as text in a module, which is the one form that Node and every bundler take with no set-up.

/** Written in by www/tools/pack.js, or for the element's worker by ./element.ts. */
declare const WASM_TEXT: string;

/** In base64. */
export const WASM: string = WASM_TEXT;
