// A module as rustc and wasm-bindgen write it, read into functions, data and the references between them.
import { Buffer } from "node:buffer";
import { cutAtCalls, fail, MAGIC, Reader, SECTION } from "./binary.js";

/**
 * @typedef {{ name: string, type: number, code?: (Buffer | number)[] }} Func An import has no code.
 * @typedef {{ address: number, bytes: Buffer, at: number }} Segment `at` is where its bytes lie in the data section.
 * @typedef {ReturnType<typeof readModule>} Module
 */

/** The sections that are not written again. No instruction that needs the count of segments is accepted. */
const [CUSTOM, DATA_COUNT] = [0, 12];

/** @param {Buffer} bytes */
export function readModule(bytes) {
  if (bytes.toString("latin1", 0, 8) !== MAGIC) fail("it is not wasm, version 1");
  const all = new Reader(bytes.subarray(8)).sections();
  for (const [id] of all)
    if (![CUSTOM, DATA_COUNT, ...Object.values(SECTION)].includes(id)) fail(`unknown section ${id}`);
  const raw = Object.fromEntries(
    Object.entries(SECTION).map(([name, id]) => [name, all.find(([own]) => own === id)?.[1].bytes]),
  );
  /** @type {<T>(name: string, read: (from: Reader) => T) => T[]} */
  const items = (name, read) => (raw[name] ? ((from) => from.list(() => read(from)))(new Reader(raw[name])) : []);
  const custom = new Map(all.filter(([id]) => id === CUSTOM).map(([, from]) => [String(from.blob()), from]));

  /** @type {Func[]} */
  const functions = items("import", (from) => {
    const [, name, kind, type] = [from.blob(), String(from.blob()), from.number(), from.number()];
    if (kind !== 0) fail(`the import ${name} is not a function`);
    return { name, type };
  });
  const bodies = items("code", (from) => ({ body: from.blob(), end: from.at }));
  const imports = functions.length;
  functions.push(
    ...items("function", (from) => from.number()).map((type, index) => ({
      name: "",
      type,
      code: cutAtCalls(bodies[index].body),
    })),
  );
  const names = custom
    .get("name")
    ?.sections()
    .find(([id]) => id === 1)?.[1];
  names?.list(() => (functions[names.number()].name = String(names.blob())));

  /** @type {Map<number, number>} The function in each slot of the first table. */
  const slots = new Map();
  items("element", (from) => {
    if (from.number() !== 0) fail("an element segment is not a plain one");
    const first = from.constant();
    from.list(() => from.number()).forEach((index, offset) => slots.set(first + offset, index));
  });
  /** @type {Segment[]} */
  const segments = items("data", (from) => {
    if (from.number() !== 0) fail("a data segment is not a plain one");
    const [address, bytes] = [from.constant(), from.blob()];
    return { address, bytes, at: from.at - bytes.length };
  });
  const memory = Buffer.alloc(Math.max(0, ...segments.map(({ address, bytes }) => address + bytes.length)));
  for (const { address, bytes } of segments) bytes.copy(memory, address);

  if (raw.memory?.[0] !== 1) fail("it has not exactly one memory");

  return {
    raw,
    custom,
    functions,
    imports,
    slots,
    segments,
    memory,
    ends: bodies.map(({ end }) => end),
    parameters: items("type", (from) => {
      if (from.number() !== 0x60) fail("a type is not that of a function");
      return [from.blob(), from.blob()][0].length;
    }),
    tables: items("table", (from) => {
      const [type, hasMost, least] = [from.number(), from.number(), from.number()];
      return { type, least, most: hasMost ? from.number() : undefined };
    }),
    globals: items("global", (from) => {
      const type = from.span(() => (from.at += 2));
      from.constant();
      return type;
    }),
    exports: items("export", (from) => ({ name: String(from.blob()), kind: from.number(), index: from.number() })),
  };
}

/** Relocations of a call, which is read from the final code instead, and of a type, which names no symbol. */
const NOT_ADDRESSES = [0, 6];
/** The last kind of relocation whose form is known. */
const LAST_KIND = 26;
/** The kinds of relocation that have an addend. */
const WITH_ADDEND = [3, 4, 5, 8, 9, 11, 14, 15, 16, 17, 21, 22, 23, 25];

/**
 * What the linker knew: each constant, and for each constant and each function's name, what it takes the address of.
 * The format is in Linking.md of WebAssembly's tool-conventions.
 * @typedef {{ start: number, end: number, isConstant: boolean }} Datum
 * @param {Module} linked The module before wasm-bindgen, linked with `--emit-relocs`.
 * @returns {{ data: Datum[], references: Map<string | Datum, (string | Datum)[]> }}
 */
export function readReferences({ custom, functions, imports, segments, ends }) {
  const named = (/** @type {string} */ name) =>
    custom.get(name) ?? fail(`it has no ${name} section. Link it with --emit-relocs`);
  const linking = named("linking");
  if (linking.number() !== 2) fail("its linking section is not of version 2");
  const table = linking.sections().find(([id]) => id === 8)?.[1] ?? fail("it has no table of symbols");
  const symbols = table.list(() => {
    const [kind, flags] = [table.number(), table.number()];
    if (kind > 5) fail(`unknown kind of symbol ${kind}`);
    const isDefined = !(flags & 0x10);
    if (kind !== 1) {
      const index = table.number();
      if (kind !== 3 && (isDefined || flags & 0x40)) table.blob();
      return kind === 0 ? functions[index].name : undefined;
    }
    table.blob();
    if (!isDefined) return undefined;
    const [segment, offset, size] = [table.number(), table.number(), table.number()];
    const start = segments[segment]?.address + offset;
    return size > 0 && start >= 0 ? { start, end: start + size, isConstant: segment === 0 } : undefined;
  });
  const data = symbols.filter((symbol) => typeof symbol === "object");

  const references = new Map();
  /** @type {(section: string, holdersAt: (offset: number) => (string | Datum)[]) => void} */
  const follow = (section, holdersAt) => {
    const from = named(section);
    from.number();
    from.list(() => {
      const [kind, offset, target] = [from.number(), from.number(), symbols[from.number()]];
      if (kind > LAST_KIND) fail(`unknown kind of relocation ${kind}`);
      if (WITH_ADDEND.includes(kind)) from.number();
      for (const holder of target && !NOT_ADDRESSES.includes(kind) ? holdersAt(offset) : [])
        (references.get(holder) ?? references.set(holder, []).get(holder)).push(target);
    });
  };
  follow("reloc.CODE", (offset) => [functions[imports + ends.findIndex((end) => offset < end)].name]);
  follow("reloc.DATA", (offset) => {
    const { address, at } =
      segments.findLast((segment) => segment.at <= offset) ?? fail("a relocation is in no segment");
    return data.filter(({ start, end }) => start <= address + offset - at && address + offset - at < end);
  });
  return { data, references };
}
