// Giving the user something to keep.

/**
 * Resolves to whether it worked. Call it during the press: Safari allows no later, but will wait for the text.
 * There is no clipboard on a page served over plain HTTP from another machine.
 */
export async function copy(text: string | Promise<string>): Promise<boolean> {
  try {
    if (typeof ClipboardItem === "undefined") await navigator.clipboard.writeText(await text);
    else {
      const blob = Promise.resolve(text).then((it) => new Blob([it], { type: "text/plain" }));
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    }
    return true;
  } catch {
    return false;
  }
}

export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A title as the stem of a file's name. */
export function stem(title: string): string {
  return (
    title
      .slice(0, 60)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "cellstep"
  );
}
