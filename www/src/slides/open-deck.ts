// The deck that is open: where it came from, whether it is stored, and the address that brings it back.
import { lessonFragment, lessonText } from "../pages/lessons";
import type { Client } from "../worker/client";
import { currentDraft, Draft, frontMatter } from "./drafts";

function starter({ word }: Client): string {
  const block = "```cellstep\nengine: tree-copy\nfrom: start\nto: first write + 6\n\n((a . b) . (c . d))\n```";
  const title = `# ${word("starter-title")}\n\n${word("starter-text")}`;
  return `${frontMatter(word("starter-title"))}\n${title}\n\n---\n\n## ${word("starter-heading")}\n\n${block}\n\nNote: ${word("starter-note")}\n`;
}

export class OpenDeck {
  /** It is stored from its first edit on. */
  draft = new Draft();
  /** Until that edit, the lesson that it is, or else the fragment of the link that it came in. */
  lesson?: string;
  link?: string;
  /** From 0. */
  index = 0;
  isPresenting = false;

  /** Takes up the deck that the page's address names. */
  async visit(client: Client): Promise<void> {
    const fragment = location.hash.slice(1);
    const fields = new URLSearchParams(fragment);
    if (!fragment || fields.has("draft")) {
      const named = new Draft(fields.get("draft") ?? "");
      const draft = named.saved ? named : currentDraft();
      if (draft) this.take(draft);
      else this.start(client);
      [this.index, this.isPresenting] = [(Number(fields.get("slide")) || 1) - 1, fields.has("present")];
      return;
    }
    const { slide, source } = await client.ask("openLink", location.href);
    this.start(client, "lesson" in source ? await lessonText(source.lesson, client) : source.text);
    if ("lesson" in source) this.lesson = source.lesson;
    else this.link = fragment;
    [this.index, this.isPresenting] = [slide - 1, true];
  }

  take(draft: Draft): void {
    [this.draft, this.lesson, this.link, this.index] = [draft, undefined, undefined, 0];
    if (draft.saved) draft.makeCurrent();
  }

  start(client: Client, text = starter(client)): void {
    this.take(Object.assign(new Draft(), { text }));
  }

  /** Returns whether the text was stored. */
  edit(text: string, title: string): boolean {
    const isNew = !this.draft.saved;
    this.lesson = this.link = undefined;
    const isStored = this.draft.save(text, title);
    if (isNew && isStored) this.draft.makeCurrent();
    return isStored;
  }

  /** Sets the address, so that a reload comes back to this slide. */
  remember(): void {
    const slide = this.index + 1;
    const own = `draft=${this.draft.id}&slide=${slide}${this.isPresenting ? "&present" : ""}`;
    const fragment = this.lesson
      ? lessonFragment(this.lesson, slide)
      : (this.link?.replace(/\bslide=\d+/, `slide=${slide}`) ?? own);
    if (location.hash !== `#${fragment}`) history.replaceState(null, "", `#${fragment}`);
  }

  async shareLink(client: Client): Promise<string> {
    const slide = this.index + 1;
    const fragment = this.lesson
      ? lessonFragment(this.lesson, slide)
      : await client.ask("makeLink", [this.draft.text, slide]);
    return new URL(`#${fragment}`, location.href).href;
  }
}
