// The user's decks.
import { decks } from "../browser/drafts";
import { load, store } from "../browser/storage";

const CURRENT = "current-deck";

export class Draft {
  text = "";
  title = "";
  saved = 0;

  constructor(readonly id = Date.now().toString(36) + Math.random().toString(36).slice(2, 6)) {
    this.refresh();
  }

  /** Takes up what another tab has saved. Returns whether there was anything. */
  refresh(): boolean {
    const stored = decks.read(this.id);
    if (typeof stored?.text !== "string" || stored.saved <= this.saved) return false;
    ({ text: this.text, title: this.title, saved: this.saved } = stored);
    return true;
  }

  /** Returns whether it was stored. */
  save(text: string, title: string): boolean {
    [this.text, this.title] = [text, title];
    const saved = Math.max(Date.now(), (decks.read(this.id)?.saved ?? 0) + 1);
    const isStored = decks.save(this.id, { text, title, saved }, this.saved);
    if (isStored) this.saved = saved;
    return isStored;
  }

  /** Makes this the deck that the slides open on, and that the workbench adds to. */
  makeCurrent(): void {
    store(CURRENT, this.id);
  }

  delete(): void {
    decks.delete(this.id);
  }
}

/** The newest first. */
export function drafts(): Draft[] {
  return decks
    .all()
    .map(([id]) => new Draft(id))
    .filter(({ saved }) => saved);
}

export function currentDraft(): Draft | undefined {
  const all = drafts();
  return all.find(({ id }) => id === load(CURRENT)) ?? all[0];
}

export function frontMatter(title: string): string {
  return `---\ncellstep: 1\ntitle: ${title}\n---\n`;
}
