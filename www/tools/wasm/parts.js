// Decides which part of the worker each function and each byte of data goes to.
import { readReferences } from "./module.js";

/** The way into an engine is through two pointers in its declaration, and that into the studio through its exports. */
const ENGINE_DOOR = /\dcellstep_([a-z_]+)(4load(17h|$)|5study)/;
const STUDIO_DOOR = /^(__wbg_)?studio_/;

/** Shared code that a first visit never calls, with the parts that have it. An engine that takes up one of these
 * arrangements must be added here. The last is arithmetic on numbers too long, large or exact for a picture. */
const LATER = ["difference-lists", "extendible-arrays", "graph-rewriting", "heap-trail", "studio"];
/** @type {[RegExp, string[]][]} */
const SPARED = [
  [/cellstep_draw3fit(5graph7analyse|.*5embed17h)/, ["graph-rewriting"]],
  [/cellstep_draw3fit.*5table17h/, ["extendible-arrays"]],
  [/cellstep_draw3fit4tree.*(12measure_node|4tree|4wire)17h/, ["heap-trail"]],
  [/cellstep_link6fields(4pack|6unpack)17h/, ["packing"]],
  [/cellstep_draw6placed7arrange/, ["studio"]],
  [
    /cellstep_draw3fit.*6column17h|dec2flt(6lemire13compute_float|4slow)|14rem_pio2_large14|flt2dec8strategy(6dragon12format_exact|5grisu16format_exact_opt)/,
    LATER,
  ],
];

/** The messages that describe an engine in the catalog. The rest of its locales wait for its part. */
const CATALOG_MESSAGE =
  /^(-|(engine|strategy|option|example|grain|counter|mark|legend|console)-|(source-title|level|study) *=)/;

export const CORE = "";

/** @typedef {{ ofFunction: string[][], ofByte: string[][] }} Parts What has no entry is the core's. */

/** @type {(some: string[], others: string[]) => string[]} What the core has, no part needs. */
const together = (some, others) => ([...some, ...others].includes(CORE) ? [CORE] : [...new Set([...some, ...others])]);

/**
 * What the core can reach is the core's. All else goes to every engine, and the studio, that can reach it, since a page
 * fetches few of the parts.
 * @param {import("./module.js").Module} module
 * @param {import("./module.js").Module} linked The same before wasm-bindgen.
 * @returns {Parts}
 */
export function assignParts({ functions, exports, memory }, linked) {
  const { data, references } = readReferences(linked);
  const named = new Map(functions.map(({ name }) => [name, []]));
  for (const it of functions) named.get(it.name).push(it);
  const pointees = (holder) =>
    (references.get(holder.name ?? holder) ?? []).flatMap((target) =>
      typeof target === "string" ? (named.get(target) ?? []) : [target],
    );

  const engineOf = (thing) => ENGINE_DOOR.exec(thing.name ?? "")?.[1].replaceAll("_", "-");
  const owners = new Map();
  const claim = (root, part) => {
    for (const waiting = [[root, part]]; waiting.length;) {
      const [thing, owner] = waiting.pop();
      const known = owners.get(thing) ?? [];
      if (known.includes(owner) || known.includes(CORE)) continue;
      const users = owner === CORE && SPARED.find(([name]) => name.test(thing.name ?? ""))?.[1];
      if (users) {
        waiting.push(...users.map((part) => [thing, part]));
        continue;
      }
      owners.set(thing, together(known, [owner]));
      for (const piece of thing.code ?? []) if (typeof piece === "number") waiting.push([functions[piece], owner]);
      for (const target of pointees(thing)) waiting.push([target, engineOf(target) ?? owner]);
    }
  };
  for (const { name, kind, index } of exports)
    if (kind === 0) claim(functions[index], STUDIO_DOOR.test(name) ? "studio" : CORE);
  // Nothing is known of what wasm-bindgen has added or renamed, so all that it reaches stays.
  for (const name of references.keys()) if (typeof name === "string" && !named.has(name)) claim({ name }, CORE);
  for (const thing of [...functions, ...data]) if (!owners.has(thing) || thing.isConstant === false) claim(thing, CORE);

  // The places in the source that panics name are left as zeros. A quick build keeps them.
  const isPath = (thing) => thing.end > 0 && /\.rs\0$/.test(memory.toString("latin1", thing.end - 4, thing.end));
  const isPlace = (datum) => isPath(datum) || (datum.end - datum.start === 16 && pointees(datum).some(isPath));
  const ofByte = new Array(memory.length);
  for (const datum of data) {
    const own = isPlace(datum) ? [] : owners.get(datum);
    for (let at = datum.start; at < datum.end; at++) ofByte[at] = ofByte[at] ? together(ofByte[at], own) : own;
  }
  for (const declaration of data) {
    const part = pointees(declaration)
      .map(engineOf)
      .find((name) => name);
    for (const { start, end } of part ? pointees(declaration).filter((it) => it.end > 0) : []) {
      const text = memory.toString("latin1", start, end);
      if (!/^engine-title *=/m.test(text)) continue;
      // Until then they are zeros, which Fluent skips as far as the next line that starts a message.
      for (const { 0: entry, index } of text.matchAll(/^\S[^\n]*(\n+[ }][^\n]*)*/gm)) {
        if (!CATALOG_MESSAGE.test(entry)) ofByte.fill([part], start + index, start + index + entry.length);
      }
    }
  }
  return { ofFunction: functions.map((it) => (it.code ? owners.get(it) : [CORE])), ofByte };
}
