// cell-step.js, the one script that a page includes. It finds the engines beside itself.
import { defineCellStep } from "./element";

/** Written in by www/tools/bundle.js. */
declare const WORKER_FILE: string;

const script = document.currentScript ?? document.querySelector('script[src*="cell-step.js"]');
const worker = new URL(WORKER_FILE, (script as HTMLScriptElement).src);

// A worker must start from the page's own origin, but may then import from any that allows it.
const importer = (): string =>
  URL.createObjectURL(new Blob([`import ${JSON.stringify(worker)};`], { type: "text/javascript" }));
defineCellStep(() => new Worker(worker.origin === location.origin ? worker : importer(), { type: "module" }));
