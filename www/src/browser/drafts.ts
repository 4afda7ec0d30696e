// The user's programs and decks in local storage. Each has a key of its own, so two tabs never rewrite a shared list.
import type { Draft } from "../player";
import { forget, load, namesUnder, store } from "./storage";

export interface StoredDeck {
  text: string;
  title: string;
  /** When, in milliseconds since 1970. */
  saved: number;
}

const WARNED = "told-of-expiry";
let isProtected = false;

/** Asks the browser to keep what is stored. Safari may clear it all the same, so its users are told once. */
async function protect(): Promise<void> {
  isProtected = true;
  void navigator.storage?.persist?.().catch(() => {});
  if (!navigator.vendor.startsWith("Apple") || load(WARNED)) return;
  if (await (await import("./announce")).announce("drafts-may-expire")) store(WARNED, "true");
}

class Drafts<Stored extends { saved: number }> {
  constructor(private readonly prefix: string) {}

  /** Whoever takes it checks its other fields. */
  read(id: string): Stored | undefined {
    try {
      const stored = JSON.parse(load(this.prefix + id) ?? "") as Stored;
      return typeof stored.saved === "number" ? stored : undefined;
    } catch {
      return undefined;
    }
  }

  /** The newest first. */
  all(): [id: string, stored: Stored][] {
    const all = namesUnder(this.prefix).map((id) => [id, this.read(id)]);
    return all.filter((it): it is [string, Stored] => it[1] !== undefined).sort(([, a], [, b]) => b.saved - a.saved);
  }

  /** Returns whether it was stored. What another tab has saved since `known` is first kept as a draft of its own. */
  save(id: string, draft: Stored, known: number): boolean {
    const theirs = this.read(id);
    if (theirs && theirs.saved > known) {
      const kept = `${Math.floor(theirs.saved)}-kept`;
      if (!store(this.prefix + kept, JSON.stringify({ ...theirs, id: kept }))) return false;
    }
    const isStored = store(this.prefix + id, JSON.stringify(draft));
    if (isStored && !isProtected) protect().catch(() => {});
    return isStored;
  }

  delete(id: string): void {
    forget(this.prefix + id);
  }
}

// The 1 is the format.
export const programs = new Drafts<Draft>("draft.1.");
export const decks = new Drafts<StoredDeck>("deck.1.");
