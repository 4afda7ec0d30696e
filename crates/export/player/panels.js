// The words round a picture: its narration, its side panels, and a table in its place.
/** @import { Card, Kit, Lane, Still, Table } from "./types" */
import { element } from "#player/dom.js";

/**
 * @param {Still} still
 * @returns {HTMLElement[]}
 */
export function sentences({ lanes }) {
  return lanes.map((lane, index) => {
    const pieces = lane.pieces.map((piece) => {
      if ("Text" in piece) return piece.Text;
      if ("Code" in piece) return element("code", {}, piece.Code.slice(0, 200));
      return element("b", { class: "name", "data-lights": piece.Name[1] }, piece.Name[0]);
    });
    const who = lanes.length > 1 ? [element("b", { class: `who lane${index}` }, lane.strategy), " "] : [];
    const trouble = lane.trouble ? [" ", element("span", { class: "status fault" }, lane.trouble)] : [];
    return element(
      "p",
      {},
      ...who,
      element("b", { class: `lead ${lane.tone}` }, lane.lead),
      " ",
      ...pieces,
      ...trouble,
    );
  });
}

/**
 * Rows before and after the current one give way alike when there is no room, so that it shows, also on paper.
 * @param {Card} card
 * @returns {HTMLElement}
 */
export function card({ kind, title, rows }) {
  const made = rows.map(([tone, isCurrent, cells]) => {
    const parts = cells.map((cell) => element("span", {}, cell));
    return element("div", { class: `row ${tone}`, "aria-current": isCurrent ? "step" : undefined }, ...parts);
  });
  const current = Math.max(
    0,
    rows.findIndex(([, isCurrent]) => isCurrent),
  );
  const before = element("div", { class: "before" }, ...made.slice(0, current));
  const after = element("div", { class: "after" }, ...made.slice(current + 1));
  return element(
    "div",
    { class: `card ${kind}` },
    element("b", {}, title),
    before,
    ...made.slice(current, current + 1),
    after,
  );
}

/**
 * @param {Lane[]} lanes
 * @param {Kit} kit
 * @returns {HTMLElement}
 */
export function outputCard(lanes, kit) {
  const printed = lanes.map((lane) =>
    element("div", { class: "before" }, element("pre", {}, lane.output.replace(/\n$/, ""))),
  );
  const region = element("section", { "aria-label": kit.word("output") }, ...printed);
  return element("div", { class: "card output" }, element("b", {}, kit.word("output")), region);
}

/**
 * @param {Table} table
 * @returns {HTMLElement}
 */
export function figures({ rows }) {
  const made = rows.map((cells, row) => {
    const parts = cells.map(([text, bar], column) => {
      const isHeading = (row === 0 || column === 0) && text !== "";
      const cell = element(
        isHeading ? "th" : "td",
        { scope: isHeading ? (row === 0 ? "col" : "row") : undefined },
        text,
      );
      // Such as "n = 7", whose letter case matters.
      cell.classList.toggle("literal", /[=#]/.test(text));
      if (bar !== null) cell.appendChild(element("i", { class: "bar" })).style.width = `${bar}%`;
      return cell;
    });
    return element("tr", {}, ...parts);
  });
  return element("table", { class: "figures" }, element("tbody", {}, ...made));
}
