// Decks in local storage. Each has a key of its own, so two tabs never rewrite a shared list.
import { forget, load, namesUnder, store } from "../browser/storage";

/** The 1 is the format. */
const PREFIX = "deck.1.";
const CURRENT = "current-deck";

interface Stored {
  text: string;
  title: string;
  /** When, in milliseconds since 1970. */
  saved: number;
}

function read(id: string): Stored | undefined {
  try {
    const stored = JSON.parse(load(PREFIX + id) ?? "") as Stored;
    return typeof stored.text === "string" ? stored : undefined;
  } catch {
    return undefined;
  }
}

export class Draft {
  text = "";
  title = "";
  saved = 0;

  constructor(readonly id = Date.now().toString(36) + Math.random().toString(36).slice(2, 6)) {
    this.refresh();
  }

  /** Takes up what another tab has saved. Returns whether there was anything. */
  refresh(): boolean {
    const stored = read(this.id);
    if (!stored || stored.saved <= this.saved) return false;
    ({ text: this.text, title: this.title, saved: this.saved } = stored);
    return true;
  }

  /** Returns whether it was stored. What another tab has saved meanwhile is first kept as a deck of its own. */
  save(text: string, title: string): boolean {
    [this.text, this.title] = [text, title];
    const theirs = read(this.id);
    if (theirs && theirs.saved > this.saved && !store(`${PREFIX}${theirs.saved}-kept`, JSON.stringify(theirs)))
      return false;
    this.saved = Math.max(Date.now(), (theirs?.saved ?? 0) + 1);
    return store(PREFIX + this.id, JSON.stringify({ text, title, saved: this.saved } satisfies Stored));
  }

  /** Makes this the deck that the slides open on, and that the workbench adds to. */
  makeCurrent(): void {
    store(CURRENT, this.id);
  }

  delete(): void {
    forget(PREFIX + this.id);
  }
}

/** The newest first. */
export function drafts(): Draft[] {
  return namesUnder(PREFIX)
    .map((id) => new Draft(id))
    .filter(({ saved }) => saved)
    .sort((a, b) => b.saved - a.saved);
}

export function currentDraft(): Draft | undefined {
  const all = drafts();
  return all.find(({ id }) => id === load(CURRENT)) ?? all[0];
}

export function frontMatter(title: string): string {
  return `---\ncellstep: 1\ntitle: ${title}\n---\n`;
}
