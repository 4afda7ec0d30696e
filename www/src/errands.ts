// What the workbench does with the studio's help. It is loaded when first asked for.
import { readFile } from "./browser/files";
import { reasonOf, toast } from "./browser/toast";
import type { Capture } from "./host";
import { currentDraft, Draft, frontMatter } from "./slides/drafts";
import { type Block, element } from "./studio/player";
import { openStudio } from "./studio/site";
import { type Studio, withFields } from "./studio/studio";

/** How many steps a new slide goes on for. */
const SLIDE_STEPS = 10;

async function withStudio(errand: (studio: Studio) => Promise<void>): Promise<void> {
  let word: (key: string) => string = () => "×";
  try {
    const studio = await openStudio();
    word = studio.word;
    await errand(studio);
  } catch (error) {
    toast(word, "alert", reasonOf(error));
  }
}

async function blockOf(studio: Studio, { fragment, pinned, opened, panels }: Capture): Promise<[Block, number]> {
  const [block, step] = await studio.ask("capture", [fragment]);
  const shown = panels ? "narration, source, counters" : "narration";
  return [withFields(block, { pin: pinned.join(" "), open: opened.join(" "), panels: shown }), step];
}

export function exportView(capture: Capture): Promise<void> {
  return withStudio(async (studio) => {
    const [[block, step], { openExport }] = await Promise.all([blockOf(studio, capture), import("./export/dialog")]);
    openExport(studio, { title: capture.title, block, step, total: capture.total });
  });
}

export function addToSlides(capture: Capture): Promise<void> {
  return withStudio(async (studio) => {
    const { word } = studio;
    const [block, step] = await blockOf(studio, capture);
    const fence = await studio.ask("markdown", [withFields(block, { from: step, to: `+${SLIDE_STEPS}` })]);
    const draft = currentDraft() ?? new Draft();
    const start = draft.text.trim() ? `${draft.text.trimEnd()}\n\n---\n` : frontMatter(word("starter-title"));
    const text = `${start}\n## ${capture.title}\n\n${fence}`;
    const { title, slides } = await studio.ask("deck", [text]);
    if (draft.save(text, title)) {
      draft.makeCurrent();
      const link = element(
        "a",
        { href: `slides.html#draft=${draft.id}&slide=${slides.length}`, target: "cellstep-slides" },
        word("open-slides"),
      );
      return toast(word, "status", word("added-slide"), link);
    }
    const fragment = await studio.ask("makeLink", [text, slides.length]);
    toast(
      word,
      "alert",
      word("deck-not-saved"),
      element("a", { href: `slides.html#${fragment}`, target: "_blank" }, word("open-slides")),
    );
  });
}

/** Gives `use` the text of a file, unless it is a deck, which goes to the slides. */
export function openFile(file: File, use: (text: string) => void): Promise<void> {
  return withStudio(async ({ word }) => {
    if (!/\.(md|markdown)$/i.test(file.name)) return readFile(file, word, use);
    await readFile(file, word, (text) => {
      const draft = new Draft();
      if (draft.save(text, "")) location.assign(`slides.html#draft=${draft.id}`);
      else toast(word, "alert", word("deck-not-saved"));
    });
  });
}
