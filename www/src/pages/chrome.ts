// What the gallery and the slides have in common with the workbench: language, theme and the top bar.
import { preferredLanguage, preferredTheme, store } from "../browser/storage";
import { alertOf, button, element } from "../player";
import { link } from "../worker/site";
import { Client } from "../worker/client";

const THEME_ICON = "M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zm0 1.5v11a5.5 5.5 0 0 1 0-11z";
const PAGES = {
  workbench: "./",
  lessons: "gallery.html#lessons",
  gallery: "gallery.html",
  slides: "slides.html",
  manual: "manual/workbench.html",
};
const root = document.documentElement;

export interface Page {
  client: Client;
  theme: string;
  /** Aborted when the page is built again, in another language or theme. */
  signal: AbortSignal;
  languageButton(): HTMLElement;
  header(current: "gallery" | "slides", ...controls: HTMLElement[]): HTMLElement;
}

/** Calls `build` for the page's content, and again whenever the user changes language or theme. */
export function mount(build: (page: Page) => Promise<HTMLElement[]>): void {
  root.lang = preferredLanguage();
  root.dataset.theme = preferredTheme();
  let life = new AbortController();

  async function rebuild(focused?: string): Promise<void> {
    life.abort();
    const { signal } = (life = new AbortController());
    const content = await Client.open(link)
      .then((client) => build(page(client, signal)))
      .catch((error) => [element("main", { class: "splash" }, alertOf(error))]);
    if (signal.aborted) return;
    document.getElementById("root")?.replaceChildren(...content);
    if (focused) document.getElementById(focused)?.focus();
  }

  function page(client: Client, signal: AbortSignal): Page {
    const { word, language } = client;
    const theme = root.dataset.theme ?? "light";
    const languageButton = (): HTMLElement => {
      const other = language === "ja" ? "en" : "ja";
      const made = button(word("other-language"), () => {
        store("language", (root.lang = other));
        void rebuild("language");
      });
      return Object.assign(made, { id: "language", lang: other, className: "quiet" });
    };
    const header: Page["header"] = (current, ...controls) => {
      const links = Object.entries(PAGES).map(([key, href]) =>
        element("a", { href, "aria-current": key === current ? "page" : undefined }, word(key)),
      );
      const toggle = (): void => {
        store("theme", (root.dataset.theme = theme === "dark" ? "light" : "dark"));
        void rebuild("theme");
      };
      const dark = Object.assign(button(word("dark-theme"), toggle, THEME_ICON), { id: "theme" });
      dark.setAttribute("aria-pressed", String(theme === "dark"));
      const nav = element("nav", { "aria-label": word("pages") }, ...links);
      return element("header", {}, element("h1", {}, "cellstep"), nav, languageButton(), dark, ...controls);
    };
    return { client, theme, signal, languageButton, header };
  }

  void rebuild();
}
