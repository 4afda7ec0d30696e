// Reads the glossaries in docs/terms, whose README gives their form.
import { marked } from "marked";
import { readdirSync, readFileSync } from "node:fs";

/** @type {Record<string, string>} */
const KINDS = { "`": "code", "*": "name" };

/** @type {(cell: string) => [string, string][]} */
const spellings = (cell) =>
  cell.split(", ").map((text) => [text.replace(/^[`*]+|[`*]+$/g, ""), KINDS[text[0]] ?? "prose"]);

/** @returns {{ engine: string, en: object[], ja: object[] }[]} Each engine's terms, as `Term` in www/src/terms. */
export function glossaries() {
  const files = readdirSync("docs/terms").filter((file) => file !== "README.md");
  return files.map((file) => {
    const tables = marked.lexer(readFileSync(`docs/terms/${file}`, "utf8")).filter(({ type }) => type === "table");
    const rows = /** @type {import("marked").Tokens.Table[]} */ (tables).flatMap((table) =>
      table.rows.map((row) => row.map(({ text }) => text)),
    );
    const broken = rows.find(([term, meaning, , japanese]) => !term || !meaning || !japanese);
    if (broken) throw new Error(`docs/terms/${file}: a row lacks its term or a meaning: ${broken.join(" | ")}`);
    return {
      engine: file.replace(/\.md$/, ""),
      en: rows.map(([term, meaning]) => ({ spellings: spellings(term), meaning })),
      ja: rows.map(([term, , own, meaning]) => ({ spellings: spellings(own || term), meaning })),
    };
  });
}
