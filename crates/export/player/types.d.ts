// What the player asks of whoever supplies it. The JSON that the Rust side writes is in generated.d.ts.
import type { Block, Contents, Still } from "./generated";

export type * from "./generated";

/** The size of one picture, in its own pixels. A recording was drawn for a room of its own, and is scaled. */
export type Room = [width: number, height: number];

/** The steps of one block, from a live engine or from a recording. A failure's message is for the user. */
export interface Reel {
  contents(signal: AbortSignal): Promise<Contents>;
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
