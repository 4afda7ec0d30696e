// The encodings of a wasm file.
import { Buffer } from "node:buffer";

export const MAGIC = "\0asm\x01\0\0\0";
export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
  data: 11,
};

/** @type {(why: string) => never} */
export function fail(why) {
  throw new Error(`Cannot split the module: ${why}`);
}

export class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** @returns {boolean} */
  get isDone() {
    return this.at >= this.bytes.length;
  }

  /** @returns {number} An unsigned LEB128. It also passes a signed one, and reads it if it is not negative. */
  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) fail("the wasm ends in the middle of a number");
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  /** @returns {Buffer} Bytes, after their count. */
  blob() {
    const length = this.number();
    if (this.at + length > this.bytes.length) fail("the wasm ends in the middle of a section");
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** @type {<T>(read: () => T) => T[]} */
  list(read) {
    return Array.from({ length: this.number() }, read);
  }

  /** @type {(pass: () => unknown) => Buffer} The bytes that `pass` goes over. */
  span(pass) {
    const start = this.at;
    pass();
    return this.bytes.subarray(start, this.at);
  }

  /** @returns {[id: number, contents: Reader][]} Sections, or the subsections of a custom one, to the end. */
  sections() {
    /** @type {[number, Reader][]} */
    const found = [];
    while (!this.isDone) found.push([this.number(), new Reader(this.blob())]);
    return found;
  }

  /** @returns {number} The value of `i32.const N; end`. */
  constant() {
    const [opcode, value, end] = [this.number(), this.number(), this.number()];
    return opcode === 0x41 && end === 0x0b ? value : fail("a constant is not a plain i32");
  }
}

/** @type {(value: number, limit?: number) => number[]} LEB128. A `limit` of 64 keeps the sign bit of a signed one clear. */
export const number = (value, limit = 128) =>
  value < limit ? [value] : [(value & 0x7f) | 0x80, ...number(value >>> 7, limit)];
/** @type {(...parts: (Uint8Array | number[] | string)[]) => Buffer} */
export const join = (...parts) =>
  Buffer.concat(parts.map((part) => (Buffer.isBuffer(part) ? part : Buffer.from(part))));
/** @type {(bytes: Uint8Array | string) => Buffer} */
export const blob = (bytes) => join(number(bytes.length), bytes);
/** @type {(items: (Buffer | number[])[]) => Buffer} */
export const list = (items) => join(number(items.length), ...items);
/** @type {(value: number) => number[]} */
export const constant = (value) => [0x41, ...number(value, 64), 0x0b];

/** @type {(sections: Record<string, Buffer | undefined>) => Buffer} */
export function file(sections) {
  const section = (/** @type {[string, number]} */ [name, id]) =>
    sections[name] ? join([id], blob(sections[name])) : [];
  return join(MAGIC, ...Object.entries(SECTION).map(section));
}

/** For each range of opcodes, how many LEB128s follow. */
const OPERANDS = [
  [0x00, 0x01, 0],
  [0x02, 0x04, 1],
  [0x05, 0x05, 0],
  [0x0b, 0x0b, 0],
  [0x0c, 0x0d, 1],
  [0x0f, 0x0f, 0],
  [0x11, 0x11, 2],
  [0x1a, 0x1b, 0],
  [0x1c, 0x1c, 2],
  [0x20, 0x26, 1],
  [0x28, 0x3e, 2],
  [0x3f, 0x42, 1],
  [0x45, 0xc4, 0],
  [0xd0, 0xd0, 1],
  [0xd1, 0xd1, 0],
];
/** The same after the prefix 0xfc. Those that name a segment are left out, since segments are renumbered. */
const PREFIXED = [0, 0, 0, 0, 0, 0, 0, 0, undefined, undefined, 2, 1, undefined, undefined, 2, 1, 1, 1];

/** @type {(body: Buffer) => (Buffer | number)[]} A function's code, with each function that it names as a number apart. */
export function cutAtCalls(body) {
  const code = new Reader(body);
  /** @type {(Buffer | number)[]} */
  const pieces = [];
  let start = 0;
  code.list(() => [code.number(), code.number()]);
  while (!code.isDone) {
    const opcode = body[code.at++];
    if (opcode === 0x10 || opcode === 0xd2) {
      pieces.push(body.subarray(start, code.at), code.number());
      start = code.at;
    } else if (opcode === 0x43 || opcode === 0x44) code.at += opcode === 0x43 ? 4 : 8;
    else {
      const count =
        opcode === 0x0e
          ? code.number() + 1
          : opcode === 0xfc
            ? PREFIXED[code.number()]
            : OPERANDS.find(([low, high]) => low <= opcode && opcode <= high)?.[2];
      if (count === undefined) fail(`unknown opcode 0x${opcode.toString(16)}`);
      for (let passed = 0; passed < count; passed++) code.number();
    }
  }
  return [...pieces, body.subarray(start)];
}
