// The terms in a picture. Its text is SVG that the page owns, so they are found where it stands and never marked.
import type { Found, Glossary } from "./glossary";

export interface Mention extends Found {
  text: SVGTextElement;
}

/** A cell's contents are the program's own words. An instruction stands bare, and a register in a pill. */
function mentions(text: SVGTextElement, glossary: Glossary): Mention[] {
  const content = text.textContent ?? "";
  const words = text.matches(".code") ? [] : glossary.find(content, "prose", "name");
  const isMachine = text.closest(".pill, .bare") !== null;
  const isApart = (it: Found): boolean => words.every(({ from, to }) => to <= it.from || from >= it.to);
  const code = glossary
    .find(content, "code", "name")
    .filter(
      (it) => isApart(it) && (isMachine || (!text.matches(".code") && /\d$/.test(content.slice(it.from, it.to)))),
    );
  return [...words, ...code].map((found) => ({ ...found, text }));
}

export function stageMentions(glossary: Glossary): Mention[] {
  return [...document.querySelectorAll<SVGTextElement>(".drawing text")].flatMap((text) => mentions(text, glossary));
}

export function boxOf({ text, from, to }: Mention): DOMRect {
  const range = new Range();
  range.setStart(text.firstChild ?? text, from);
  range.setEnd(text.firstChild ?? text, to);
  return range.getBoundingClientRect();
}

/** The nearest term in the line of text at this point, or within `slack` pixels of it. */
export function mentionAt(
  picture: Element,
  x: number,
  y: number,
  slack: number,
  glossary: Glossary,
): Mention | undefined {
  const distance = (box: DOMRect): number =>
    Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
  const lines = [...picture.querySelectorAll<SVGTextElement>(".drawing text")].filter(
    (text) => distance(text.getBoundingClientRect()) <= slack,
  );
  return lines.flatMap((text) => mentions(text, glossary)).sort((a, b) => distance(boxOf(a)) - distance(boxOf(b)))[0];
}
