// Loads CodeMirror after the first picture, and shows the text as it is until then.
import { firstPicture } from "../browser/first-picture";
import type { Editor, EditorEvent } from "../host";
import type { Marks } from "../player";

export function lazyEditor(parent: HTMLElement, onEvent: (event: EditorEvent) => void): Editor {
  const standIn = parent.appendChild(document.createElement("pre"));
  let editor: Editor | undefined;
  let latest: { document?: [string, string]; marks?: Marks } = {};
  void firstPicture()
    .then(() => import("./editor"))
    .then(({ createEditor }) => {
      standIn.remove();
      editor = createEditor(parent, onEvent);
      if (latest.document) editor.setDocument(...latest.document);
      if (latest.marks) editor.setMarks(latest.marks);
      latest = {};
    });
  return {
    setDocument(text, syntax) {
      if (editor) return editor.setDocument(text, syntax);
      latest.document = [text, syntax];
      standIn.textContent = text.slice(0, 5000);
    },
    select: (range) => editor?.select(range),
    setMarks(marks) {
      // CodeMirror lays the page out as it updates, so it waits until the rest of the page has changed.
      if (editor) queueMicrotask(() => editor?.setMarks(marks));
      else latest.marks = marks;
    },
  };
}
