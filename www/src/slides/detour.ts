// The workbench over a show, for answering a question. The show waits underneath, at its step.
import { blocksOf, button, element, type Show } from "../player";
import type { Client } from "../worker/client";

/** Opens the program of the slide that is up, or else of the nearest earlier slide that has one. */
export async function detour(client: Client, { deck, index, slide }: Show): Promise<void> {
  const players = slide?.players.filter(({ range }) => range) ?? [];
  const live = players.findLast(({ step, range }) => step !== range?.first) ?? players[0];
  const blocks = deck.slides.slice(0, index + 1).flatMap(blocksOf);
  const block = live?.block ?? blocks.at(-1);
  const fragment = block ? await client.ask("link", [block, live?.step ?? 0]) : "";
  const frame = element("iframe", { src: `./#${fragment}`, title: client.word("workbench") });
  const back = Object.assign(
    button(client.word("back-to-slides"), () => dialog.close()),
    { className: "primary" },
  );
  const dialog = element("dialog", { class: "detour", "aria-label": client.word("workbench") }, back, frame);
  dialog.onclose = () => dialog.remove();
  frame.onload = () => frame.contentWindow?.focus();
  document.body.append(dialog);
  dialog.showModal();
}
