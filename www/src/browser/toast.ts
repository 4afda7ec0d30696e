// A passing word at the top of the page.
import { button, element } from "../player";

const CROSS = "M3.5 2.4 8 6.9l4.5-4.5 1.1 1.1L9.1 8l4.5 4.5-1.1 1.1L8 9.1l-4.5 4.5-1.1-1.1L6.9 8 2.4 3.5z";

export function closeButton(word: (key: string) => string, close: () => void): HTMLButtonElement {
  return button(word("close"), close, CROSS);
}

/** Replaces any toast that is up, and stays until it is closed. */
export function toast(
  word: (key: string) => string,
  role: "status" | "alert",
  text: string,
  ...more: HTMLElement[]
): void {
  dismissToast();
  const made = element(
    "aside",
    { class: "popover toast" },
    element("p", { role }, text),
    closeButton(word, dismissToast),
    ...more,
  );
  document.body.append(made);
}

export function dismissToast(): void {
  document.querySelector(".toast")?.remove();
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

addEventListener("keydown", ({ key }) => key === "Escape" && dismissToast());
