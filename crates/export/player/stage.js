// The pictures of a still, side by side.
/** @import { Kit, Room, Still } from "./types" */
import { element, morph } from "#player/dom.js";
import { animateChanges } from "#player/motion.js";

/** A picture is enlarged to fill a frame larger than this, in CSS pixels. `magnification` in crates/web is alike. */
const USUAL = { width: 1200, height: 440 };
const MOST_ZOOM = 3;
/** A room is a multiple of this, so that a frame that changes by a pixel is not drawn again. */
const GRAIN = 8;

export class Stage {
  /** @param {Kit} kit */
  constructor(kit) {
    this.element = element("section", { class: "stages", "aria-label": kit.word("stage") });
    animateChanges(this.element);
  }

  /**
   * The room that each picture has, or nothing while there is no frame to measure.
   * @param {number} shrunk How much smaller than life the stage is shown, as in a thumbnail.
   * @returns {Room | undefined}
   */
  room(shrunk) {
    const frames = [...this.element.querySelectorAll("div.frame")];
    const width = Math.min(...frames.map((frame) => frame.clientWidth)) / shrunk;
    const height = Math.min(...frames.map((frame) => frame.clientHeight)) / shrunk;
    if (!frames.length || !width || !height) return undefined;
    const zoom = Math.min(
      Math.max(Math.min(this.element.clientWidth / shrunk / USUAL.width, height / USUAL.height), 1),
      MOST_ZOOM,
    );
    return [Math.floor(width / zoom / GRAIN) * GRAIN, Math.floor(height / zoom / GRAIN) * GRAIN];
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
      picture.setAttribute("aria-label", lane.strategy);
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

  /**
   * Lights what stands for the same thing as the node under the pointer.
   * @param {Element} target
   * @returns {void}
   */
  lightKin(target) {
    const node = target.closest("[data-id]");
    const kinOf = (/** @type {Element} */ it) => it.getAttribute("data-kin")?.split(" ") ?? [];
    const [id, own] = [node?.getAttribute("data-id") ?? "", node ? kinOf(node) : []];
    const isKin = (/** @type {Element} */ it) =>
      own.includes(it.getAttribute("data-id") ?? "") || kinOf(it).includes(id);
    const picture = node?.closest("svg");
    for (const other of this.element.querySelectorAll("[data-id]"))
      other.classList.toggle("kin", other.closest("svg") === picture && isKin(other));
  }
}
