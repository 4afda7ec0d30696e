// The page's entry point.
import init, { start } from "cellstep-web";
import { lazyEditor } from "./editor/lazy";
import { WorkerLink } from "./worker-link";

function copy(text: string, onDone: (isCopied: boolean) => void): void {
  // There is no clipboard on a page served over plain HTTP from another machine.
  const written = window.isSecureContext ? navigator.clipboard.writeText(text) : Promise.reject(new Error());
  written.then(
    () => onDone(true),
    () => onDone(false),
  );
}

function download(name: string, mediaType: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: mediaType }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Started first, so that the two wasm modules download together.
const worker = new WorkerLink();
await init();
start(document.getElementById("root") ?? document.body, {
  connect: (onMessage, onDeath) => worker.connect(onMessage, onDeath),
  post: (message) => worker.post(message),
  copy,
  download,
  mountEditor: lazyEditor,
});
