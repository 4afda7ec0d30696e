// Making and updating elements. Strings become text nodes, so a user's text is never read as markup.
/** @import { Kit } from "./types" */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | undefined>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * A button that shows its name, or else the icon with this path in a 16 by 16 box.
 * @param {string} name
 * @param {() => void} press
 * @param {string} [icon]
 * @returns {HTMLButtonElement}
 */
export function button(name, press, icon) {
  const made = element("button", { type: "button" }, name);
  made.onclick = () => press();
  if (icon) {
    made.className = "small";
    made.title = name;
    made.setAttribute("aria-label", name);
    made.innerHTML = `<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path fill-rule="evenodd" d="${icon}"/></svg>`;
  }
  return made;
}

/** @type {WeakMap<Document, CSSStyleSheet>} */
const sheets = new WeakMap();

/**
 * Gives `host` a tree of its own, so that neither styles nor the ids of arrow heads cross between it and the page.
 * @param {HTMLElement} host
 * @param {Kit} kit
 * @returns {ShadowRoot}
 */
export function isolate(host, kit) {
  const page = host.ownerDocument;
  let sheet = sheets.get(page);
  if (!sheet) {
    sheets.set(page, (sheet = new (page.defaultView ?? window).CSSStyleSheet()));
    sheet.replaceSync(
      kit.styles.join("\n").replace(/:root(\[.*?\])?/g, (_, theme) => (theme ? `:host(${theme})` : ":host")),
    );
  }
  host.dataset.theme = kit.theme;
  host.lang = kit.language;
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  return root;
}

/**
 * Makes `shown` equal to `fresh`. Elements with the same key are kept, so that they can be animated.
 * @param {Element} shown
 * @param {Element} fresh
 * @returns {void}
 */
export function morph(shown, fresh) {
  for (const name of shown.getAttributeNames()) if (!fresh.hasAttribute(name)) shown.removeAttribute(name);
  for (const { name, value } of fresh.attributes)
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  if (!fresh.firstElementChild || !shown.firstElementChild) {
    if (!shown.isEqualNode(fresh)) shown.replaceChildren(...fresh.childNodes);
    return;
  }
  const keyed = new Map([...shown.children].map((child) => [child.getAttribute("data-key"), child]));
  const unkeyed = [...shown.children].filter((child) => !child.hasAttribute("data-key"));
  const wanted = new Set();
  for (const child of [...fresh.children]) {
    const key = child.getAttribute("data-key");
    const kept = key === null ? unkeyed.shift() : keyed.get(key);
    keyed.delete(key);
    if (kept?.localName === child.localName) morph(kept, child);
    wanted.add(kept?.localName === child.localName ? kept : child);
  }
  for (const child of [...shown.children]) if (!wanted.has(child)) child.remove();
  let next = shown.firstElementChild;
  for (const child of wanted) {
    if (child === next) next = child.nextElementSibling;
    else shown.insertBefore(child, next);
  }
}

/**
 * Whether a key press is someone else's: a shortcut of the browser's, an input method's, or a field's or a button's own.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
export function isSpokenFor(event) {
  const target = /** @type {Partial<Element>} */ (event.composedPath()[0]);
  // Safari sends the key that ends a composition after the composition, with this code.
  const isComposing = event.isComposing || event.keyCode === 229;
  const owners = `textarea, select, input:not([type=range]), dialog *${[" ", "Enter"].includes(event.key) ? ", :is(button, a):focus-visible" : ""}`;
  return event.ctrlKey || event.altKey || event.metaKey || isComposing || target.matches?.(owners) === true;
}

/**
 * @param {unknown} error
 * @returns {HTMLElement}
 */
export function alertOf(error) {
  return element(
    "p",
    { class: "problem fault", role: "alert" },
    error instanceof Error ? error.message : String(error),
  );
}
