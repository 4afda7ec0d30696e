// The two ways in which a user hands over a file.

export function chooseFile(use: (file: File) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => input.files?.[0] && use(input.files[0]);
  input.click();
}

/** Takes a file dropped anywhere on the page, before an editor can paste it as UTF-8. */
export function onDroppedFile(use: (file: File, target: Element) => void): void {
  const take = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const file = event.type === "drop" && event.dataTransfer.files[0];
    if (file) use(file, event.target instanceof Element ? event.target : document.body);
  };
  addEventListener("dragover", take, true);
  addEventListener("drop", take, true);
}
