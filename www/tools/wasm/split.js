// Writes a module as a core and parts, so that a page fetches only the engine that it shows.
//
// A part imports the core's memory, tables, globals and functions. Instantiating it fills in its own constants and its
// own slots of the table, and only through those slots does the core ever call it. Binaryen's wasm-split does this for
// code, but is not on npm and leaves all data in the core.
import { blob, constant, fail, file, join, list, number, Reader } from "./binary.js";
import { CORE } from "./parts.js";

/** A gap of fewer bytes than this costs less as zeros in a segment than as the start of another. */
const SHORT_GAP = 64;

/**
 * @param {import("./module.js").Module} module
 * @param {import("./parts.js").Parts} parts With none, the module is only stripped of its names and put in order.
 * @returns {Record<string, Buffer>} The file of each part.
 */
export function split(module, { ofFunction, ofByte } = { ofFunction: [], ofByte: [] }) {
  const { raw, imports, parameters, globals, memory } = module;
  const [functions, slots, tables] = [
    [...module.functions],
    new Map(module.slots),
    module.tables.map((table) => ({ ...table })),
  ];
  /** @type {(index: number, part: string) => boolean} */
  const isIn = (index, part) => (ofFunction[index] ?? [CORE]).includes(part);

  // An export that is a part's, or a function of one that is called from outside it, is reached through a new slot.
  const gates = new Map();
  /** @type {(index: number) => number} */
  const gate = (index) => {
    if (isIn(index, CORE)) return index;
    if (gates.has(index)) return gates.get(index);
    const [{ name, type }, slot] = [functions[index], tables[0].least++];
    tables[0].most &&= tables[0].least;
    slots.set(slot, index);
    const pass = Array.from({ length: parameters[type] }, (_, local) => [0x20, ...number(local)]);
    const code = join([0], ...pass, [0x41], number(slot, 64), [0x11], number(type), [0, 0x0b]);
    return gates.set(index, functions.push({ name, type, code: [code] }) - 1).get(index);
  };
  const exports = module.exports.map((entry) => (entry.kind === 0 ? { ...entry, index: gate(entry.index) } : entry));
  module.functions.forEach((it, index) => {
    const isAtHand = (/** @type {number} */ callee) =>
      (ofFunction[index] ?? [CORE]).every((part) => isIn(callee, part));
    const code = it.code?.map((piece) => (typeof piece === "number" && !isAtHand(piece) ? gate(piece) : piece));
    functions[index] = { ...it, code };
  });

  /** @type {(part: string) => number[]} Copies of a generic function have like names, and compress far better side by side. */
  const members = (part) =>
    [...functions.keys()]
      .filter((index) => index >= imports && isIn(index, part))
      .sort((a, b) => (functions[a].name < functions[b].name ? -1 : 1));
  /** @type {(part: string) => number[]} */
  const borrowed = (part) =>
    [...new Set(members(part).flatMap((index) => functions[index].code ?? []))]
      .filter((it) => typeof it === "number")
      .filter((it) => !isIn(it, part))
      .sort((a, b) => a - b);
  const names = [...new Set(ofFunction.flat())].filter((part) => part !== CORE);
  const lent = [...new Set(names.flatMap(borrowed))];

  /**
   * The sections of what `part` defines, where `imported` come first among its functions.
   * @param {string} part
   * @param {number[]} imported
   */
  function contents(part, imported) {
    const own = members(part);
    const numbers = new Map([...imported, ...own].map((index, place) => [index, place]));
    /** @type {(index: number) => number[]} */
    const renumbered = (index) =>
      number(numbers.get(index) ?? fail(`${functions[index].name} is out of reach of the part "${part}"`));
    const filled = [...slots].filter(([, index]) => isIn(index, part));
    const elements = runs(
      filled.map(([slot]) => slot),
      1,
    ).map(([first, end]) =>
      join(
        [0],
        constant(first),
        list(
          Array.from({ length: end - first }, (_, offset) =>
            renumbered(slots.get(first + offset) ?? fail("a slot is empty")),
          ),
        ),
      ),
    );
    const sections = {
      type: raw.type,
      function: list(own.map((index) => number(functions[index].type))),
      element: list(elements),
      code: list(
        own.map((index) =>
          blob(
            join(
              ...(functions[index].code ?? []).map((piece) => (typeof piece === "number" ? renumbered(piece) : piece)),
            ),
          ),
        ),
      ),
      data: list(dataOf(memory, (at) => (ofByte[at] ?? [CORE]).includes(part), part === CORE)),
    };
    return { sections, renumbered };
  }

  /** @type {(table: (typeof tables)[number]) => Buffer} */
  const tableType = ({ type, least, most }) =>
    join([type, Number(most !== undefined)], number(least), most === undefined ? [] : number(most));
  const shared = [
    ...tables.map((table, index) => ({ name: `T${index}`, kind: 1, index, type: tableType(table) })),
    { name: "M", kind: 2, index: 0, type: raw.memory?.subarray(1) ?? [] },
    ...globals.map((type, index) => ({ name: `G${index}`, kind: 3, index, type })),
  ];
  const loan = (/** @type {number} */ index) => ({
    name: String(lent.indexOf(index)),
    kind: 0,
    index,
    type: number(functions[index].type),
  });

  const { sections, renumbered } = contents(CORE, [...functions.keys()].slice(0, imports));
  const offered = [...exports, ...(names.length ? shared : []), ...lent.map(loan)];
  const core = file({
    ...sections,
    import: raw.import,
    table: list(tables.map(tableType)),
    memory: raw.memory,
    global: raw.global,
    export: list(
      offered.map(({ name, kind, index }) => join(blob(name), [kind], kind === 0 ? renumbered(index) : number(index))),
    ),
    start: raw.start && join(renumbered(new Reader(raw.start).number())),
  });
  /** @type {(name: string) => Buffer} */
  const part = (name) => {
    const wanted = [...shared, ...borrowed(name).map(loan)].map(({ name, kind, type }) =>
      join(blob("core"), blob(name), [kind], type),
    );
    return file({ ...contents(name, borrowed(name)).sections, import: list(wanted) });
  };
  const files = Object.fromEntries([[CORE, core], ...names.map((name) => [name, part(name)])]);
  validate(files);
  return files;
}

