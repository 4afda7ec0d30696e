// The source editor.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  type ViewUpdate,
} from "@codemirror/view";
import type { Editor, EditorEvent, Range } from "../host";
import type { Marks, Syntax } from "../player";
import { breakpointLines, breakpoints } from "./breakpoints";
import { highlighting } from "./highlighting";

const setMarked = StateEffect.define<DecorationSet>();
const marked = StateField.define({
  create: () => Decoration.none,
  update(marks, transaction) {
    const effect = transaction.effects.find((effect): effect is StateEffect<DecorationSet> => effect.is(setMarked));
    return effect?.value ?? marks.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Code is never wrapped. Lines this long on average are data, such as a tree, and are. */
const LONG_LINE = 120;
const wrapping = EditorView.contentAttributes.compute(["doc"], ({ doc }) => ({
  class: doc.length > LONG_LINE * doc.lines ? "cm-lineWrapping" : "",
}));

/** A mark for each class whose range is not empty. */
function decorations(ranges: Record<string, Range | undefined>): DecorationSet {
  const marks = Object.entries(ranges).flatMap(([name, range]) =>
    range && range[0] < range[1] ? [Decoration.mark({ class: name }).range(...range)] : [],
  );
  return Decoration.set(marks, true);
}

export function createEditor(parent: HTMLElement, onEvent: (event: EditorEvent) => void): Editor {
  const view = new EditorView({ parent });
  const name = new Compartment();
  let shown: Partial<Marks> = {};
  let isEditUnreported = false;
  // The page answers an event by updating the editor, which CodeMirror does not allow during an update.
  const report = (event: EditorEvent): void => queueMicrotask(() => onEvent(event));

  // Text that an input method is still composing is not yet the user's program.
  function reportEdit(): void {
    if (!isEditUnreported || view.composing) return;
    isEditUnreported = false;
    report({ text: view.state.doc.toString() });
  }

  function listen(update: ViewUpdate): void {
    isEditUnreported ||= update.docChanged;
    reportEdit();
    if (update.selectionSet) report({ cursor: update.state.selection.main.from });
    const lines = breakpointLines(update.state);
    if (lines.join() !== breakpointLines(update.startState).join()) report({ breakpoints: lines });
  }

  const clamp = ([from, to]: Range): Range => [
    Math.min(from, view.state.doc.length),
    Math.min(to, view.state.doc.length),
  ];

  const basics: Extension = [
    history(),
    breakpoints(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    bracketMatching(),
    highlightSpecialChars(),
    lintGutter({ hoverTime: 100 }),
    wrapping,
    marked,
    name.of([]),
    EditorView.updateListener.of(listen),
    EditorView.domEventHandlers({ compositionend: () => void setTimeout(reportEdit, 50) }),
  ];

  return {
    setDocument(text, syntax) {
      shown = {};
      isEditUnreported = false;
      view.setState(
        EditorState.create({ doc: text, extensions: [basics, highlighting(JSON.parse(syntax) as Syntax)] }),
      );
    },
    select(range) {
      const [anchor, head] = clamp(range);
      view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
    },
    setMarks(marks) {
      const [current, pointed] = [marks.current, marks.pointed].map((range) => (range ? clamp(range) : undefined));
      const range = pointed ?? current;
      const effects: StateEffect<unknown>[] = [
        setMarked.of(decorations({ "cm-current": current, "cm-pointed": pointed })),
      ];
      if (marks.label !== shown.label) {
        effects.push(name.reconfigure(EditorView.contentAttributes.of({ "aria-label": marks.label, tabindex: "0" })));
      }
      view.dispatch({ effects });
      if (JSON.stringify(marks.problems) !== JSON.stringify(shown.problems)) {
        const problems = marks.problems.map(([range, severity, message]) => {
          const [from, to] = clamp(range);
          return { from, to, severity, message };
        });
        view.dispatch(setDiagnostics(view.state, problems));
      }
      if (range && !view.hasFocus) reveal(view, range[0]);
      shown = marks;
    },
  };
}

/** The pixels that the gutters and the first few characters of a mark take. */
const MARGIN = 70;

/** Scrolls the editor to a position. CodeMirror's own way would scroll the page too. */
function reveal(view: EditorView, position: number): void {
  view.requestMeasure({
    key: reveal,
    read() {
      const { top, bottom } = view.lineBlockAt(Math.min(position, view.state.doc.length));
      const { scrollTop, clientHeight } = view.scrollDOM;
      const column = position - view.state.doc.lineAt(Math.min(position, view.state.doc.length)).from;
      const [x, room] = [view.lineWrapping ? 0 : column * view.defaultCharacterWidth, view.scrollDOM.clientWidth];
      const isHidden = top < scrollTop || bottom + 8 > scrollTop + clientHeight;
      return { top: isHidden ? top - clientHeight / 3 : scrollTop, left: x + MARGIN < room ? 0 : x - room / 3 };
    },
    write: (place) => view.scrollDOM.scrollTo(place),
  });
}
