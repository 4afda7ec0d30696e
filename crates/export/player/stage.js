// The pictures of a still, side by side.
/** @import { Kit, Still } from "./types" */
import { element, morph } from "./dom.js";

/** A picture is framed as at the ends of its range, so that it keeps its scale, unless that is this much larger. */
const MOST_SLACK = 1.5;
/** The size of a picture's type in its own units, and the most that it is enlarged beyond the player's type. */
const PICTURE_TYPE = 15;
const MOST_ZOOM = 1.5;

/**
 * @param {string} svg
 * @returns {[width: number, height: number]}
 */
function sizeOf(svg) {
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? [];
  return [Number(width), Number(height)];
}

export class Stage {
  /** @param {Kit} kit */
  constructor(kit) {
    this.element = element("section", { class: "stages", "aria-label": kit.word("stage") });
    /** @type {Still[]} The first and the last of the range. */
    this.ends = [];
  }

  /**
   * @param {Still} still
   * @returns {void}
   */
  show({ lanes }) {
    lanes.forEach((lane, index) => {
      const template = element("template");
      template.innerHTML = lane.svg;
      const picture = /** @type {SVGElement} */ (template.content.firstElementChild);
      const [width = 0, height = 0] = sizeOf(lane.svg).map((own, axis) => {
        const ends = this.ends.map((end) => sizeOf(end.lanes[index]?.svg ?? lane.svg)[axis] ?? own);
        return Math.max(own, ...ends.filter((end) => end <= own * MOST_SLACK));
      });
      picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
      picture.setAttribute("aria-label", lane.strategy);
      picture.style.maxWidth = `${(width * MOST_ZOOM) / PICTURE_TYPE}em`;
      const shown = this.element.children[index]?.querySelector(".picture");
      if (shown) return morph(shown, picture);
      const name = lanes.length > 1 ? [element("b", { class: `who lane${index}` }, lane.strategy)] : [];
      this.element.append(element("div", { class: "lane" }, ...name, element("div", { class: "frame" }, picture)));
    });
  }

  /**
   * Gives a class to the nodes with these ids, and to no others.
   * @param {string} name
   * @param {string[]} ids
   * @returns {void}
   */
  mark(name, ids) {
    for (const node of this.element.querySelectorAll("[data-id]")) {
      node.classList.toggle(name, ids.includes(node.getAttribute("data-id") ?? ""));
    }
  }
}
