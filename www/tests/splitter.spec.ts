// www/tools/wasm, on a module small enough to write out. Every other browser test runs what it makes of the real one.
import { readFileSync } from "node:fs";
import { blob, constant, file, join, list } from "../tools/wasm/binary.js";
import { readModule } from "../tools/wasm/module.js";
import { assignParts } from "../tools/wasm/parts.js";
import { split, validate } from "../tools/wasm/split.js";
import { expect, test } from "./workbench";

const body = (...code: number[]) => blob(join([0], code, [0x0b]));
const load = (address: number) => [0x41, ...[(address & 0x7f) | 0x80, address >> 7], 0x2d, 0, 0];
const [CALL, ADD] = [0x10, 0x6a];

/** `outer` calls `middle`, which adds a byte of its own to `base` and to `inner`, each of which reads another. */
const SECTIONS = {
  type: list([[0x60, 0, 1, 0x7f]]),
  function: list([[0], [0], [0], [0]]),
  table: list([[0x70, 1, 1, 1]]),
  memory: list([[0, 1]]),
  export: list([join(blob("base"), [0, 0]), join(blob("outer"), [0, 1])]),
  code: list([body(...load(8)), body(CALL, 2), body(...load(200), CALL, 0, ADD, CALL, 3, ADD), body(...load(400))]),
  data: list(
    [
      [8, 1],
      [200, 20],
      [400, 100],
    ].map(([address, value]) => join([0], constant(address), blob(join([value])))),
  ),
};
const OWNERS = {
  ofFunction: [["core"], ["core"], ["one"], ["two"]],
  ofByte: Object.assign([], { 200: ["one"], 400: ["two"] }),
};

const start = (bytes: Uint8Array, core = {}) =>
  new WebAssembly.Instance(new WebAssembly.Module(bytes), { core }).exports as Record<string, () => number>;

test("the core works alone, and with its parts it gives what the whole module does", () => {
  const whole = file(SECTIONS);
  expect([start(whole).outer(), start(split(readModule(whole)).core).outer()]).toEqual([121, 121]);
  const files = split(readModule(whole), OWNERS);
  expect(Object.keys(files)).toEqual(["core", "one", "two"]);
  const core = start(files.core);
  const bytes = () => [8, 200, 400].map((at) => new Uint8Array((core.M as unknown as WebAssembly.Memory).buffer)[at]);
  expect([core.base(), bytes()]).toEqual([1, [1, 0, 0]]);
  expect(core.outer).toThrow(WebAssembly.RuntimeError);
  start(files.one, core);
  expect(core.outer).toThrow(WebAssembly.RuntimeError);
  start(files.two, core);
  expect([core.outer(), bytes()]).toEqual([121, [1, 20, 100]]);
});

test("what it does not understand is refused by name", () => {
  const whole = file(SECTIONS);
  const changed = (sections: object) => file({ ...SECTIONS, ...sections });
  const refused: [Buffer, string][] = [
    [Buffer.from("<html>"), "not wasm"],
    [whole.subarray(0, -2), "ends in the middle"],
    [join(whole, [13], blob(list([]))), "unknown section 13"],
    [changed({ function: list([[0]]), code: list([body(0xfd, 12)]) }), "unknown opcode 0xfd"],
    [changed({ function: list([[0]]), code: list([body(0xfc, 8, 0, 0)]) }), "unknown opcode 0xfc"],
    [changed({ data: list([join([1], blob("passive"))]) }), "data segment"],
    [changed({ element: list([[1, 0, 0]]) }), "element segment"],
    [changed({ global: list([[0x7e, 0, 0x42, 0, 0x0b]]) }), "not a plain i32"],
    [changed({ import: list([join(blob("env"), blob("memory"), [2, 0, 1])]) }), "the import memory"],
    [changed({ memory: undefined }), "one memory"],
    [changed({ type: list([[0x5f, 0]]) }), "not that of a function"],
  ];
  for (const [bytes, why] of refused) expect(() => readModule(bytes), why).toThrow(why);
  expect(() => assignParts(readModule(whole), readModule(whole))).toThrow("--emit-relocs");
});

test("a part that does not compile, or does not fit the core, is never written", () => {
  const mistyped = file({ ...SECTIONS, code: list([body(0x41, 1), body(CALL, 2), body(ADD), body(0x41, 1)]) });
  expect(() => split(readModule(mistyped), OWNERS)).toThrow('the part "one" is not valid');
  const { one } = split(readModule(file(SECTIONS)), OWNERS);
  expect(() => validate({ core: file(SECTIONS), one })).toThrow('the part "one" is not valid');
});

test("a function that is to be left out of the core, and has been renamed, is missed", () => {
  const [module, linked] = ["_bg", ".linked"].map((end) => readModule(readFileSync(`target/staged/worker${end}.wasm`)));
  for (const it of module.functions) it.name = it.name.replace("6placed7arrange", "6placed7arrayed");
  expect(() => assignParts(module, linked)).toThrow("no function matches");
});
