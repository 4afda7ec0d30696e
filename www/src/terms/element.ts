// <explained-text text="…" code>: shows its text, with each term marked once the glossary has come.
import { firstPicture } from "../browser/first-picture";

/** Gives the nodes that show a text. */
export type Marker = (text: string, isCode: boolean) => (Node | string)[];

let mark: Marker = (text) => [text];
let wanted = "";

class ExplainedText extends HTMLElement {
  static observedAttributes = ["text", "code"];

  attributeChangedCallback(): void {
    this.replaceChildren(...mark(this.getAttribute("text") ?? "", this.hasAttribute("code")));
  }
}

export function defineExplainedText(): void {
  customElements.define("explained-text", ExplainedText);
}

/** Makes the page explain an engine's terms. If they cannot be fetched, its text stays plain. */
export function explainTerms(engine: string, language: string): void {
  const name = `${engine}.${language}`;
  if (!engine || name === wanted) return;
  [wanted, mark] = [name, (text) => [text]];
  const load = async (): Promise<void> => {
    await firstPicture();
    const { explain, fetchGlossary } = await import("./tips");
    const glossary = await fetchGlossary(engine, language);
    if (name !== wanted) return;
    mark = explain(glossary);
    document.querySelectorAll<ExplainedText>("explained-text").forEach((text) => text.attributeChangedCallback());
  };
  load().catch(() => {});
}
