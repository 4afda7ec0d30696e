// The page inside an <iframe>: the program of a share link, at its step.
import { element, Player } from "../studio/player";
import { withFields } from "../studio/studio";
import { mount } from "./chrome";

mount(async ({ studio, theme }) => {
  const [block, step] = await studio.ask("capture", [location.href]);
  const panels = innerWidth < 760 ? "narration" : "narration, source, counters, output";
  const player = new Player(studio.kit(theme), withFields(block, { panels }), { step });
  const link = element("a", { href: `./${location.hash}`, target: "_blank" }, studio.word("open-in-workbench"));
  return [element("main", { class: "embedded" }, element("h1", { class: "unseen" }, "cellstep"), player.element, link)];
});
addEventListener("hashchange", () => location.reload());
