// The modules that wasm-bindgen generates from crates/web and crates/worker.

declare module "cellstep-web" {
  export default function init(): Promise<unknown>;
  export function start(root: Element, host: import("./host").Host): void;
}

declare module "cellstep-worker" {
  export default function init(): Promise<unknown>;
  export class Engines {
    request(message: unknown): void;
    work(): unknown;
    idle(): boolean;
  }
}
