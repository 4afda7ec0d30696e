// Breakpoints, set by clicking a line number or pressing F9. They move with their lines.
import { RangeSet, StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { GutterMarker, gutterLineClass, keymap, lineNumbers, type EditorView } from "@codemirror/view";

const marker = new (class extends GutterMarker {
  override elementClass = "cm-breakpoint";
})();
const setLines = StateEffect.define<number[]>();

const field = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(markers, transaction) {
    const chosen = transaction.effects.find((effect): effect is StateEffect<number[]> => effect.is(setLines));
    if (!chosen && !transaction.docChanged) return markers;
    const doc = transaction.newDoc;
    const lines = chosen?.value ?? linesOf(markers.map(transaction.changes), doc);
    return RangeSet.of(
      lines.map((line) => marker.range(doc.line(line).from)),
      true,
    );
  },
  provide: (own) => gutterLineClass.from(own),
});

function linesOf(markers: RangeSet<GutterMarker>, doc: EditorState["doc"]): number[] {
  const lines = new Set<number>();
  markers.between(0, doc.length, (from) => void lines.add(doc.lineAt(from).number));
  return [...lines];
}

export function breakpointLines(state: EditorState): number[] {
  return linesOf(state.field(field), state.doc);
}

function toggle(view: EditorView, position: number): boolean {
  const { number } = view.state.doc.lineAt(position);
  const lines = breakpointLines(view.state);
  view.dispatch({
    effects: setLines.of(lines.includes(number) ? lines.filter((line) => line !== number) : [...lines, number]),
  });
  return true;
}

export function breakpoints(): Extension {
  return [
    field,
    lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggle(view, line.from) } }),
    keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
  ];
}
