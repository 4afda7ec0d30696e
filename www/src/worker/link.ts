// A page's end of its worker, which is replaced if it dies.
import type { CallReply } from "../player";

export type Message =
  /** The most memory for a program, in MiB. */
  | { memory: number }
  /** Starts the workbench's session, and fetches the engine that it is likely to run first. */
  | { prepare: string }
  | { request: Uint8Array }
  /** A `Call`, as JSON. */
  | { id: number; language: string; call: string }
  | { cancel: number };

/** The session's replies, a call's number and `CallReply` as JSON, or nothing if a module could not be loaded. */
export type Reply = Uint8Array | string | null;

/** A way to stop a long job, and to hear how much of it is done, from 0 to 1. */
export interface Watch {
  signal: AbortSignal;
  onProgress?(share: number): void;
}

interface Session {
  onReply(reply: Uint8Array): void;
  onExit(isUnloaded: boolean): void;
}

/** Said when no words can come from the worker, so in both languages. */
export const UNLOADED = "Part of cellstep could not be loaded. / cellstep の一部を読み込めませんでした。";
/** A run, its checkpoints and the copy that seeks take over twice this, and a phone ends a tab at a few hundred MiB. */
const PHONE_MEBIBYTES = 96;

export class WorkerLink {
  #worker?: Worker;
  #session?: Session;
  /** What the session said before anyone was listening. */
  readonly #early: ((session: Session) => void)[] = [];
  readonly #calls = new Map<number, (reply: CallReply) => void>();
  #count = 0;
  /** What a call fails with if the worker dies. */
  exitMessage = UNLOADED;

  constructor(private readonly spawn: () => Worker) {}

  /** A dead worker is replaced only when there is something for it to do, so one that cannot start does not loop. */
  post(message: Message): void {
    (this.#worker ??= this.#start()).postMessage(message);
  }

  listen(session: Session): void {
    // The caller is still setting itself up.
    queueMicrotask(() => {
      this.#session = session;
      for (const tell of this.#early.splice(0)) tell(session);
    });
  }

  call(language: string, call: string, watch?: Watch): Promise<unknown> {
    return new Promise((resolve, reject) => {
      watch?.signal.throwIfAborted();
      const id = ++this.#count;
      const cancel = (): void => {
        this.#calls.delete(id);
        this.#worker?.postMessage({ cancel: id } satisfies Message);
        reject(watch?.signal.reason as Error);
      };
      watch?.signal.addEventListener("abort", cancel);
      this.#calls.set(id, (reply) => {
        if ("progress" in reply) return watch?.onProgress?.(reply.progress);
        this.#calls.delete(id);
        watch?.signal.removeEventListener("abort", cancel);
        if ("done" in reply) resolve(Object.values(reply.done)[0]);
        else reject(new Error(reply.error));
      });
      this.post({ id, language, call });
    });
  }

  #tell(tell: (session: Session) => void): void {
    if (this.#session) tell(this.#session);
    else this.#early.push(tell);
  }

  #start(): Worker {
    const worker = this.spawn();
    const exit = (isUnloaded: boolean): void => {
      worker.terminate();
      if (this.#worker !== worker) return;
      this.#worker = undefined;
      for (const hear of [...this.#calls.values()]) hear({ error: isUnloaded ? UNLOADED : this.exitMessage });
      this.#tell((session) => session.onExit(isUnloaded));
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data === null) return exit(true);
      if (typeof data !== "string") return this.#tell((session) => session.onReply(data));
      const [id, reply] = JSON.parse(data) as [number, CallReply];
      this.#calls.get(id)?.(reply);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      exit(!(event instanceof ErrorEvent));
    };
    if (matchMedia("(pointer: coarse)").matches) worker.postMessage({ memory: PHONE_MEBIBYTES } satisfies Message);
    return worker;
  }
}
