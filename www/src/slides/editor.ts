// A deck's text, its outline and its live show, kept in step with each other.
import { reasonOf, toast } from "../browser/toast";
import type { Page } from "../pages/chrome";
import { alertOf, button, type Deck, element, Show } from "../player";
import type { Client } from "../worker/client";
import type { OpenDeck } from "./open-deck";
import { detour } from "./detour";
import { Outline, reordered } from "./outline";

/** How many milliseconds the preview waits for the next key. */
const PAUSE = 120;

export class DeckEditor {
  readonly element: HTMLElement;
  /** Unless the text is no deck at all. */
  show?: Show;
  /** Called when the deck has been read again. */
  onRead: () => void = () => {};
  private readonly text: HTMLTextAreaElement;
  private readonly preview: HTMLElement;
  private readonly outline: Outline;
  private readonly leave: HTMLButtonElement;
  private deckClient: Client;
  private timer?: ReturnType<typeof setTimeout>;
  private isWarned = false;

  constructor(
    private readonly page: Page,
    private readonly openDeck: OpenDeck,
  ) {
    const { word } = (this.deckClient = page.client);
    this.text = element("textarea", { "aria-label": word("deck"), spellcheck: "false", autocapitalize: "off" });
    this.preview = element("section", { class: "preview", "aria-label": word("preview") });
    this.outline = new Outline(word, {
      choose: (index) => this.show?.turnTo(index),
      move: (from, to) => this.move(from, to),
    });
    this.leave = button(word("edit"), () => this.present(false));
    this.element = element("main", { class: "deck-editor" }, this.outline.element, this.text, this.preview);

    const edited = (event: Event): void => {
      if (!(event as InputEvent).isComposing) this.edit(this.text.value);
    };
    for (const type of ["input", "compositionend"]) this.text.addEventListener(type, edited);
    for (const type of ["click", "keyup"]) this.text.addEventListener(type, () => this.timer ?? this.followCursor());
    const { signal } = page;
    addEventListener("keydown", (event) => this.takeKey(event), { signal });
    addEventListener("storage", () => openDeck.draft.refresh() && void this.load(), { signal });
    signal.addEventListener("abort", () => this.show?.slide?.close());
  }

  /** Shows the deck that is open. */
  async load(): Promise<void> {
    this.text.value = this.openDeck.draft.text;
    await this.read();
    this.present(this.openDeck.isPresenting && this.show !== undefined);
  }

  edit(text: string): void {
    if (this.text.value !== text) this.text.value = text;
    const isStored = this.openDeck.edit(text, this.show?.deck.title ?? "");
    if (!isStored && !this.isWarned) toast(this.page.client.word, "alert", this.page.client.word("deck-not-saved"));
    this.isWarned = !isStored;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.read(), PAUSE);
  }

  present(isPresenting: boolean): void {
    this.openDeck.isPresenting = isPresenting;
    this.leave.hidden = !isPresenting;
    document.body.classList.toggle("presenting", isPresenting);
    if (!isPresenting && document.fullscreenElement) this.show?.toggleFullScreen();
    this.openDeck.remember();
    if (!isPresenting && this.text !== document.activeElement) this.scrollToSlide();
  }

  fillScreen(): void {
    if (!document.fullscreenElement) this.show?.toggleFullScreen();
  }

  private async read(): Promise<void> {
    const { openDeck, page } = this;
    const { text } = openDeck.draft;
    this.timer = undefined;
    try {
      const deck = await page.client.ask("deck", text);
      if (deck.language !== this.show?.deck.language) this.makeShow(await page.client.for(deck), deck);
      if (text !== openDeck.draft.text || page.signal.aborted) return;
      if (openDeck.draft.saved && openDeck.draft.title !== deck.title) openDeck.edit(text, deck.title);
      document.title = `${deck.title || page.client.word("untitled")} · cellstep`;
      this.show?.turnTo(this.text === document.activeElement ? this.slideAtCursor(deck) : openDeck.index, { deck });
      this.turned();
    } catch (error) {
      this.show?.slide?.close();
      this.show = undefined;
      this.preview.replaceChildren(alertOf(error));
    }
    this.onRead();
  }

  private makeShow(client: Client, deck: Deck): void {
    const { word } = this.page.client;
    const open = button(word("open-in-workbench"), () => this.detour());
    const language = this.openDeck.lesson ? [this.page.languageButton()] : [];
    this.show?.slide?.close();
    this.deckClient = client;
    this.show = new Show(client.kit(this.page.theme), deck, [open, ...language, this.leave]);
    this.show.onTurn = () => this.turned();
    this.preview.replaceChildren(this.show.element);
  }

  private detour(): void {
    if (this.show)
      detour(this.deckClient, this.show).catch((error) => toast(this.page.client.word, "alert", reasonOf(error)));
  }

  private turned(): void {
    if (!this.show) return;
    const { deck, index } = this.show;
    this.openDeck.index = index;
    this.openDeck.remember();
    this.outline.show(deck, index);
    if (this.slideAtCursor(deck) !== index) this.scrollToSlide();
  }

  private scrollToSlide(): void {
    const { text, show } = this;
    const before = text.value.split("\n", (show?.deck.slides[show.index]?.line ?? 1) - 1);
    const start = before.reduce((length, line) => length + line.length + 1, 0);
    text.setSelectionRange(start, start);
    // Lines wrap, so the only way to tell how far down a line is, is to lay out those before it.
    const ruler = Object.assign(text.cloneNode() as HTMLTextAreaElement, { value: before.slice(0, -1).join("\n") });
    ruler.style.cssText = `position: fixed; width: ${text.offsetWidth}px; height: 0; overflow-y: scroll; padding-block: 0`;
    text.after(ruler);
    text.scrollTop = show?.index ? ruler.scrollHeight : 0;
    ruler.remove();
  }

  private slideAtCursor({ slides }: Deck): number {
    const line = this.text.value.slice(0, this.text.selectionStart).split("\n").length;
    return Math.max(
      0,
      slides.findLastIndex((slide) => slide.line <= line),
    );
  }

  private followCursor(): void {
    this.show?.turnTo(this.slideAtCursor(this.show.deck));
  }

  private move(from: number, to: number): void {
    // The outline may be a moment behind the text.
    if (!this.show?.deck.slides[to] || this.timer !== undefined) return;
    this.openDeck.index = to;
    this.text.blur();
    this.edit(reordered(this.show.deck, from, to));
  }

  private takeKey(event: KeyboardEvent): void {
    this.show?.takeKey(event);
    const isPlain =
      !event.defaultPrevented &&
      !event.ctrlKey &&
      !event.metaKey &&
      !event.altKey &&
      !document.querySelector("dialog[open]");
    if (!this.openDeck.isPresenting || !isPlain) return;
    if (event.key === "w") this.detour();
    else if (event.key === "Escape") this.present(false);
  }
}