/**
 * Compiles each file, and links each part to the core, as a browser will.
 * @param {Record<string, Buffer>} files
 * @returns {void}
 */
export function validate(files) {
  /** @type {WebAssembly.Imports} */
  const imports = {};
  for (const [part, bytes] of Object.entries(files)) {
    try {
      const module = new WebAssembly.Module(new Uint8Array(bytes));
      for (const it of part === CORE ? WebAssembly.Module.imports(module) : [])
        (imports[it.module] ??= {})[it.name] = () => {};
      const { exports } = new WebAssembly.Instance(module, imports);
      if (part === CORE) imports.core = exports;
    } catch (error) {
      fail(`the part "${part}" is not valid: ${error}`);
    }
  }
}

/** @type {(numbers: number[], reach: number, mayBridge?: (from: number, to: number) => boolean) => [first: number, end: number][]} */
function runs(numbers, reach, mayBridge = () => true) {
  /** @type {[number, number][]} */
  const found = [];
  for (const next of numbers) {
    const last = found.at(-1);
    if (last && next < last[1] + reach && mayBridge(last[1], next)) last[1] = next + 1;
    else found.push([next, next + 1]);
  }
  return found;
}

/**
 * The segments that write a part's bytes. The core comes first, so it may write zeros over another part's. A later part
 * may bridge a gap only where it would write what is there.
 * @type {(memory: Buffer, isOwn: (at: number) => boolean, isFirst: boolean) => Buffer[]}
 */
function dataOf(memory, isOwn, isFirst) {
  const own = memory.map((byte, at) => (isOwn(at) ? byte : 0));
  const addresses = [...own.keys()].filter((at) => own[at] !== 0);
  /** @type {(from: number, to: number) => boolean} */
  const mayBridge = (from, to) => isFirst || memory.subarray(from, to).every((byte) => byte === 0);
  return runs(addresses, SHORT_GAP, mayBridge).map(([first, end]) =>
    join([0], constant(first), blob(own.subarray(first, end))),
  );
}
