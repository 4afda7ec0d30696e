// The slides page: choosing, saving, sharing and presenting decks.
import { readFile } from "../browser/files";
import { copy, download, stem } from "../browser/hand-over";
import { chooseFile, onDroppedFile } from "../browser/picking";
import { reasonOf, toast } from "../browser/toast";
import { keepOffline } from "../offline/register";
import { Desk } from "../slides/desk";
import { currentDraft, Draft, drafts } from "../slides/drafts";
import { DeckEditor } from "../slides/editor";
import { button, element } from "../studio/player";
import { mount } from "./chrome";
import { lessonText } from "./lessons";

const desk = new Desk();
let isVisited = false;
let open: ((file: File) => void) | undefined;

mount(async (page) => {
  const { studio, signal } = page;
  const { word } = studio;
  const complain = (error: unknown): void => toast(word, "alert", reasonOf(error));
  const action = (key: string, act: () => unknown): HTMLButtonElement =>
    button(word(key), () => void Promise.resolve(act()).catch(complain));
  const editor = new DeckEditor(page, desk);

  async function visit(): Promise<void> {
    await desk.visit(studio).catch((error) => {
      complain(error);
      if (!desk.draft.text) fallBack();
    });
    await editor.load();
  }

  function fallBack(): void {
    const draft = currentDraft();
    if (draft) desk.take(draft);
    else desk.start(studio);
  }

  const menu = element("select", { "aria-label": word("choose-deck") });
  menu.onchange = () => {
    desk.take(new Draft(menu.value));
    void editor.load();
  };
  editor.onRead = () => {
    const others = drafts().filter(({ id }) => id !== desk.draft.id);
    const option = (id: string, title = ""): HTMLElement => element("option", { value: id }, title || word("untitled"));
    menu.replaceChildren(
      option(desk.draft.id, editor.show?.deck.title),
      ...others.map(({ id, title }) => option(id, title)),
    );
  };

  open = (file) => {
    const draft = new Draft();
    void readFile(file, word, (text) => {
      desk.take(draft);
      editor.present(false);
      editor.edit(text);
    });
  };

  async function share(): Promise<void> {
    const link = element("input", {
      readonly: "",
      "aria-label": word("deck-link"),
      value: await desk.shareLink(studio),
    });
    link.onfocus = () => link.select();
    toast(word, "status", word((await copy(link.value)) ? "deck-copied" : "deck-copy-it"), link);
  }

  async function exportDeck(): Promise<void> {
    const { text } = desk.draft;
    const [deck, { openExport }] = await Promise.all([studio.ask("deck", [text]), import("../export/dialog")]);
    openExport(studio, { title: deck.title, deck, text });
  }

  function discard(): Promise<void> | undefined {
    if (!confirm(word("confirm-delete-deck"))) return;
    desk.draft.delete();
    fallBack();
    return editor.load();
  }

  const tools = element(
    "div",
    { class: "actions tools" },
    menu,
    action("new-deck", () => (desk.start(studio), editor.load())),
    action("open-deck", () => chooseFile((file) => open?.(file))),
    action("save-deck", () =>
      download(`${stem(editor.show?.deck.title ?? "")}.md`, new Blob([desk.draft.text], { type: "text/markdown" })),
    ),
    action("delete-deck", discard),
  );
  editor.element.prepend(tools);
  const present: HTMLButtonElement = Object.assign(
    action("present", () => (present.blur(), editor.present(editor.show !== undefined), editor.fillScreen())),
    { className: "primary" },
  );

  addEventListener("hashchange", () => void visit(), { signal });
  if (desk.lesson) desk.draft.text = await lessonText(desk.lesson, studio);
  await (isVisited ? editor.load() : visit());
  isVisited = true;
  return [page.header("slides", action("export", exportDeck), action("share", share), present), editor.element];
});
onDroppedFile((file) => open?.(file));
keepOffline();
