// PowerPoint: a step a slide. The stage is a picture, and all the words can be edited.
import JSZip from "jszip";
import PptxGenJS from "pptxgenjs";
import { type Item, itemsOf, notesOf, type Paragraph } from "./items";
import { type Job, pagesOf } from "./job";
import { rasterise } from "./raster";

const MOST_SLIDES = 500;
/** In inches. */
const PAGE = { width: 13.33, height: 7.5, margin: 0.45 };
const WIDTH = PAGE.width - 2 * PAGE.margin;
const GAP = 0.08;
const MOST_INCHES_A_PIXEL = 1 / 55;
const INK = "1B2330";

/** XML cannot hold control characters, not even escaped. */
function writable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0-\x08\x0b-\x1f\ufffe\uffff]/g, "\ufffd");
}

/** An estimate, since only the reader's program knows its fonts. A picture takes whatever room is left. */
function heightOf(item: Item, points: number): number {
  const lines = (text: string, size: number): number => {
    const ems = [...text].reduce((sum, character) => sum + (character > "\u2e80" ? 1 : 0.54), 0);
    return (Math.max(1, Math.ceil((ems * size) / 72 / (WIDTH - 0.6))) * size * 1.35) / 72;
  };
  if ("heading" in item) return lines(item.heading, points * 1.45) + 0.1;
  if ("rows" in item) return (item.rows.length * points * 1.9) / 72;
  if ("image" in item) return 0;
  return item.paragraphs.reduce((sum, { runs }) => sum + lines(runs.map(({ text }) => text).join(""), points), 0.1);
}

function textOf(paragraphs: Paragraph[]): PptxGenJS.TextProps[] {
  return paragraphs.flatMap(({ runs, bullet }) =>
    runs.map(({ text, isBold, isItalic, isCode }, index) => ({
      text: writable(text),
      options: {
        bold: isBold,
        italic: isItalic,
        fontFace: isCode ? "Consolas" : undefined,
        bullet:
          index > 0 || !bullet
            ? undefined
            : bullet === "number"
              ? { type: "number" as const, indent: 30 }
              : { indent: 22 },
        breakLine: index === runs.length - 1,
      },
    })),
  );
}

function fill(slide: PptxGenJS.Slide, items: Item[], lang: string): void {
  const pictures = items.filter((item) => "image" in item).length;
  const room = PAGE.height - 1.4 * PAGE.margin;
  const used = (points: number): number => items.reduce((sum, item) => sum + heightOf(item, points) + GAP, 0);
  let fontSize = pictures ? 18 : 24;
  while (fontSize > 9 && used(fontSize) > (pictures ? room / 2 : room)) fontSize--;
  let y = 0.7 * PAGE.margin;
  for (const item of items) {
    const h = "image" in item ? Math.max(1, (room - used(fontSize)) / pictures) : heightOf(item, fontSize);
    const box = { x: PAGE.margin, y, w: WIDTH, h, fontSize, lang, color: INK, valign: "top" as const };
    if ("heading" in item)
      slide.addText(writable(item.heading), { ...box, fontSize: Math.round(fontSize * 1.45), bold: true });
    else if ("paragraphs" in item) slide.addText(textOf(item.paragraphs), box);
    else if ("rows" in item) {
      const rows = item.rows.map((row, index) =>
        row.map((text) => ({ text: writable(text), options: { bold: index === 0 } })),
      );
      slide.addTable(rows, {
        ...box,
        fontSize: Math.round(fontSize * 0.85),
        valign: "middle",
        border: { type: "solid", pt: 0.5, color: "DBE0E8" },
      });
    } else {
      const { width, height } = item.image;
      const scale = Math.min(WIDTH / width, h / height, MOST_INCHES_A_PIXEL);
      const place = {
        x: (PAGE.width - width * scale) / 2,
        y: y + (h - height * scale) / 2,
        w: width * scale,
        h: height * scale,
      };
      slide.addImage({ data: rasterise(item.image).toDataURL(), altText: writable(item.image.alt), ...place });
    }
    y += h + GAP;
  }
}

/** PptxGenJS writes a paragraph's properties again before each run. The schema forbids that, and it cancels the bullet. */
async function withoutRepeatedProperties(file: Blob): Promise<Blob> {
  const zip = await JSZip.loadAsync(file);
  for (const slide of zip.file(/^ppt\/slides\/[^/]+\.xml$/)) {
    zip.file(slide.name, (await slide.async("string")).replace(/<\/a:r><a:pPr.*?<\/a:pPr>/g, "</a:r>"));
  }
  return zip.generateAsync({
    type: "blob",
    mimeType: "application/vnd.openxmlformats-officedocument.presentationml.presentation",
  });
}

export async function pptx(job: Job): Promise<Blob> {
  const pages = await pagesOf(job, MOST_SLIDES);
  const file = Object.assign(new PptxGenJS(), {
    layout: "LAYOUT_WIDE",
    title: writable(job.title),
    author: "",
    company: "",
    subject: "",
  });
  for (const [index, [text, steps]] of pages.entries()) {
    const slide = file.addSlide();
    fill(slide, await itemsOf(job, text, steps), job.client.language === "ja" ? "ja-JP" : "en-GB");
    slide.addNotes(writable(notesOf(text)));
    await job.progress(index + 1, pages.length + 1);
  }
  return withoutRepeatedProperties((await file.write({ outputType: "blob" })) as Blob);
}
