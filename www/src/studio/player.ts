// The player, which lives with the crate that writes it into exported pages.
export { alertOf, button, element } from "../../../crates/export/player/dom.js";
export { Player } from "../../../crates/export/player/player.js";
export { Show } from "../../../crates/export/player/show.js";
export { Slide } from "../../../crates/export/player/slide.js";
export type * from "../../../crates/export/player/types";
