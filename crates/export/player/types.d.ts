// The JSON that the Rust side writes, and what the player asks of whoever supplies it.

/** `Piece` in crates/messages. */
export type Piece = { Text: string } | { Code: string } | { Name: [text: string, id: string] };

/** `Lane` in crates/reel. Only `svg` is markup. */
export interface Lane {
  strategy: string;
  svg: string;
  lead: string;
  tone: string;
  pieces: Piece[];
  sentence: string;
  trouble: string | null;
  counters: [name: string, value: number][];
  output: string;
}

export interface Card {
  kind: string;
  title: string;
  rows: [tone: string, isCurrent: boolean, cells: string[]][];
}

export interface Question {
  prompt: string;
  choices: [label: string, nodes: string[]][];
  answer: number;
  why: string;
}

export interface Still {
  step: number;
  lanes: Lane[];
  panels: Card[];
  question: Question | null;
}

export interface Range {
  first: number;
  last: number;
  title: string;
  panels: string[];
  predicts: boolean;
}

export interface Table {
  rows: [text: string, bar: number | null][][];
}

export type Billing = { steps: Range } | { table: Table };

/** `Block` in crates/deck. */
export interface Block {
  line?: number;
  fields: { key: string; value: string; line?: number }[];
  source: string;
}

export interface SlideText {
  line: number;
  text: string;
  title: string;
  parts: ({ html: string } | { block: Block })[];
  notes: string;
}

export interface Deck {
  title: string;
  about: string;
  language: string;
  head: string;
  slides: SlideText[];
}

/** The size of one picture, in its own pixels. A recording was drawn for a room of its own, and is scaled. */
export type Room = [width: number, height: number];

/** The steps of one block, from a live engine or from a recording. A failure's message is for the user. */
export interface Reel {
  billing(signal: AbortSignal): Promise<Billing>;
  still(step: number, room: Room): Promise<Still>;
}

/** What every part of the player is given. */
export interface Kit {
  word(key: string): string;
  /** The picture's, the player's and the show's style sheets. */
  styles: string[];
  theme: string;
  language: string;
  reel(block: Block): Reel;
}
