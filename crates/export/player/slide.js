// One slide: its prose and its players, whose steps follow each other.
/** @import { Block, Kit, SlideText } from "./types" */
import { element, isolate } from "#player/dom.js";
import { Player } from "#player/player.js";

const SMALLEST_FIT = 0.4;
/** The width of the slide that a thumbnail or a preview stands for. */
const LIFE_WIDTH = 1280;

/** @type {(slide: SlideText) => Block[]} */
export const blocksOf = ({ parts }) => parts.flatMap((part) => ("block" in part ? [part.block] : []));

export class Slide {
  /**
   * @param {Kit} kit
   * @param {SlideText} text
   * @param {boolean} isAtEnd Whether to start at its last step.
   */
  constructor(kit, text, isAtEnd = false) {
    /** @type {Player[]} */
    this.players = [];
    const parts = text.parts.map((part) => {
      if ("block" in part) {
        const player = new Player(kit, part.block, {
          step: isAtEnd ? Infinity : 0,
          isOnSlide: true,
          shrunk: () => this.shrunk(),
        });
        this.players.push(player);
        return player.element;
      }
      const prose = element("div", { class: "prose" });
      // The deck reader has already made text of whatever could run or load.
      prose.innerHTML = part.html;
      for (const link of prose.querySelectorAll("a")) Object.assign(link, { target: "_blank", rel: "noreferrer" });
      return prose;
    });
    this.body = element("div", { class: "slide" }, ...parts);
    this.element = element("div", { class: "sheet" });
    isolate(this.element, kit).append(this.body);
    this.watcher = new ResizeObserver(() => this.fit());
    this.watcher.observe(this.element);
    this.ready = Promise.all(this.players.map((player) => player.ready)).then(() => this.fit());
  }

  /** @returns {number} 1, or for a thumbnail or a preview how much smaller than life it is. */
  shrunk() {
    const { offsetWidth: width, offsetHeight: height } = this.element;
    return width > 0 && width < 0.8 * innerWidth && height < 0.75 * innerHeight ? Math.min(width / LIFE_WIDTH, 1) : 1;
  }

  /** @returns {void} Shrinks the type until nothing is cut off. */
  fit() {
    const { body } = this;
    for (let fit = 1; fit >= SMALLEST_FIT; fit -= 0.05) {
      body.style.setProperty("--fit", String(fit));
      if (body.scrollHeight <= body.clientHeight + 1 && body.scrollWidth <= body.clientWidth + 1) break;
    }
  }

  /** @returns {number} How many steps it has after its first. */
  get length() {
    return this.players.reduce((sum, { range }) => sum + (range ? range.last - range.first : 0), 0);
  }

  /**
   * @param {number} steps How many steps after its first to show.
   * @returns {Promise<void>}
   */
  async seek(steps) {
    for (const player of this.players) {
      if (!player.range) continue;
      await player.go(player.range.first + steps);
      steps -= player.step - player.range.first;
    }
  }

  /**
   * @param {1 | -1} by
   * @returns {boolean} Whether it had a step left that way.
   */
  advance(by) {
    const players = by > 0 ? this.players : [...this.players].reverse();
    const moved = players.find(({ range, step }) => range && step !== (by > 0 ? range.last : range.first));
    void moved?.go(moved.step + by);
    return moved !== undefined;
  }

  /** @returns {void} */
  close() {
    this.watcher.disconnect();
    for (const player of this.players) player.close();
  }
}
