// The list of slides, which reorders them.
import { button, type Deck, element } from "../player";

/** The text of `deck` with one slide moved. */
export function reordered({ head, slides }: Deck, from: number, to: number): string {
  const texts = slides.map(({ text }) => `\n${text.replace(/^\s*\n/, "").trimEnd()}\n`);
  texts.splice(to, 0, ...texts.splice(from, 1));
  return head + texts.join("\n---\n");
}

export class Outline {
  readonly element: HTMLElement;
  private readonly list = element("ol");
  private readonly moves: HTMLButtonElement[];
  private index = 0;

  constructor(
    private readonly word: (key: string) => string,
    private readonly actions: { choose(index: number): void; move(from: number, to: number): void },
  ) {
    const mover = (key: string, by: number): HTMLButtonElement =>
      button(word(key), () => actions.move(this.index, this.index + by));
    this.moves = [mover("move-up", -1), mover("move-down", 1)];
    const controls = element("div", { class: "actions" }, ...this.moves);
    this.element = element(
      "section",
      { class: "card outline", "aria-label": word("slide-order") },
      this.list,
      controls,
    );
  }

  show({ slides }: Deck, index: number): void {
    this.index = index;
    // Items are kept, so that the focus stays on the one that was pressed.
    while (this.list.children.length > slides.length) this.list.lastElementChild?.remove();
    while (this.list.children.length < slides.length) this.list.append(this.item(this.list.children.length));
    this.list.querySelectorAll("button").forEach((item, at) => {
      item.textContent = `${at + 1}. ${slides[at]?.title || this.word("untitled")}`;
      item.setAttribute("aria-current", String(at === index));
    });
    this.list.children[index]?.scrollIntoView({ block: "nearest" });
    this.moves.forEach((move, end) => move.setAttribute("aria-disabled", String(index === end * (slides.length - 1))));
  }

  private item(index: number): HTMLElement {
    const item = element(
      "li",
      { draggable: "true" },
      button("", () => this.actions.choose(index)),
    );
    item.ondragstart = ({ dataTransfer }) => dataTransfer?.setData("cellstep/slide", String(index));
    item.ondragover = (event) => event.dataTransfer?.types.includes("cellstep/slide") && event.preventDefault();
    item.ondrop = ({ dataTransfer }) => this.actions.move(Number(dataTransfer?.getData("cellstep/slide")), index);
    return item;
  }
}
