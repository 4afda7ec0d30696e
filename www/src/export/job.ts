// What every format is given.
import { type Block, blocksOf, type Deck, type Range, type SlideText } from "../player";
import type { Client } from "../worker/client";

export interface Job {
  client: Client;
  title: string;
  /** A deck's slides, or for a range of steps one slide that holds it. */
  slides: SlideText[];
  signal: AbortSignal;
  /** Shows how far it is, lets the page breathe, and throws if the user has cancelled. */
  progress(done: number, total: number): Promise<void>;
}

export type Subject = { title: string } & (
  { block: Block; step: number; total: number } | { deck: Deck; text: string }
);

/** A block's steps. A table has none, and nor has a block that is broken. */
export async function rangeOf({ client, signal }: Job, block: Block): Promise<Range | undefined> {
  const contents = await client.ask("contents", block, { signal }).catch(() => signal.throwIfAborted());
  return contents && "steps" in contents ? contents.steps : undefined;
}

/** Each page of a job at one step a page: a slide, and how many steps it is past its first. Refuses more than `most`. */
export async function pagesOf(job: Job, most: number): Promise<[slide: SlideText, steps: number][]> {
  const pages: [SlideText, number][] = [];
  for (const slide of job.slides) {
    let length = 0;
    for (const block of blocksOf(slide))
      length += await rangeOf(job, block).then((range) => (range ? range.last - range.first : 0));
    if (pages.length + length >= most) throw new Error(`${job.client.word("too-many-steps")} ${most}`);
    for (let steps = 0; steps <= length; steps++) pages.push([slide, steps]);
  }
  return pages;
}
