// Explains a term on hover, tap or focus, and lists those on the stage.
import { button, element } from "#player/dom.js";
import type { Marker } from "./element";
import { Glossary, type Term } from "./glossary";
import { boxOf, mentionAt, stageMentions } from "./stage";

/** The file of each glossary in each language, as `tree-copy.en`. Written in by www/tools/bundle.js. */
declare const GLOSSARY_FILES: Record<string, string>;

/** How long the pointer rests on the stage before a term is explained, in milliseconds. */
const REST = 120;
/** How far from its text a finger may land, in pixels. */
const FINGER = 8;
const WORDS = {
  en: {
    title: "Terms on the stage",
    none: "No term is on the stage now.",
    all: "Every term of this technique",
    close: "Close",
  },
  ja: {
    title: "ステージ上の用語",
    none: "いまステージに用語はありません。",
    all: "この手法のすべての用語",
    close: "閉じる",
  },
};

let glossary = new Glossary("", []);
const meanings = new WeakMap<Element, Term>();
const tip = element("p", { id: "term-tip", class: "term-tip", role: "tooltip" });
/** What the tip is about. It goes when that does, as at the next step. */
let subject: Element | undefined;
let timer = 0;
const watcher = new MutationObserver(() => subject?.isConnected || hide());

function hide(): void {
  clearTimeout(timer);
  watcher.disconnect();
  subject?.removeAttribute("aria-describedby");
  subject = undefined;
  tip.remove();
}

function show(about: Element, box: DOMRect, name: string, term: Term): void {
  hide();
  (subject = about).setAttribute("aria-describedby", tip.id);
  tip.replaceChildren(element("b", {}, name), " ", term.meaning);
  // Within a landmark, and in front of a dialog that it is for.
  (about.closest("dialog") ?? document.querySelector("main") ?? document.body).append(tip);
  const { width, height } = tip.getBoundingClientRect();
  const top = box.top > height + 8 ? box.top - height - 4 : box.bottom + 4;
  const left = Math.max(4, Math.min(box.left, document.documentElement.clientWidth - width - 4));
  Object.assign(tip.style, { top: `${top}px`, left: `${left}px` });
  watcher.observe(document.body, { childList: true, subtree: true });
}

function showMarked(target: Element): boolean {
  const term = meanings.get(target);
  if (term) show(target, target.getClientRects()[0] ?? target.getBoundingClientRect(), target.textContent ?? "", term);
  return term !== undefined;
}

function point({ target, clientX, clientY, type, pointerType }: PointerEvent): void {
  if (!(target instanceof Element) || tip.contains(target) || (target === subject && meanings.has(target))) return;
  if (showMarked(target)) return;
  const picture = target.closest("svg.picture");
  if (!picture) return subject === document.activeElement && type === "pointermove" ? undefined : hide();
  clearTimeout(timer);
  const look = (): void => {
    const found = mentionAt(picture, clientX, clientY, pointerType === "touch" ? FINGER : 1, glossary);
    if (found) show(found.text, boxOf(found), found.text.textContent?.slice(found.from, found.to) ?? "", found.term);
    else hide();
  };
  // A tap is answered at once: the focus leaves the last term next, and that would cancel a timer.
  if (type === "pointerdown") look();
  else timer = window.setTimeout(look, REST);
}

/** The keyboard's way to the stage's terms, and a finger's to the small ones. */
function list(): void {
  const words = WORDS[document.documentElement.lang === "ja" ? "ja" : "en"];
  const names = new Map(
    stageMentions(glossary)
      .reverse()
      .map(({ text, from, to, term }) => [term, text.textContent?.slice(from, to) ?? ""]),
  );
  const rows = glossary.terms.flatMap((term) =>
    names.has(term) ? [element("dt", {}, names.get(term) ?? ""), element("dd", {}, term.meaning)] : [],
  );
  const dialog = element("dialog", { "aria-label": words.title }, element("h2", {}, words.title));
  dialog.append(
    button(words.close, () => dialog.close()),
    rows.length ? element("dl", { class: "terms", tabindex: "0" }, ...rows) : element("p", {}, words.none),
  );
  if (glossary.terms.length) dialog.append(element("a", { href: `manual/terms/${glossary.engine}.html` }, words.all));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
}

addEventListener("pointerdown", point);
addEventListener("pointermove", (event) => event.pointerType === "touch" || point(event));
addEventListener(
  "focusin",
  ({ target }) => (target instanceof Element && showMarked(target)) || (subject instanceof HTMLElement && hide()),
);
addEventListener("focusout", ({ target }) => target === subject && hide());
addEventListener("keydown", ({ key }) => (key === "Escape" || subject instanceof SVGElement) && hide());
addEventListener(
  "scroll",
  () => subject && (subject === document.activeElement ? showMarked(subject) : subject.matches(":hover") || hide()),
  true,
);
addEventListener("click", ({ target }) => target instanceof Element && target.matches("button.glossary") && list());

export async function fetchGlossary(engine: string, language: string): Promise<Glossary> {
  const file = GLOSSARY_FILES[`${engine}.${language}`];
  const terms: unknown = file ? await (await fetch(file)).json() : [];
  return new Glossary(engine, terms as Term[]);
}

/** Makes `chosen` the page's glossary, and gives what marks its terms. A text has each marked only once. */
export function explain(chosen: Glossary): Marker {
  glossary = chosen;
  hide();
  return (text, isCode) => {
    const [nodes, seen]: [(Node | string)[], Set<Term>] = [[], new Set()];
    let at = 0;
    for (const { from, to, term } of chosen.find(text, isCode ? "code" : "prose", "name")) {
      if (seen.has(term)) continue;
      const marked = element("span", { class: "term", tabindex: "0" }, text.slice(from, to));
      meanings.set(marked, term);
      nodes.push(text.slice(at, from), marked);
      seen.add(term);
      at = to;
    }
    return [...nodes, text.slice(at)];
  };
}
