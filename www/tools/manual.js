// Turns the README and docs/ into the site's manual.
import { Marked } from "marked";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

/** @type {(text: string) => string} */
const escaped = (text) => text.replace(/[&<>"]/g, (it) => `&#${it.charCodeAt(0)};`);
/** @type {(text: string) => string} A heading's anchor, as GitHub makes it. */
const anchorOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** @type {(file: string) => string} Where a file of the checkout is in the manual, if it is there. */
function placeOf(file) {
  if (file !== "README.md" && !file.startsWith("docs/")) return "";
  return file
    .replace(/^docs\//, "")
    .replace(/README\.md$/, "index.html")
    .replace(/\.md$/, ".html");
}

/** @type {(file: string) => { title: string, body: string, links: string[] }} `links` are the files that it leads to. */
function render(file) {
  /** @type {string[]} */
  const links = [];
  const here = posix.dirname(placeOf(file));
  /** @type {(href: string) => string} */
  const address = (href) => {
    if (/^(#|https?:)/.test(href)) return href;
    const [path, anchor] = href.split("#");
    const target = posix.join(posix.dirname(file), path);
    links.push(target);
    return placeOf(target) && posix.relative(here, placeOf(target)) + (anchor ? `#${anchor}` : "");
  };
  let title = "";
  /** @type {import("marked").RendererObject} */
  const renderer = {
    heading({ tokens, depth, text }) {
      title ||= text;
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const [to, text] = [address(href), this.parser.parseInline(tokens)];
      return to ? `<a href="${escaped(to)}">${text}</a>` : text;
    },
    image: ({ href, text }) => `<img src="${escaped(address(href))}" alt="${escaped(text)}" />`,
    html: ({ text }) => escaped(text),
  };
  const html = new Marked({ renderer }).parse(readFileSync(file, "utf8"), { async: false });
  // What may scroll sideways can be reached by the keyboard, and a corner with no heading is a plain cell.
  return {
    body: html.replace(/<(table|pre)>/g, '<$1 tabindex="0">').replaceAll("<th></th>", "<td></td>"),
    title,
    links,
  };
}

/**
 * Writes the manual into `site`. Its contents are in the order of the README's links.
 * @param {string} site
 * @param {string} template
 * @returns {void}
 */
export function writeManual(site, template) {
  const docs = readdirSync("docs", { recursive: true }).map((file) => `docs/${file}`);
  const pages = new Map(
    ["README.md", ...docs.filter((file) => file.endsWith(".md"))].map((file) => [file, render(file)]),
  );
  const contents = [...new Set(["README.md", ...(pages.get("README.md")?.links ?? [])])].filter((file) =>
    pages.has(file),
  );
  for (const [file, { title, body, links }] of pages) {
    const [place, folder] = [placeOf(file), posix.dirname(placeOf(file))];
    /** @type {(other: string) => string} */
    const item = (other) =>
      `<li><a href="${posix.relative(folder, placeOf(other))}"${other === file ? ' aria-current="page"' : ""}>${escaped(pages.get(other)?.title ?? "")}</a></li>`;
    /** @type {Record<string, string>} */
    const fields = {
      TITLE: escaped(title),
      SITE: posix.relative(`manual/${folder}`, "."),
      CONTENTS: contents.map(item).join(""),
      BODY: body,
    };
    mkdirSync(`${site}/manual/${folder}`, { recursive: true });
    writeFileSync(
      `${site}/manual/${place}`,
      template.replace(/\b(TITLE|SITE|CONTENTS|BODY)\b/g, (name) => fields[name]),
    );
    for (const image of links.filter((link) => placeOf(link) && !pages.has(link)))
      cpSync(image, `${site}/manual/${placeOf(image)}`);
  }
}
