// A deck on screen: one slide at a time, a clicker's keys, the overview and the speaker's window.
/** @import { Deck, Kit } from "./types" */
import { alertOf, button, element, isolate, isSpokenFor } from "#player/dom.js";
import { Presenter } from "#player/presenter.js";
import { Slide } from "#player/slide.js";
import { BACK_ICON, FORWARD_ICON } from "#player/transport.js";

/** @type {Record<string, 1 | -1>} Clickers differ in which of these they send. */
const CLICKS = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  " ": 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Backspace: -1,
};
/** How many milliseconds a click waits for a slide whose program is still running, before it leaves the slide. */
const PATIENCE = 3000;

/** Keys, and the message that says what they do. A sheet leaves out any that its page has no words for. */
const KEYS = {
  "→  PageDown  Space": "keys-forward",
  "←  PageUp": "keys-back",
  "Shift+←  Shift+→": "keys-slides",
  "Home  End": "keys-first-last",
  o: "overview",
  s: "presenter",
  f: "full-screen",
  b: "keys-blank",
  "1–9  Enter": "keys-predict",
  w: "open-in-workbench",
  Esc: "edit",
};

export class Show {
  #keys = element("dialog", { class: "keys" });
  #clicks = Promise.resolve();
  #screen = element("div", { class: "screen" });
  #count = element("span", { class: "count" });
  #overview = element("div", { class: "overview", hidden: "" });
  /** @type {Slide[]} */
  #thumbnails = [];
  /** @type {Presenter | undefined} */
  #presenter;
  #narration = "";
  /** @type {Slide | undefined} */
  slide;
  index = 0;
  /** @type {() => void} Called when another slide comes up. */
  onTurn = () => {};

  /**
   * @param {Kit} kit
   * @param {Deck} deck
   * @param {HTMLElement[]} extras More controls for its bar.
   */
  constructor(kit, deck, extras = []) {
    this.kit = kit;
    this.deck = deck;
    this.element = element("div", { class: "show" });
    const bar = element(
      "div",
      { class: "bar" },
      button(kit.word("previous-slide"), () => this.turnTo(this.index - 1), BACK_ICON),
      this.#count,
      button(kit.word("next-slide"), () => this.turnTo(this.index + 1), FORWARD_ICON),
      button(kit.word("overview"), () => this.toggleOverview()),
      button(kit.word("presenter"), () => this.openPresenter()),
      button(kit.word("full-screen"), () => this.toggleFullScreen()),
      ...extras,
      Object.assign(
        button("?", () => this.#keys.showModal()),
        { ariaLabel: kit.word("shortcuts") },
      ),
    );
    const known = Object.entries(KEYS).filter(([, meaning]) => kit.word(meaning) !== meaning);
    const rows = known.flatMap(([keys, meaning]) => [element("dt", {}, keys), element("dd", {}, kit.word(meaning))]);
    this.#keys.ariaLabel = kit.word("shortcuts");
    this.#keys.append(
      element("b", {}, kit.word("shortcuts")),
      element("dl", {}, ...rows),
      button(kit.word("close"), () => this.#keys.close()),
    );
    this.#keys.onkeydown = (event) => event.stopPropagation();
    isolate(this.element, kit).append(element("div", { class: "room" }, this.#screen, this.#overview, bar, this.#keys));
  }

  /**
   * Shows a slide of this deck, or of an edited one. A slide that is up and unchanged keeps its step.
   * @param {number} index
   * @param {{ deck?: Deck, isAtEnd?: boolean }} options
   * @returns {void}
   */
  turnTo(index, { deck = this.deck, isAtEnd = false } = {}) {
    const [before, from] = [this.slide && JSON.stringify(this.deck.slides[this.index]), this.index];
    [this.deck, this.index] = [deck, Math.min(Math.max(index, 0), deck.slides.length - 1)];
    const text = deck.slides[this.index];
    if (text && JSON.stringify(text) !== before) {
      this.slide?.close();
      this.slide = new Slide(this.kit, text, isAtEnd);
      for (const player of this.slide.players)
        player.onShow = ({ lanes }) => this.#tell(lanes.map((lane) => lane.sentence).join(" "));
      this.#screen.replaceChildren(this.slide.element);
      this.#tell("");
    }
    this.#count.textContent = `${this.index + 1} / ${deck.slides.length}`;
    if (!this.#overview.hidden) this.toggleOverview();
    if (this.index !== from) this.onTurn();
  }

  /**
   * @param {string} narration
   * @returns {void}
   */
  #tell(narration) {
    this.#narration = narration;
    if (this.#presenter?.popup.closed === false) this.#presenter.show(this.deck, this.index, narration);
  }

  /**
   * Goes through the slide's steps, and then on.
   * @param {1 | -1} by
   * @returns {void}
   */
  advance(by) {
    this.#clicks = this.#clicks.then(async () => {
      await Promise.race([this.slide?.ready, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
      if (!this.slide?.advance(by)) this.turnTo(this.index + by, { isAtEnd: by < 0 });
    });
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {void}
   */
  takeKey(event) {
    if (isSpokenFor(event)) return;
    const [by, key] = [CLICKS[event.key], event.key.toLowerCase()];
    if (key === "o" || (key === "escape" && !this.#overview.hidden)) this.toggleOverview();
    else if (!this.#overview.hidden && by) this.#focusThumbnail(this.#focusedThumbnail() + by);
    else if (by && event.shiftKey) this.turnTo(this.index + by);
    else if (by) this.advance(by);
    else if (key === "home" || key === "end") this.turnTo(key === "home" ? 0 : Infinity);
    else if (key === "?") this.#keys.showModal();
    else if (key === "s") this.openPresenter();
    else if (key === "f") this.toggleFullScreen();
    else if (key === "b" || key === ".") this.#screen.classList.toggle("blank");
    else if (!this.slide?.players.some((player) => player.takeKey(event))) return;
    event.preventDefault();
  }

  /** @returns {void} */
  toggleOverview() {
    this.#overview.hidden = !this.#overview.hidden;
    this.#screen.hidden = !this.#overview.hidden;
    for (const thumbnail of this.#thumbnails) thumbnail.close();
    this.#thumbnails = this.#overview.hidden ? [] : this.deck.slides.map((text) => new Slide(this.kit, text));
    const tiles = this.#thumbnails.map((thumbnail, index) => {
      const choose = button(`${index + 1}. ${this.deck.slides[index]?.title}`, () => this.turnTo(index));
      choose.setAttribute("aria-current", String(index === this.index));
      thumbnail.element.inert = true;
      return element("div", { class: "tile" }, thumbnail.element, choose);
    });
    this.#overview.replaceChildren(...tiles);
    this.#focusThumbnail(this.index);
  }

  /** @returns {number} */
  #focusedThumbnail() {
    return [...this.#overview.children].findIndex((tile) => tile.matches(":focus-within"));
  }

  /**
   * @param {number} index
   * @returns {void}
   */
  #focusThumbnail(index) {
    this.#overview.children[index]?.querySelector("button")?.focus();
  }

  /** @returns {void} */
  openPresenter() {
    const popup = open("", "cellstep-presenter", "popup,width=760,height=600");
    if (!popup) return void this.#screen.append(alertOf(this.kit.word("popup-blocked")));
    this.#presenter = new Presenter(popup, this.kit, this);
    this.#tell(this.#narration);
    popup.focus();
  }

  /** @returns {void} Where the browser refuses, the show still fills the window. */
  toggleFullScreen() {
    (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.())?.catch(
      () => {},
    );
  }
}
