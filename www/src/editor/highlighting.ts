// Colours any engine's language from the description of its tokens in the catalog.
import { StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import type { Syntax } from "../player";

interface Scanner {
  /** What will end the comment that is open. */
  closer?: string;
}

export function highlighting(syntax: Syntax): Extension {
  const inWord = (character: string): boolean =>
    /[\p{L}\p{N}_]/u.test(character) || syntax.wordCharacters.includes(character);

  function word(text: string): string | null {
    if (/^-?\d/.test(text)) return "number";
    if (syntax.keywords.includes(syntax.anyCase ? text.toLowerCase() : text)) return "keyword";
    return syntax.capitalsAreVariables && /^[\p{Lu}_]/u.test(text) ? "variableName" : null;
  }

  function token(stream: StringStream, scanner: Scanner): string | null {
    scanner.closer ??= syntax.blockComments.find(([open]) => stream.match(open))?.[1];
    if (scanner.closer !== undefined) {
      const end = stream.string.indexOf(scanner.closer, stream.pos);
      stream.pos = end < 0 ? stream.string.length : end + scanner.closer.length;
      if (end >= 0) scanner.closer = undefined;
      return "comment";
    }
    if (syntax.lineComments.some((start) => stream.match(start))) {
      stream.skipToEnd();
      return "comment";
    }
    const first = stream.next() ?? "";
    if (syntax.quotes.includes(first)) {
      for (let next = stream.next(); next && next !== first; next = stream.next()) {
        if (syntax.escapes && next === "\\") stream.next();
      }
      return "string";
    }
    if (!inWord(first)) return "()[]{}".includes(first) ? "punctuation" : null;
    stream.eatWhile(inWord);
    return word(stream.current());
  }

  return [StreamLanguage.define<Scanner>({ startState: () => ({}), token }), syntaxHighlighting(classHighlighter)];
}
