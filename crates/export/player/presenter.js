// The speaker's window: the notes, what comes next, the time, and keys that drive the show.
/** @import { Deck, Kit } from "./types" */
import { button, element, isolate } from "#player/dom.js";

export class Presenter {
  /**
   * @param {Window} popup
   * @param {Kit} kit
   * @param {{ advance(by: 1 | -1): void, takeKey(event: KeyboardEvent): void }} show
   */
  constructor(popup, kit, show) {
    this.popup = popup;
    this.kit = kit;
    this.main = element("main");
    const host = popup.document.createElement("div");
    popup.document.title = kit.word("presenter");
    popup.document.body.style.margin = "0";
    popup.document.body.replaceChildren(host);
    popup.onkeydown = (event) => show.takeKey(event);
    const clock = element("span", { class: "clock", role: "timer" }, "0:00");
    const started = Date.now();
    popup.setInterval(() => {
      const seconds = Math.round((Date.now() - started) / 1000);
      clock.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    }, 1000);
    const back = button(kit.word("step-back"), () => show.advance(-1));
    const forward = button(kit.word("step-forward"), () => show.advance(1));
    isolate(host, kit).append(
      element("div", { class: "presenter" }, this.main, element("footer", {}, back, forward, clock)),
    );
    addEventListener("pagehide", () => popup.close());
  }

  /**
   * @param {Deck} deck
   * @param {number} index
   * @param {string} narration
   * @returns {void}
   */
  show({ slides }, index, narration) {
    const { word } = this.kit;
    const notes = element("div", { class: "prose notes" }, word("no-notes"));
    if (slides[index]?.notes) notes.innerHTML = slides[index].notes;
    this.main.replaceChildren(
      element("h1", {}, `${index + 1} / ${slides.length}  ${slides[index]?.title}`),
      notes,
      element("p", { class: "said" }, narration),
      element("p", { class: "next" }, `${word("up-next")}: ${slides[index + 1]?.title ?? word("the-end")}`),
    );
  }
}
