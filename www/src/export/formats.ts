// Each format, from a subject to a file. A format's library is loaded when it is first used.
import { element, type SlideText } from "../player";
import { withFields } from "../worker/client";
import type { Job, Subject } from "./job";
import { layOutPages } from "./print";
import { png } from "./raster";

/** `MOST_STEPS` in crates/export. */
const MOST_PAGE_STEPS = 5000;

export type Format = "svg" | "png" | "gif" | "pdf" | "pptx" | "html";

export interface Order extends Omit<Job, "title" | "slides"> {
  format: Format;
  from: number;
  to: number;
}

export function formatsOf(subject: Subject): Format[] {
  return "deck" in subject ? ["pdf", "pptx", "html"] : ["svg", "png", "gif", "pdf", "pptx", "html"];
}

export function isOneStep(format: Format): boolean {
  return format === "svg" || format === "png";
}

/** Gives the file, or nothing for a PDF, which is then ready to print. */
export async function produce(subject: Subject, order: Order): Promise<Blob | void> {
  const { format, signal, from, to } = order;
  const { title } = subject;
  const watch = { signal, onProgress: (share: number) => void order.progress(share, 1).catch(() => {}) };
  const page = (html: string): Blob => new Blob([html], { type: "text/html" });
  const paged = async (job: Job): Promise<Blob | void> =>
    format === "pdf" ? layOutPages(job) : (await import("./pptx")).pptx(job);

  if ("deck" in subject) {
    if (format === "html") return page(await order.client.ask("deckPage", subject.text, watch));
    return paged({ ...order, client: await order.client.for(subject.deck), title, slides: subject.deck.slides });
  }
  const { client } = order;
  const block = withFields(subject.block, isOneStep(format) ? { from: subject.step, to: "+0" } : { from, to });
  // A range that makes no sense is refused here, and not drawn as a broken slide.
  await client.ask("contents", block, { signal });
  if (isOneStep(format)) {
    const svg = await client.ask("svg", [block, subject.step, null], { signal });
    return format === "png" ? png(svg) : new Blob([svg], { type: "image/svg+xml" });
  }
  if (format === "html") {
    if (to - from > MOST_PAGE_STEPS) throw new Error(`${client.word("too-many-steps")} ${MOST_PAGE_STEPS}`);
    return page(await client.ask("blockPage", [withFields(block, { panels: "all" }), title], watch));
  }
  const slide: SlideText = {
    line: 0,
    text: "",
    title,
    notes: "",
    parts: [{ html: element("h2", {}, title).outerHTML }, { block }],
  };
  const job = { ...order, title, slides: [slide] };
  return format === "gif" ? (await import("./gif")).gif(job, block) : paged(job);
}
