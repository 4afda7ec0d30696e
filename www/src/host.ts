// What the page's Rust side asks of TypeScript. crates/web/src/browser/host.rs declares the same interface.
import type { Capture, Draft, Marks } from "./player";

export interface Host {
  connect(onReply: (reply: Uint8Array) => void, onExit: (isUnloaded: boolean) => void): void;
  post(request: Uint8Array): void;
  /** What the user has chosen, or else the browser's language or theme, or nothing. */
  preference(name: string): string;
  prefer(name: string, value: string): void;
  /** The latest first. */
  drafts(): Draft[];
  /** Stores it over the version that was saved at `known`. Returns whether it could. */
  saveDraft(draft: Draft, known: number): boolean;
  deleteDraft(id: string): void;
  startCopy(onDone: (isCopied: boolean) => void): void;
  finishCopy(text: string): void;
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

export interface Editor {
  /** Replaces the text and forgets its history. `syntax` is a `Syntax` as JSON. */
  setDocument(text: string, syntax: string): void;
  setMarks(marks: Marks): void;
  /** Takes the focus, and shows this range selected. */
  select(range: Range): void;
}

/** A range in UTF-16 units. */
export type Range = [from: number, to: number];

export type EditorEvent = { text: string } | { cursor: number } | { breakpoints: number[] };
