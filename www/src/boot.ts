// The workbench's entry point.
import { animateChanges } from "#player/motion.js";
import init, { start } from "cellstep-web";
import { programs } from "./browser/drafts";
import { copy, download } from "./browser/hand-over";
import { chooseFile, onDroppedFile } from "./browser/picking";
import { defineSplitter } from "./browser/splitter";
import { load, preferredLanguage, preferredTheme, store } from "./browser/storage";
import { lazyEditor } from "./editor/lazy";
import type { Editor } from "./host";
import { keepOffline } from "./offline/register";
import { defineExplainedText, explainTerms } from "./terms/element";
import { link } from "./worker/site";

/** Written in by www/tools/bundle.js. */
declare const WORKBENCH_FILE: string;

const passingOn = (): Promise<typeof import("./passing-on")> => import("./passing-on");

// Started first, so that the two wasm modules download together.
link.post({ prepare: /[#&]engine=([a-z-]+)/.exec(location.hash)?.[1] ?? "" });
let open: ((file: File, isInput: boolean) => void) | undefined;
onDroppedFile((file, target) => open?.(file, target.closest(".standard-input") !== null));
let editor: Editor | undefined;
let finishCopy: ((text: string) => void) | undefined;
const root = document.getElementById("root") ?? document.body;
defineSplitter();
defineExplainedText();
animateChanges(root);
await init({ module_or_path: new URL(WORKBENCH_FILE, import.meta.url) });
start(root, {
  connect: (onReply, onExit) => link.listen({ onReply, onExit }),
  post: (request) => link.post({ request }),
  preference: (name) =>
    name === "theme" ? preferredTheme() : name === "language" ? preferredLanguage() : (load(name) ?? ""),
  prefer: store,
  drafts: () => programs.all().map(([, draft]) => draft),
  saveDraft: (draft, known) => programs.save(draft.id, draft, known),
  deleteDraft: (id) => programs.delete(id),
  startCopy: (onDone) => void copy(new Promise((resolve) => (finishCopy = resolve))).then(onDone),
  finishCopy: (text) => finishCopy?.(text),
  download: (name, type, text) => download(name, new Blob([text], { type })),
  openExport: (capture) => void passingOn().then(({ exportView }) => exportView(capture)),
  addToSlides: (capture) => void passingOn().then(({ addToSlides }) => addToSlides(capture)),
  receiveFiles(onFile) {
    open = (file, isInput) =>
      void passingOn().then(({ openFile }) => openFile(file, (text) => onFile(file.name, text, isInput)));
  },
  chooseFile: (isInput) => chooseFile((file) => open?.(file, isInput)),
  explainTerms,
  selectSource: (from, to) => editor?.select([from, to]),
  mountEditor: (parent, onEvent) => (editor = lazyEditor(parent, onEvent)),
});
keepOffline();
