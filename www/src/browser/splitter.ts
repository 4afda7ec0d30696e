// <pane-splitter name="…">: a bar that resizes the pane before it, by pointer or keyboard, and remembers its place.
// It only sets --width or --height on that pane, as a share of their parent. The style sheet lays them out.
import { forget, load, store } from "./storage";

/** In percent of the parent. */
const [LEAST, MOST, KEY_STEP] = [10, 90, 2];

class Splitter extends HTMLElement {
  readonly #watcher = new ResizeObserver(() => this.#describe());

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      this.setPointerCapture(event.pointerId);
    });
    this.addEventListener("pointermove", (event) => {
      if (!this.hasPointerCapture(event.pointerId)) return;
      const { isUpright, bar, share, perPixel } = this.#measure();
      this.#place(
        share +
          perPixel *
            (isUpright ? event.clientX - (bar.left + bar.right) / 2 : event.clientY - (bar.top + bar.bottom) / 2),
      );
    });
    this.addEventListener("dblclick", () => this.#place());
    this.addEventListener("keydown", (event) => {
      const { share, perPixel } = this.#measure();
      const [back, on] = [-1, 1].map((way) => share + way * KEY_STEP * Math.sign(perPixel));
      const places: Record<string, number | undefined> = {
        ArrowLeft: back,
        ArrowUp: back,
        ArrowRight: on,
        ArrowDown: on,
        Home: LEAST,
        End: MOST,
        Enter: undefined,
      };
      if (!(event.key in places) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.#place(places[event.key]);
    });
  }

  connectedCallback(): void {
    this.setAttribute("role", "separator");
    this.tabIndex = 0;
    // Its siblings may not be in the page yet.
    queueMicrotask(() => {
      for (const side of ["width", "height"]) {
        const share = Number(load(this.#key(side)));
        if (share >= LEAST && share <= MOST) this.#pane.style.setProperty(`--${side}`, `${share}%`);
      }
      this.#watcher.observe(this.#pane);
    });
  }

  disconnectedCallback(): void {
    this.#watcher.disconnect();
  }

  get #pane(): HTMLElement {
    return this.previousElementSibling as HTMLElement;
  }

  #key(side: string): string {
    return `${this.getAttribute("name")}.${side}`;
  }

  /** `perPixel` is how the pane's share changes as the bar moves right or down. */
  #measure(): { isUpright: boolean; bar: DOMRect; share: number; perPixel: number } {
    const [bar, pane] = [this.getBoundingClientRect(), this.#pane.getBoundingClientRect()];
    const whole = (this.parentElement ?? this).getBoundingClientRect();
    const isUpright = bar.height > bar.width;
    const [size, start] = isUpright ? (["width", "left"] as const) : (["height", "top"] as const);
    const unit = 100 / (whole[size] || 1);
    return { isUpright, bar, share: pane[size] * unit, perPixel: pane[start] < bar[start] ? unit : -unit };
  }

  /** With no share, it goes back to where it first was. */
  #place(share?: number): void {
    const side = this.#measure().isUpright ? "width" : "height";
    const value = share === undefined ? "" : Math.min(MOST, Math.max(LEAST, share)).toFixed(2);
    this.#pane.style.setProperty(`--${side}`, value && `${value}%`);
    if (value) store(this.#key(side), value);
    else forget(this.#key(side));
    this.#describe();
  }

  #describe(): void {
    const { isUpright, share } = this.#measure();
    this.setAttribute("aria-orientation", isUpright ? "vertical" : "horizontal");
    this.setAttribute("aria-valuenow", share.toFixed(0));
  }
}

export function defineSplitter(): void {
  customElements.define("pane-splitter", Splitter);
}
