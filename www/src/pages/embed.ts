// The page inside an <iframe>: the program of a share link, at its step.
import { element, Player } from "../player";
import { withFields } from "../worker/client";
import { mount } from "./chrome";

mount(async ({ client, theme }) => {
  const [block, step] = await client.ask("capture", location.href);
  const panels = innerWidth < 760 ? "narration" : "narration, source, counters, output";
  const player = new Player(client.kit(theme), withFields(block, { panels }), { step });
  const link = element("a", { href: `./${location.hash}`, target: "_blank" }, client.word("open-in-workbench"));
  return [element("main", { class: "embedded" }, element("h1", { class: "unseen" }, "cellstep"), player.element, link)];
});
addEventListener("hashchange", () => location.reload());
