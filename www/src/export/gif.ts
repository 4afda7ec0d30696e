// A range of steps as an animation, with the narration under the picture.
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import type { Block } from "../player";
import { type Job, pagesOf, rangeOf } from "./job";
import { blankCanvas, imageOf } from "./raster";

const MOST_FRAMES = 500;
/** In pixels. */
const WIDTH = 960;
const MOST_HEIGHT = 720;
const MARGIN = 16;
const LINE = 25;
const MOST_ZOOM = 1.4;
const FONT =
  '18px "Segoe UI", Roboto, "Helvetica Neue", "Noto Sans", "Noto Sans CJK JP", "Hiragino Sans", Arial, sans-serif';
/** In milliseconds. */
const BEAT = 1200;

function wrap(text: string, language: string): string[] {
  const ruler = Object.assign(blankCanvas(1, 1), { font: FONT });
  const lines: string[] = [];
  let line = "";
  for (const { segment, isWordLike } of new Intl.Segmenter(language, { granularity: "word" }).segment(text)) {
    if (isWordLike && line && ruler.measureText(line + segment).width > WIDTH - 3 * MARGIN)
      line = (lines.push(line), "");
    line += segment;
  }
  return [...lines, line].slice(0, 4);
}

export async function gif(job: Job, block: Block): Promise<Blob> {
  const { client, signal } = job;
  const pages = await pagesOf(job, MOST_FRAMES);
  const first = (await rangeOf(job, block))?.first ?? 0;
  const frames: { image: HTMLImageElement; lines: string[] }[] = [];
  for (const [, steps] of pages) {
    const svg = await client.ask("svg", [block, first + steps, null], { signal });
    const sentence = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("title")?.textContent ?? "";
    frames.push({ image: await imageOf(svg), lines: wrap(`${first + steps}. ${sentence}`, client.language) });
    await job.progress(frames.length, 4 * pages.length);
  }

  // Every frame has the same scale and corner, so that only what the step changes moves.
  const most = (measure: (frame: (typeof frames)[number]) => number): number => Math.max(...frames.map(measure));
  const [widest, tallest] = [most(({ image }) => image.width), most(({ image }) => image.height)];
  const scale = Math.min(MOST_ZOOM, WIDTH / widest, MOST_HEIGHT / tallest);
  const height = Math.ceil(tallest * scale + most(({ lines }) => lines.length) * LINE + MARGIN);
  const encoder = GIFEncoder();
  let before: Uint32Array | undefined;
  for (const [index, { image, lines }] of frames.entries()) {
    const context = Object.assign(blankCanvas(WIDTH, height), {
      font: FONT,
      fillStyle: "#1b2330",
      textBaseline: "top",
    });
    context.drawImage(image, (WIDTH - widest * scale) / 2, 0, image.width * scale, image.height * scale);
    lines.forEach((line, row) => context.fillText(line, MARGIN, tallest * scale + row * LINE + 4));
    const { data } = context.getImageData(0, 0, WIDTH, height);
    const palette = quantize(data, 127);
    const [pixels, colours] = [applyPalette(data, palette), new Uint32Array(data.buffer)];
    // What has not changed shows through from the frame before, and so takes almost no room.
    const transparentIndex = palette.push([255, 255, 255]) - 1;
    if (before)
      for (let at = 0; at < colours.length; at++) if (colours[at] === before[at]) pixels[at] = transparentIndex;
    const delay = index + 1 < frames.length ? BEAT : 3 * BEAT;
    encoder.writeFrame(pixels, WIDTH, height, { palette, delay, transparent: index > 0, transparentIndex, dispose: 1 });
    before = colours;
    await job.progress(frames.length + 3 * (index + 1), 4 * frames.length);
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
}
