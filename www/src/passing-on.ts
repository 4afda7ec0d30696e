// Passes what the workbench shows to an export or a deck, and opens files. It is loaded when first asked for.
import { readFile } from "./browser/files";
import { reasonOf, toast } from "./browser/toast";
import { currentDraft, Draft, frontMatter } from "./slides/drafts";
import { type Block, type Capture, element } from "./player";
import { link } from "./worker/site";
import { Client, withFields } from "./worker/client";

/** How many steps a new slide goes on for. */
const SLIDE_STEPS = 10;

async function withClient(act: (client: Client) => Promise<void>): Promise<void> {
  let word: (key: string) => string = () => "×";
  try {
    const client = await Client.open(link);
    word = client.word;
    await act(client);
  } catch (error) {
    toast(word, "alert", reasonOf(error));
  }
}

async function blockOf(client: Client, { fragment, pinned, opened, panels }: Capture): Promise<[Block, number]> {
  const [block, step] = await client.ask("capture", fragment);
  const shown = panels ? "narration, source, counters" : "narration";
  return [withFields(block, { pin: pinned.join(" "), open: opened.join(" "), panels: shown }), step];
}

export function exportView(capture: Capture): Promise<void> {
  return withClient(async (client) => {
    const [[block, step], { openExport }] = await Promise.all([blockOf(client, capture), import("./export/dialog")]);
    openExport(client, { title: capture.title, block, step, total: capture.total });
  });
}

export function addToSlides(capture: Capture): Promise<void> {
  return withClient(async (client) => {
    const { word } = client;
    const [block, step] = await blockOf(client, capture);
    const fence = await client.ask("markdown", withFields(block, { from: step, to: `+${SLIDE_STEPS}` }));
    const draft = currentDraft() ?? new Draft();
    const start = draft.text.trim() ? `${draft.text.trimEnd()}\n\n---\n` : frontMatter(word("starter-title"));
    const text = `${start}\n## ${capture.title}\n\n${fence}`;
    const { title, slides } = await client.ask("deck", text);
    const opener = (fragment: string, target: string): HTMLElement =>
      element("a", { href: `slides.html#${fragment}`, target }, word("open-slides"));
    if (draft.save(text, title)) {
      draft.makeCurrent();
      return toast(
        word,
        "status",
        word("added-slide"),
        opener(`draft=${draft.id}&slide=${slides.length}`, "cellstep-slides"),
      );
    }
    toast(word, "alert", word("deck-not-saved"), opener(await client.ask("makeLink", [text, slides.length]), "_blank"));
  });
}

/** Gives `use` the text of a file, unless it is a deck, which goes to the slides. */
export function openFile(file: File, use: (text: string) => void): Promise<void> {
  return withClient(async ({ word }) => {
    if (!/\.(md|markdown)$/i.test(file.name)) return readFile(file, word, use);
    await readFile(file, word, (text) => {
      const draft = new Draft();
      if (draft.save(text, "")) location.assign(`slides.html#draft=${draft.id}`);
      else toast(word, "alert", word("deck-not-saved"));
    });
  });
}
