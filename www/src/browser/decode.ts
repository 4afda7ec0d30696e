// From the bytes of a file to text. crates/cli/src/decode.rs goes by the same rules, which docs/files.md gives.

export const ENCODINGS = ["UTF-8", "UTF-16LE", "UTF-16BE", "Shift_JIS", "EUC-JP", "windows-1252"];
/** No source within the limit is longer than this in any encoding. */
export const MOST_BYTES = 2 * 4 * 2 ** 20 + 4;

export interface Decoded {
  /** Unless the bytes are not text in this encoding. */
  text?: string;
  encoding: string;
  isGuess: boolean;
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** How much a text looks like Japanese. Western bytes misread make lone kanji inside words, and never kana. */
function plausibility(text: string): number {
  let score = 0;
  for (const { 0: run, index } of text.matchAll(/[^\0-\x7f]+/g)) {
    const isInWord = /[a-z]/i.test(text.charAt(index - 1) + text.charAt(index + run.length));
    if (/[\u3000-\u30ff\uff01-\uff5e]/.test(run)) score += 2 * run.length;
    else score += !isInWord && /^[\u4e00-\u9fff]+$/.test(run) ? run.length : -run.length;
  }
  return score;
}

function guess(bytes: Uint8Array): string {
  const zeros = (parity: number): number => bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (bytes.includes(0)) {
    const [even, odd] = [zeros(0), zeros(1)];
    return Math.abs(even - odd) * 8 <= bytes.length ? "UTF-8" : even > odd ? "UTF-16BE" : "UTF-16LE";
  }
  if (strictly(bytes, "UTF-8") !== undefined) return "UTF-8";
  const [shift = 0, euc = 0] = ["Shift_JIS", "EUC-JP"].map((encoding) => plausibility(strictly(bytes, encoding) ?? ""));
  return Math.max(shift, euc) <= 0 ? "windows-1252" : euc > shift ? "EUC-JP" : "Shift_JIS";
}

/** Every kind of line end becomes `\n`, and a final Ctrl-Z is dropped. */
export function decode(bytes: Uint8Array, chosen?: string): Decoded {
  const marks = [
    [0xef, 0xbb, 0xbf],
    [0xff, 0xfe],
    [0xfe, 0xff],
  ];
  const marked = ENCODINGS[marks.findIndex((mark) => mark.every((byte, index) => bytes[index] === byte))];
  const encoding = chosen ?? marked ?? guess(bytes);
  const text = strictly(bytes, encoding)
    // eslint-disable-next-line no-control-regex
    ?.replace(/\x1a+$/, "")
    .replace(/\r\n?/g, "\n");
  return { text, encoding, isGuess: !chosen && !marked && encoding !== "UTF-8" };
}
