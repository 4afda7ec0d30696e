// The gallery: every lesson and example, each with a picture from its run.
import { keepOffline } from "../offline/register";
import { blocksOf, type Block, element } from "../player";
import { withFields } from "../worker/client";
import { mount, type Page } from "./chrome";
import { hasLesson, lessonFragment, lessonText } from "./lessons";

/** Far enough into a run for there to be something to see, and soon enough to be instant. */
const SNAPSHOT = { from: "70%", to: "+0", "max-steps": 20_000 };

function tile(
  { client, theme, signal }: Page,
  href: string,
  title: string,
  about: string,
  block: () => Promise<Block>,
): HTMLElement {
  const picture = element("img", { alt: "" });
  const draw = async (): Promise<void> => {
    const shown = await block();
    const contents = await client.ask("contents", shown, { signal });
    const svg = await client.ask("svg", [shown, "steps" in contents ? contents.steps.last : 0, null], { signal });
    picture.src = `data:image/svg+xml,${encodeURIComponent(svg.replace("<svg ", `<svg data-theme="${theme}" `))}`;
  };
  const watcher = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      watcher.disconnect();
      // A tile with no picture still leads to its program.
      draw().catch(() => {});
    },
    { rootMargin: "600px" },
  );
  watcher.observe(picture);
  return element(
    "li",
    { class: "card tile" },
    picture,
    element("h3", {}, element("a", { href }, title)),
    element("p", {}, about),
  );
}

async function lessonTile(page: Page, name: string): Promise<HTMLElement> {
  const deck = await page.client.ask("deck", await lessonText(name, page.client));
  const blocks = deck.slides.flatMap(blocksOf);
  const stages = blocks.filter(({ fields }) => !fields.some(({ key }) => key === "mode"));
  const middle = stages[Math.floor(stages.length / 2)] ?? { fields: [], source: "" };
  return tile(page, `slides.html#${lessonFragment(name, 1)}`, deck.title, deck.about, () => Promise.resolve(middle));
}

function shelf(title: string, about: string, tiles: HTMLElement[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), element("p", {}, about), element("ul", {}, ...tiles));
}

mount(async (page) => {
  const { client } = page;
  document.title = `${client.word("gallery")} · cellstep`;
  const engines = await client.ask("gallery", null);
  const lessons = await Promise.all(
    engines.filter(([{ name }]) => hasLesson(name)).map(([{ name }]) => lessonTile(page, name)),
  );
  const shelves = engines.map(([engine, examples]) => {
    const tiles = examples.map(([{ label, about }, fragment]) =>
      tile(page, `./#${fragment}`, label, about, async () =>
        withFields((await client.ask("capture", fragment))[0], SNAPSHOT),
      ),
    );
    return shelf(engine.label, engine.about, tiles);
  });
  const first = Object.assign(shelf(client.word("lessons"), client.word("gallery-about"), lessons), { id: "lessons" });
  return [page.header("gallery"), element("main", { class: "gallery" }, first, ...shelves)];
});
keepOffline();
