// The modules that wasm-bindgen generates from crates/web and crates/worker, and others that come without types.

declare module "cellstep-web" {
  export default function init(options: { module_or_path: URL }): Promise<unknown>;
  export function start(root: Element, host: import("./host").Host): void;
}

declare module "cellstep-worker" {
  export default function init(options: { module_or_path: URL | Uint8Array }): Promise<WebAssembly.ModuleImports>;
  export function limitMemory(mebibytes: number): void;
  export class Session {
    static parts(request: Uint8Array): string;
    take(request: Uint8Array): void;
    replies(): Uint8Array | undefined;
    is_idle(): boolean;
  }
  export class Calls {
    static parts(call: string): string;
    take(id: number, language: string, call: string): void;
    cancel(id: number): void;
    work(): string | undefined;
  }
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "gifenc" {
  type Palette = number[][];
  export function quantize(rgba: Uint8ClampedArray, colours: number): Palette;
  export function applyPalette(rgba: Uint8ClampedArray, palette: Palette): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(pixels: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}
