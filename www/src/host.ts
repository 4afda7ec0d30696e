// What the page's Rust side asks of TypeScript. crates/web/src/browser/host.rs declares the same interface.

export interface Host {
  connect(onMessage: (message: Uint8Array) => void, onDeath: () => void): void;
  /** `engine` is the one that the request needs, or nothing. */
  post(request: Uint8Array, engine: string, packs: boolean): void;
  copy(text: string, onDone: (isCopied: boolean) => void): void;
  download(name: string, mediaType: string, text: string): void;
  openExport(capture: Capture): void;
  addToSlides(capture: Capture): void;
  /** `isInput` tells a program's standard input from a program. */
  receiveFiles(onFile: (name: string, text: string, isInput: boolean) => void): void;
  chooseFile(isInput: boolean): void;
  explainTerms(engine: string, language: string): void;
  selectSource(from: number, to: number): void;
  mountEditor(parent: HTMLElement, onEvent: (event: EditorEvent) => void): Editor;
}

/** What the workbench shows. */
export interface Capture {
  /** That of a link to it. */
  fragment: string;
  title: string;
  /** How many steps the run is known to have. */
  total: number;
  pinned: string[];
  opened: string[];
  panels: boolean;
}

export interface Editor {
  /** Replaces the text and forgets its history. `syntax` is a `Syntax` as JSON. */
  setDocument(text: string, syntax: string): void;
  setMarks(marks: Marks): void;
  /** Takes the focus, and shows this range selected. */
  select(range: Range): void;
}

/** A range in UTF-16 units. */
export type Range = [from: number, to: number];

export interface Marks {
  /** The editor's accessible name. */
  label: string;
  problems: [range: Range, severity: "error" | "warning", message: string][];
  /** The source being run. */
  current?: Range;
  /** The source of the thing that is pointed at on the stage. */
  pointed?: Range;
}

export type EditorEvent = { text: string } | { cursor: number } | { breakpoints: number[] };

/** `Syntax` in crates/engine. */
export interface Syntax {
  lineComments: string[];
  blockComments: [open: string, close: string][];
  quotes: string;
  escapes: boolean;
  wordCharacters: string;
  keywords: string[];
  anyCase: boolean;
  capitalsAreVariables: boolean;
}
