// The buttons and the slider that move through a range. They have the workbench's names.
/** @import { Kit, Range } from "./types" */
import { button, element } from "#player/dom.js";

export const BACK_ICON = "M12.5 2v12L3 8z";
export const FORWARD_ICON = "M3.5 2v12L13 8z";

export class Transport {
  /**
   * @param {Kit} kit
   * @param {Range} range
   * @param {{ go(step: number): void, by(steps: number): void, togglePlay(): void }} player
   */
  constructor(kit, range, player) {
    const [min, max] = [String(range.first), String(range.last)];
    this.kit = kit;
    this.last = range.last;
    this.play = button(kit.word("play"), player.togglePlay);
    this.play.className = "primary";
    this.slider = element("input", { type: "range", "aria-label": kit.word("step"), min, max });
    this.slider.oninput = () => player.go(this.slider.valueAsNumber);
    this.count = element("span", { class: "count" });
    this.element = element(
      "div",
      { class: "transport" },
      button(kit.word("go-to-start"), () => player.go(range.first), "M2 2h2v12H2zM14 2v12L5 8z"),
      button(kit.word("step-back"), () => player.by(-1), BACK_ICON),
      this.play,
      button(kit.word("step-forward"), () => player.by(1), FORWARD_ICON),
      button(kit.word("go-to-end"), () => player.go(range.last), "M12 2h2v12h-2zM2 2v12l9-6z"),
      this.slider,
      this.count,
    );
    this.element.hidden = range.first === range.last;
  }

  /**
   * @param {number} step
   * @param {boolean} isPlaying
   * @returns {void}
   */
  show(step, isPlaying) {
    this.slider.value = String(step);
    this.play.textContent = this.kit.word(isPlaying ? "pause" : "play");
    this.count.textContent = `${step.toLocaleString("en")} / ${this.last.toLocaleString("en")}`;
  }
}
