// Finds an engine's terms in a text. docs/terms/README.md says how they are spelt, and www/tools/terms.js reads them.

export type Kind = "prose" | "code" | "name";

export interface Term {
  spellings: [text: string, kind: Kind][];
  meaning: string;
}

export interface Found {
  from: number;
  to: number;
  term: Term;
}

function source(text: string, kind: Kind): string {
  const plain = text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const body =
    kind === "prose"
      ? plain.replace(/[a-z]/gi, (it) => `[${it.toLowerCase()}${it.toUpperCase()}]`)
      : plain.replace(/(?<=^\D)1$/, "\\d+").replace("·", "[abcimprs]");
  const before = /^\w/.test(text) ? "(?<![\\w-])" : "";
  // A word before a bracket is the program's own, unless the listing has it so.
  const after = !/[\w·]$/.test(text) ? "" : kind === "prose" ? "(?:e?s)?(?![\\w-])" : "(?![\\w/]|\\([^)])";
  return before + body + after;
}

export class Glossary {
  readonly #searches = new Map<string, { pattern: RegExp; terms: Term[] }>();

  constructor(
    readonly engine: string,
    readonly terms: Term[],
  ) {}

  /** Each term of these kinds in `text`, in order. The longest spelling wins. */
  find(text: string, ...kinds: Kind[]): Found[] {
    const { pattern, terms } = this.#searches.get(kinds.join()) ?? this.#compile(kinds);
    return [...text.matchAll(pattern)].flatMap((match) => {
      const term = terms[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
      return term ? [{ from: match.index, to: match.index + match[0].length, term }] : [];
    });
  }

  #compile(kinds: Kind[]): { pattern: RegExp; terms: Term[] } {
    const all = this.terms.flatMap((term) => term.spellings.map(([text, kind]) => ({ text, kind, term })));
    const spellings = all.filter(({ kind }) => kinds.includes(kind)).sort((a, b) => b.text.length - a.text.length);
    const pattern = new RegExp(spellings.map(({ text, kind }) => `(${source(text, kind)})`).join("|") || "(?!)", "g");
    const search = { pattern, terms: spellings.map(({ term }) => term) };
    this.#searches.set(kinds.join(), search);
    return search;
  }
}
