// A deck's text, its outline and its live show, kept in step with each other.
import { reasonOf, toast } from "../browser/toast";
import type { Page } from "../pages/chrome";
import { alertOf, button, type Deck, element, Show } from "../studio/player";
import type { Studio } from "../studio/studio";
import type { Desk } from "./desk";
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
  private deckStudio: Studio;
  private timer?: ReturnType<typeof setTimeout>;
  private isWarned = false;

  constructor(
    private readonly page: Page,
    private readonly desk: Desk,
  ) {
    const { word } = (this.deckStudio = page.studio);
    this.text = element("textarea", { "aria-label": word("deck"), spellcheck: "false", autocapitalize: "off" });
    this.preview = element("section", { class: "preview", "aria-label": word("preview") });
    this.outline = new Outline(word, {
      choose: (index) => this.show?.turnTo(index),
      move: (from, to) => this.move(from, to),
    });
    this.leave = button(word("edit"), () => this.present(false));
    this.element = element("main", { class: "desk" }, this.outline.element, this.text, this.preview);

    const edited = (event: Event): void => {
      if (!(event as InputEvent).isComposing) this.edit(this.text.value);
    };
    for (const type of ["input", "compositionend"]) this.text.addEventListener(type, edited);
    for (const type of ["click", "keyup"]) this.text.addEventListener(type, () => this.timer ?? this.followCursor());
    const { signal } = page;
    addEventListener("keydown", (event) => this.takeKey(event), { signal });
    addEventListener("storage", () => desk.draft.refresh() && void this.load(), { signal });
    signal.addEventListener("abort", () => this.show?.slide?.close());
  }

  /** Shows the deck that is on the desk. */
  async load(): Promise<void> {
    this.text.value = this.desk.draft.text;
    await this.read();
    this.present(this.desk.isPresenting && this.show !== undefined);
  }

  edit(text: string): void {
    if (this.text.value !== text) this.text.value = text;
    const isStored = this.desk.edit(text, this.show?.deck.title ?? "");
    if (!isStored && !this.isWarned) toast(this.page.studio.word, "alert", this.page.studio.word("deck-not-saved"));
    this.isWarned = !isStored;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.read(), PAUSE);
  }

  present(isPresenting: boolean): void {
    this.desk.isPresenting = isPresenting;
    this.leave.hidden = !isPresenting;
    document.body.classList.toggle("presenting", isPresenting);
    if (!isPresenting && document.fullscreenElement) this.show?.toggleFullScreen();
    this.desk.remember();
    if (!isPresenting && this.text !== document.activeElement) this.scrollToSlide();
  }

  fillScreen(): void {
    if (!document.fullscreenElement) this.show?.toggleFullScreen();
  }

  private async read(): Promise<void> {
    const { desk, page } = this;
    const { text } = desk.draft;
    this.timer = undefined;
    try {
      const deck = await page.studio.ask("deck", [text]);
      if (deck.language !== this.show?.deck.language) this.makeShow(await page.studio.for(deck), deck);
      if (text !== desk.draft.text || page.signal.aborted) return;
      if (desk.draft.saved && desk.draft.title !== deck.title) desk.edit(text, deck.title);
      document.title = `${deck.title || page.studio.word("untitled")} · cellstep`;
      this.show?.turnTo(this.text === document.activeElement ? this.slideAtCursor(deck) : desk.index, { deck });
      this.turned();
    } catch (error) {
      this.show?.slide?.close();
      this.show = undefined;
      this.preview.replaceChildren(alertOf(error));
    }
    this.onRead();
  }

  private makeShow(studio: Studio, deck: Deck): void {
    const { word } = this.page.studio;
    const open = button(word("open-in-workbench"), () => this.detour());
    const language = this.desk.lesson ? [this.page.languageButton()] : [];
    this.show?.slide?.close();
    this.deckStudio = studio;
    this.show = new Show(studio.kit(this.page.theme), deck, [open, ...language, this.leave]);
    this.show.onTurn = () => this.turned();
    this.preview.replaceChildren(this.show.element);
  }

  private detour(): void {
    if (this.show)
      detour(this.deckStudio, this.show).catch((error) => toast(this.page.studio.word, "alert", reasonOf(error)));
  }

  private turned(): void {
    if (!this.show) return;
    const { deck, index } = this.show;
    this.desk.index = index;
    this.desk.remember();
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
    this.desk.index = to;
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
    if (!this.desk.isPresenting || !isPlain) return;
    if (event.key === "w") this.detour();
    else if (event.key === "Escape") this.present(false);
  }
}
