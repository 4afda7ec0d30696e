// What one page of a slide says, as plain things that an office program can lay out.
import type { Block, SlideText } from "../player";
import type { Job } from "./job";
import { imageAt, imageOf } from "./raster";

export interface Run {
  text: string;
  isBold: boolean;
  isItalic: boolean;
  isCode: boolean;
}

export interface Paragraph {
  runs: Run[];
  bullet?: "plain" | "number";
}

export type Item =
  { heading: string } | { paragraphs: Paragraph[] } | { rows: string[][] } | { image: HTMLImageElement };

function plain(...texts: string[]): Item {
  return { paragraphs: texts.map((text) => ({ runs: [{ text, isBold: false, isItalic: false, isCode: false }] })) };
}

function runsOf(node: Node): Run[] {
  if (node.nodeName === "UL" || node.nodeName === "OL") return [];
  if (!(node instanceof Text)) return [...node.childNodes].flatMap(runsOf);
  const isIn = (tags: string): boolean => node.parentElement?.closest(tags) != null;
  return [
    {
      text: node.data.replace(/\s*\n\s*/g, " "),
      isBold: isIn("strong, blockquote, h3, h4"),
      isItalic: isIn("em"),
      isCode: isIn("code"),
    },
  ];
}

/** Leaves out the space that the markup puts round a quotation or an item. */
function trimmedRunsOf(node: Node): Run[] {
  const runs = runsOf(node);
  while (runs[0]?.text.trim() === "") runs.shift();
  while (runs.at(-1)?.text.trim() === "") runs.pop();
  return runs;
}

async function proseItems(html: string): Promise<Item[]> {
  const items: Item[] = [];
  for (const part of new DOMParser().parseFromString(html, "text/html").body.children) {
    const text = part.textContent ?? "";
    if (part.matches("h1, h2")) items.push({ heading: text });
    else if (part instanceof HTMLTableElement)
      items.push({ rows: [...part.rows].map((row) => [...row.cells].map((cell) => cell.textContent ?? "")) });
    else if (part.matches("pre")) {
      items.push({
        paragraphs: text
          .trimEnd()
          .split("\n")
          .map((text) => ({ runs: [{ text: text || " ", isBold: false, isItalic: false, isCode: true }] })),
      });
    } else if (part.matches("ul, ol")) {
      const item = (li: Element): Paragraph => ({
        runs: trimmedRunsOf(li),
        bullet: li.matches("ol > *") ? "number" : "plain",
      });
      items.push({ paragraphs: [...part.querySelectorAll("li")].map(item) });
    } else if (text.trim()) items.push({ paragraphs: [{ runs: trimmedRunsOf(part) }] });
    for (const { src, alt } of part.querySelectorAll("img"))
      items.push(
        await imageAt(src).then(
          (image) => ({ image }),
          () => plain(alt),
        ),
      );
  }
  return items;
}

/** Also gives how many of `steps` are left for the blocks that follow. */
async function blockItems({ client, signal }: Job, block: Block, steps: number): Promise<[Item[], number]> {
  const contents = await client
    .ask("contents", block, { signal })
    .catch((error: Error) => (signal.throwIfAborted(), error));
  if (contents instanceof Error) return [[plain(contents.message)], steps];
  if ("table" in contents) return [[{ rows: contents.table.rows.map((row) => row.map(([text]) => text)) }], steps];
  const { first, last } = contents.steps;
  const step = Math.min(first + steps, last);
  const [svg, { lanes, question }] = await Promise.all([
    client.ask("svg", [block, step, null]),
    client.ask("still", [block, step, [900, 440]]),
  ]);
  const said = lanes.map(({ strategy, sentence }) => (lanes.length > 1 ? `${strategy}: ${sentence}` : sentence));
  const asked =
    question && step < last ? [`${question.prompt} (${question.choices.map(([label]) => label).join(" / ")})`] : [];
  const image = Object.assign(await imageOf(svg), { alt: client.word("stage") });
  return [[{ image }, plain(...said, ...asked)], steps - (step - first)];
}

export async function itemsOf(job: Job, { parts }: SlideText, steps: number): Promise<Item[]> {
  const items: Item[] = [];
  for (const part of parts) {
    const [more, left] =
      "html" in part ? [await proseItems(part.html), steps] : await blockItems(job, part.block, steps);
    items.push(...more);
    steps = left;
  }
  return items;
}

export function notesOf({ notes }: SlideText): string {
  return new DOMParser().parseFromString(notes, "text/html").body.textContent?.trim() ?? "";
}
