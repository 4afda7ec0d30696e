// Starts an exported page, from the recording that it holds.
/** @import { Block, Kit, PageData, Reel, Still } from "./types" */
import { element } from "#player/dom.js";
import { Player } from "#player/player.js";
import { Show } from "#player/show.js";
import { blocksOf } from "#player/slide.js";

/** @type {PageData} */
const { labels, styles, deck, film } = JSON.parse(document.getElementById("cellstep-data")?.textContent ?? "");
const words = new Map(labels);
const blocks = deck?.slides.flatMap(blocksOf) ?? [];

/**
 * @param {Block} block
 * @returns {Reel}
 */
function recorded(block) {
  const { contents, problem, stills } = film.reels[deck ? blocks.indexOf(block) : 0] ?? { stills: [] };
  const first = contents && "steps" in contents ? contents.steps.first : 0;
  return {
    contents: () => (contents ? Promise.resolve(contents) : Promise.reject(new Error(problem))),
    async still(step) {
      return /** @type {Still} */ (
        JSON.parse((stills[step - first] ?? []).map((piece) => film.pieces[piece]).join(""))
      );
    },
  };
}

/** @type {Kit} */
const kit = {
  word: (key) => words.get(key) ?? key,
  styles,
  theme: matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
  language: document.documentElement.lang,
  reel: recorded,
};

const view = deck ? new Show(kit, deck) : new Player(kit, { fields: [], source: "" });
document.body.style.margin = "0";
document.body.append(element("main", {}, view.element));
view.element.style.cssText = "position: fixed; inset: 0; font-size: clamp(14px, min(1.3vw, 2.4vh), 28px)";
addEventListener("keydown", (event) => view.takeKey(event) && event.preventDefault());
if (view instanceof Show) {
  view.onTurn = () => location.replace(`#${view.index + 1}`);
  view.turnTo((Number(location.hash.slice(1)) || 1) - 1);
}
