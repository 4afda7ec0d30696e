// Importing this defines <cell-step>. Where there is no page, as when one is rendered on a server, it does nothing.
import { defineCellStep } from "../element/element";
import { wasmText } from "./wasm";

/** The worker, bundled. Written in by www/tools/pack.js. */
declare const WORKER: string;

export interface CellStepElement extends HTMLElement {
  /** The step that it shows. It fires `step`, with the number as `detail`, when that changes. */
  step: number;
}

declare global {
  interface HTMLElementTagNameMap {
    "cell-step": CellStepElement;
  }
}

if (typeof customElements !== "undefined") {
  const script = (): Blob => new Blob([`const WASM_TEXT = "`, wasmText(), `";`, WORKER], { type: "text/javascript" });
  defineCellStep(() => new Worker(URL.createObjectURL(script()), { type: "module" }));
}
