// The slides page: choosing, saving, sharing and presenting decks.
import { readFile } from "../browser/files";
import { copy, download, stem } from "../browser/hand-over";
import { chooseFile, onDroppedFile } from "../browser/picking";
import { reasonOf, toast } from "../browser/toast";
import { keepOffline } from "../offline/register";
import { OpenDeck } from "../slides/open-deck";
import { currentDraft, Draft, drafts } from "../slides/drafts";
import { DeckEditor } from "../slides/editor";
import { button, element } from "../player";
import { mount } from "./chrome";
import { lessonText } from "./lessons";

const openDeck = new OpenDeck();
let isVisited = false;
let open: ((file: File) => void) | undefined;

mount(async (page) => {
  const { client, signal } = page;
  const { word } = client;
  const complain = (error: unknown): void => toast(word, "alert", reasonOf(error));
  const action = (key: string, act: () => unknown): HTMLButtonElement =>
    button(word(key), () => void Promise.resolve(act()).catch(complain));
  const editor = new DeckEditor(page, openDeck);

  async function visit(): Promise<void> {
    await openDeck.visit(client).catch((error) => {
      complain(error);
      if (!openDeck.draft.text) fallBack();
    });
    await editor.load();
  }

  function fallBack(): void {
    const draft = currentDraft();
    if (draft) openDeck.take(draft);
    else openDeck.start(client);
  }

  const menu = element("select", { "aria-label": word("choose-deck") });
  menu.onchange = () => {
    openDeck.take(new Draft(menu.value));
    void editor.load();
  };
  editor.onRead = () => {
    const others = drafts().filter(({ id }) => id !== openDeck.draft.id);
    const option = (id: string, title = ""): HTMLElement => element("option", { value: id }, title || word("untitled"));
    menu.replaceChildren(
      option(openDeck.draft.id, editor.show?.deck.title),
      ...others.map(({ id, title }) => option(id, title)),
    );
  };

  open = (file) => {
    const draft = new Draft();
    void readFile(file, word, (text) => {
      openDeck.take(draft);
      editor.present(false);
      editor.edit(text);
    });
  };

  async function share(): Promise<void> {
    const address = openDeck.shareLink(client);
    const isCopied = copy(address);
    const link = element("input", { readonly: "", "aria-label": word("deck-link"), value: await address });
    link.onfocus = () => link.select();
    toast(word, "status", word((await isCopied) ? "deck-copied" : "deck-copy-it"), link);
  }

  async function exportDeck(): Promise<void> {
    const { text } = openDeck.draft;
    const [deck, { openExport }] = await Promise.all([client.ask("deck", text), import("../export/dialog")]);
    openExport(client, { title: deck.title, deck, text });
  }

  function discard(): Promise<void> | undefined {
    if (!confirm(word("confirm-delete-deck"))) return;
    openDeck.draft.delete();
    fallBack();
    return editor.load();
  }

  const tools = element(
    "div",
    { class: "actions tools" },
    menu,
    action("new-deck", () => (openDeck.start(client), editor.load())),
    action("open-deck", () => chooseFile((file) => open?.(file))),
    action("save-deck", () =>
      download(`${stem(editor.show?.deck.title ?? "")}.md`, new Blob([openDeck.draft.text], { type: "text/markdown" })),
    ),
    action("delete-deck", discard),
  );
  editor.element.prepend(tools);
  const present: HTMLButtonElement = Object.assign(
    action("present", () => (present.blur(), editor.present(editor.show !== undefined), editor.fillScreen())),
    { className: "primary" },
  );

  addEventListener("hashchange", () => void visit(), { signal });
  if (openDeck.lesson) openDeck.draft.text = await lessonText(openDeck.lesson, client);
  await (isVisited ? editor.load() : visit());
  isVisited = true;
  return [page.header("slides", action("export", exportDeck), action("share", share), present), editor.element];
});
onDroppedFile((file) => open?.(file));
keepOffline();
