// The page's end of the worker, which it replaces if it dies.

/** A request, and the engine that it needs, if any. */
export interface Letter {
  request: Uint8Array;
  engine: string;
  /** Whether a link with a program in it may be read or made. */
  packs: boolean;
}

export class WorkerLink {
  private worker: Worker | undefined = this.spawn();
  private listener?: { onMessage(message: Uint8Array): void; onDeath(): void };
  /** What the worker said before anyone was listening. */
  private early: Uint8Array[] = [];

  connect(onMessage: (message: Uint8Array) => void, onDeath: () => void): void {
    this.listener = { onMessage, onDeath };
    // The caller is still setting itself up.
    queueMicrotask(() => {
      this.early.splice(0).forEach(onMessage);
      if (!this.worker) onDeath();
    });
  }

  /** A dead worker is replaced only when there is something for it to do, so one that cannot start does not loop. */
  post(letter: Letter): void {
    this.worker ??= this.spawn();
    this.worker.postMessage(letter);
  }

  private spawn(): Worker {
    const name = /[#&]engine=([a-z-]+)/.exec(location.hash)?.[1] ?? "";
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name });
    worker.onmessage = ({ data }: MessageEvent<Uint8Array>) => {
      if (this.listener) this.listener.onMessage(data);
      else this.early.push(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      if (this.worker !== worker) return;
      this.worker = undefined;
      this.listener?.onDeath();
    };
    return worker;
  }
}
