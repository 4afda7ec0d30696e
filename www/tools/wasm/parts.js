// Decides which part of the worker each function and each byte of data goes to.
import { fail } from "./binary.js";
import { readReferences } from "./module.js";

/** The way into an engine is through two pointers in its declaration, and that into calls through its exports. */
const ENGINE_DOOR = /\dcellstep_([a-z_]+)(4load(17h|$)|5study)/;
const CALLS_DOOR = /^(__wbg_)?calls_/;

/** Shared code that a first visit never calls, with the parts that have it. An engine that takes up one of these
 * arrangements must be added here. The last is arithmetic on numbers too long, large or exact for a picture. */
const LATER = ["difference-lists", "extendible-arrays", "graph-rewriting", "heap-trail", "calls"];
/** @type {[RegExp, string[]][]} */
const SPARED = [
  [/cellstep_draw3fit(5graph7analyse|.*5embed17h)/, ["graph-rewriting"]],
  [/cellstep_draw3fit.*5table17h/, ["extendible-arrays"]],
  [/cellstep_draw3fit4tree.*(12measure_node|4tree|4wire)17h/, ["heap-trail"]],
  [/cellstep_link6fields(4pack|6unpack)17h/, ["packing"]],
  [/cellstep_draw6placed7arrange/, ["calls"]],
  [
    /cellstep_draw3fit.*6column17h|dec2flt(6lemire13compute_float|4slow)|14rem_pio2_large14|flt2dec8strategy(6dragon12format_exact|5grisu16format_exact_opt)/,
    LATER,
  ],
];

/** @type {typeof SPARED} The same for what an embed never calls. */
const SPARED_IN_CALLS = [[/cellstep_export4page4page17h/, ["export"]]];

/** The messages that describe an engine in the catalog. The rest of its locales wait for its part. */
const CATALOG_MESSAGE =
  /^(-|(engine|strategy|option|example|grain|counter|mark|legend|console)-|(source-title|level|study) *=)/;

export const CORE = "core";

/** @typedef {{ name?: string, code?: unknown[], start?: number, end?: number, isConstant?: boolean }} Thing A function or a datum. */
/** @typedef {{ ofFunction: string[][], ofByte: string[][] }} Parts What has no entry is the core's. */

/** @type {(some: string[], others: string[]) => string[]} What the core has, no part needs. */
const together = (some, others) => ([...some, ...others].includes(CORE) ? [CORE] : [...new Set([...some, ...others])]);

/**
 * What the core can reach is the core's. All else goes to every engine, and calls, that can reach it, since a page
 * fetches few of the parts.
 * @param {import("./module.js").Module} module
 * @param {import("./module.js").Module} linked The same before wasm-bindgen.
 * @returns {Parts}
 */
export function assignParts({ functions, exports, memory }, linked) {
  const { data, references } = readReferences(linked);
  /** @type {Map<string, Thing[]>} */
  const named = new Map(functions.map(({ name }) => [name, []]));
  for (const it of functions) named.get(it.name)?.push(it);
  /** @type {(holder: Thing) => Thing[]} */
  const pointees = (holder) =>
    (references.get(holder.name ?? /** @type {import("./module.js").Datum} */ (holder)) ?? []).flatMap((target) =>
      typeof target === "string" ? (named.get(target) ?? []) : [/** @type {Thing} */ (target)],
    );

  /** @type {(thing: Thing) => string | undefined} */
  const engineOf = (thing) => ENGINE_DOOR.exec(thing.name ?? "")?.[1].replaceAll("_", "-");
  const owners = new Map();
  /** @type {(root: Thing, part: string) => void} */
  const claim = (root, part) => {
    /** @type {[Thing, string][]} */
    const waiting = [[root, part]];
    for (const [thing, owner] of waiting) {
      const known = owners.get(thing) ?? [];
      if (known.includes(owner) || known.includes(CORE)) continue;
      const spared = owner === CORE ? SPARED : owner === "calls" ? SPARED_IN_CALLS : [];
      const users = spared.find(([name]) => name.test(thing.name ?? ""))?.[1];
      if (users) {
        for (const user of users) waiting.push([thing, user]);
        continue;
      }
      owners.set(thing, together(known, [owner]));
      for (const piece of thing.code ?? []) if (typeof piece === "number") waiting.push([functions[piece], owner]);
      for (const target of pointees(thing)) waiting.push([target, engineOf(target) ?? owner]);
    }
  };
  for (const { name, kind, index } of exports)
    if (kind === 0) claim(functions[index], CALLS_DOOR.test(name) ? "calls" : CORE);
  // Nothing is known of what wasm-bindgen has added or renamed, so all that it reaches stays.
  for (const name of references.keys()) if (typeof name === "string" && !named.has(name)) claim({ name }, CORE);
  for (const thing of /** @type {Thing[]} */ ([...functions, ...data]))
    if (!owners.has(thing) || thing.isConstant === false) claim(thing, CORE);

  // The places in the source that panics name are left as zeros. A quick build keeps them.
  /** @type {(thing: Thing) => boolean} */
  const isPath = ({ end = 0 }) => end > 0 && /\.rs\0$/.test(memory.toString("latin1", end - 4, end));
  /** @type {(datum: import("./module.js").Datum) => boolean} */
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
    for (const { start = 0, end = 0 } of part ? pointees(declaration) : []) {
      const text = memory.toString("latin1", start, end);
      if (!/^engine-title *=/m.test(text)) continue;
      // Until then they are zeros, which Fluent skips as far as the next line that starts a message.
      for (const { 0: entry, index } of text.matchAll(/^\S[^\n]*(\n+[ }][^\n]*)*/gm)) {
        if (!CATALOG_MESSAGE.test(entry)) ofByte.fill([part], start + index, start + index + entry.length);
      }
    }
  }
  // A pattern that no longer matches would leave its code in the core, and a name that is no engine's would lose it.
  for (const [pattern, users] of exports.some(({ name }) => CALLS_DOOR.test(name))
    ? [...SPARED, ...SPARED_IN_CALLS]
    : []) {
    if (!functions.some(({ name }) => pattern.test(name))) fail(`no function matches ${pattern}`);
    const stray = users.find(
      (user) => !["calls", "export", "packing"].includes(user) && !functions.some((it) => engineOf(it) === user),
    );
    if (stray) fail(`there is no way into the engine ${stray}`);
  }
  return { ofFunction: functions.map((it) => (it.code ? owners.get(it) : [CORE])), ofByte };
}
