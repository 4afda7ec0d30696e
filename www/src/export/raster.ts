// Pictures as pixels. The browser draws the text, so it has every font that the page has.

/** Canvases larger than this on a side fail in some browsers. */
const MOST_PIXELS = 4096;

export async function imageAt(address: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  return image;
}

export function imageOf(svg: string): Promise<HTMLImageElement> {
  return imageAt(`data:image/svg+xml,${encodeURIComponent(svg)}`);
}

export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.ceil(width),
    height: Math.ceil(height),
  });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("canvas");
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  return context;
}

/** At twice its size, for a projector. */
export function rasterise(image: HTMLImageElement): HTMLCanvasElement {
  const scale = Math.min(2, MOST_PIXELS / Math.max(image.width, image.height));
  const context = blankCanvas(image.width * scale, image.height * scale);
  context.drawImage(image, 0, 0, image.width * scale, image.height * scale);
  return context.canvas;
}

export async function png(svg: string): Promise<Blob> {
  const canvas = rasterise(await imageOf(svg));
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("PNG")))));
}
