// The workbench's entry point.
import init, { start } from "cellstep-web";
import { copy, download } from "./browser/hand-over";
import { chooseFile, onDroppedFile } from "./browser/picking";
import { defineSplitter } from "./browser/splitter";
import { lazyEditor } from "./editor/lazy";
import type { Editor } from "./host";
import { keepOffline } from "./offline/register";
import { defineExplainedText, explainTerms } from "./terms/element";
import { WorkerLink } from "./worker-link";

const errands = (): Promise<typeof import("./errands")> => import("./errands");

// Started first, so that the two wasm modules download together.
const worker = new WorkerLink();
let open: ((file: File, isInput: boolean) => void) | undefined;
onDroppedFile((file, target) => open?.(file, target.closest(".standard-input") !== null));
let editor: Editor | undefined;
defineSplitter();
defineExplainedText();
await init();
start(document.getElementById("root") ?? document.body, {
  connect: (onMessage, onDeath) => worker.connect(onMessage, onDeath),
  post: (request, engine, packs) => worker.post({ request, engine, packs }),
  copy: (text, onDone) => void copy(text).then(onDone),
  download: (name, type, text) => download(name, new Blob([text], { type })),
  openExport: (capture) => void errands().then(({ exportView }) => exportView(capture)),
  addToSlides: (capture) => void errands().then(({ addToSlides }) => addToSlides(capture)),
  receiveFiles(onFile) {
    open = (file, isInput) =>
      void errands().then(({ openFile }) => openFile(file, (text) => onFile(file.name, text, isInput)));
  },
  chooseFile: (isInput) => chooseFile((file) => open?.(file, isInput)),
  explainTerms,
  selectSource: (from, to) => editor?.select([from, to]),
  mountEditor: (parent, onEvent) => (editor = lazyEditor(parent, onEvent)),
});
keepOffline();
