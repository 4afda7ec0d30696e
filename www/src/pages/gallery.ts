// The gallery: every lesson and example, each with a picture from its run.
import { keepOffline } from "../offline/register";
import { type Block, element } from "../studio/player";
import { withFields } from "../studio/studio";
import { mount, type Page } from "./chrome";
import { hasLesson, lessonFragment, lessonText } from "./lessons";

/** Far enough into a run for there to be something to see, and soon enough to be instant. */
const SNAPSHOT = { from: "70%", to: "+0", "max-steps": 20_000 };

function tile(
  { studio, theme, signal }: Page,
  href: string,
  title: string,
  about: string,
  block: () => Promise<Block>,
): HTMLElement {
  const picture = element("img", { alt: "" });
  const draw = async (): Promise<void> => {
    const shown = await block();
    const billing = await studio.ask("billing", [shown], { signal });
    const svg = await studio.ask("svg", [shown, "steps" in billing ? billing.steps.last : 0], { signal });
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
  const deck = await page.studio.ask("deck", [await lessonText(name, page.studio)]);
  const blocks = deck.slides.flatMap(({ parts }) => parts.flatMap((part) => ("block" in part ? [part.block] : [])));
  const stages = blocks.filter(({ fields }) => !fields.some(({ key }) => key === "mode"));
  const middle = stages[Math.floor(stages.length / 2)] ?? { fields: [], source: "" };
  return tile(page, `slides.html#${lessonFragment(name, 1)}`, deck.title, deck.about, () => Promise.resolve(middle));
}

function shelf(title: string, about: string, tiles: HTMLElement[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), element("p", {}, about), element("ul", {}, ...tiles));
}

mount(async (page) => {
  const { studio } = page;
  document.title = `${studio.word("gallery")} · cellstep`;
  const engines = await studio.ask("gallery", []);
  const lessons = await Promise.all(
    engines.filter(([{ name }]) => hasLesson(name)).map(([{ name }]) => lessonTile(page, name)),
  );
  const shelves = engines.map(([engine, examples]) => {
    const tiles = examples.map(([{ label, about }, fragment]) =>
      tile(page, `./#${fragment}`, label, about, async () =>
        withFields((await studio.ask("capture", [fragment]))[0], SNAPSHOT),
      ),
    );
    return shelf(engine.label, engine.about, tiles);
  });
  const first = Object.assign(shelf(studio.word("lessons"), studio.word("gallery-about"), lessons), { id: "lessons" });
  return [page.header("gallery"), element("main", { class: "gallery" }, first, ...shelves)];
});
keepOffline();
