// The player, which lives with the crate that writes it into exported pages.
export { alertOf, button, element } from "#player/dom.js";
export { Player } from "#player/player.js";
export { Show } from "#player/show.js";
export { blocksOf, Slide } from "#player/slide.js";
export type * from "../../crates/export/player/types";
