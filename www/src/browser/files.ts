// Opening a file that the user chooses or drops.
import { element } from "../player";
import { decode, ENCODINGS, MOST_BYTES } from "./decode";
import { dismissToast, toast } from "./toast";

/** Gives `use` the file's text. Where the encoding is a guess, says so, with a menu that reads the file again. */
export async function readFile(file: File, word: (key: string) => string, use: (text: string) => void): Promise<void> {
  if (file.size > MOST_BYTES) return toast(word, "alert", `${file.name}: ${word("file-too-large")}`);
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return toast(word, "alert", `${file.name}: ${word("file-unreadable")}`);

  const read = (chosen?: string): void => {
    const { text, encoding, isGuess } = decode(new Uint8Array(buffer), chosen);
    const menu = element("select", {}, ...ENCODINGS.map((name) => element("option", {}, name)));
    menu.value = encoding;
    menu.onchange = () => read(menu.value);
    const label = element("label", {}, word("encoding"), " ", menu);
    if (text === undefined) toast(word, "alert", `${file.name}: ${word("file-not-text")}`, label);
    else if (isGuess || chosen)
      toast(
        word,
        "status",
        `${file.name}: ${word(isGuess ? "encoding-guessed" : "encoding-chosen")} ${encoding}`,
        label,
      );
    else dismissToast();
    if (chosen) menu.focus();
    if (text !== undefined) use(text);
  };
  read();
}
