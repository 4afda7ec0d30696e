// <cell-step>: a live stage in any page. Its attributes are a block's settings, and its text is the program.
import { alertOf, type Block, element, Player } from "../player";
import { Client } from "../worker/client";
import { WorkerLink } from "../worker/link";

const SETTINGS =
  "engine example link strategy set goal input console grain from to panels mode counters vary pin open order view tree max-steps".split(
    " ",
  );
const STYLE = `:host { display: block; height: 26em; font-size: 16px; } :host([mode=table]), :host([mode=study]) { height: auto; }
  :host([hidden]) { display: none; } .block { height: 100%; }`;

/** A program as it stands in a page, less the blank lines round it and the indentation that its lines share. */
function dedent(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split("\n");
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin)).join("\n");
}

function blockOf(host: HTMLElement): Block {
  const fields = SETTINGS.flatMap((key) => {
    const value = host.getAttribute(key);
    const values =
      value === null
        ? []
        : key === "set"
          ? value.trim().split(/\s+/)
          : key === "input" || key === "console"
            ? value.split("\n")
            : [value];
    return values.map((value) => ({ key, value }));
  });
  return { fields, source: dedent(host.textContent ?? "") };
}

/** Defines the element, once. All on a page share the one worker that `spawn` makes. */
export function defineCellStep(spawn: () => Worker): void {
  if (customElements.get("cell-step")) return;
  const link = new WorkerLink(spawn);

  class CellStep extends HTMLElement {
    readonly #root = this.attachShadow({ mode: "open" });
    readonly #watcher = new MutationObserver(() => void this.#open());
    #player?: Player;
    #openings = 0;

    connectedCallback(): void {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLE);
      this.#root.adoptedStyleSheets = [sheet];
      // The parser adds the text after the element, and a page may change either later.
      this.#watcher.observe(this, {
        childList: true,
        characterData: true,
        subtree: true,
        attributeFilter: [...SETTINGS, "theme", "lang"],
      });
      void this.#open();
    }

    disconnectedCallback(): void {
      this.#watcher.disconnect();
      this.#player?.close();
      this.#openings++;
    }

    /** The step that it shows. */
    get step(): number {
      return this.#player?.step ?? 0;
    }

    set step(step: number) {
      void this.#player?.ready.then(() => this.#player?.go(step));
    }

    async #open(): Promise<void> {
      const opening = ++this.#openings;
      try {
        const client = await Client.open(link, this.closest("[lang]")?.getAttribute("lang") ?? navigator.language);
        if (opening !== this.#openings) return;
        this.#player?.close();
        this.#player = new Player(client.kit(this.getAttribute("theme") ?? "light"), blockOf(this));
        this.#player.onShow = ({ step }) => this.dispatchEvent(new CustomEvent("step", { detail: step }));
        this.#root.replaceChildren(this.#player.element);
      } catch (error) {
        this.#root.replaceChildren(alertOf(error), element("pre", {}, blockOf(this).source));
      }
    }
  }

  customElements.define("cell-step", CellStep);
}
