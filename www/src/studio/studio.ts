// The page's end of the studio's worker.
import motionStyle from "../../../crates/draw/src/motion.css";
import stageStyle from "../../../crates/draw/src/stage.css";
import playerStyle from "../../../crates/export/player/player.css";
import showStyle from "../../../crates/export/player/show.css";
import type { Billing, Block, Deck, Kit, Room, Still } from "./player";
import type { Order } from "./worker";

export interface Named {
  name: string;
  label: string;
  about: string;
}

/** `Call` in crates/worker/src/studio/calls.rs. */
interface Calls {
  labels(): [key: string, text: string][];
  gallery(): [engine: Named, examples: [example: Named, fragment: string][]][];
  deck(text: string): Deck;
  openLink(url: string): { slide: number; source: { lesson: string } | { text: string } };
  makeLink(text: string, slide: number): string;
  capture(url: string): [block: Block, step: number];
  markdown(block: Block): string;
  billing(block: Block): Billing;
  still(block: Block, step: number, room: Room): Still;
  svg(block: Block, step: number): string;
  link(block: Block, step: number): string;
  deckPage(text: string): string;
  blockPage(block: Block, title: string): string;
}

/** A way to stop a long job, and to hear how much of it is done, from 0 to 1. */
export interface Watch {
  signal: AbortSignal;
  onProgress?(share: number): void;
}

interface Reply {
  id: number;
  done?: unknown;
  error?: string;
  progress?: number;
}

/** Said before any words have come from the worker, so in both languages. */
const UNREACHABLE = "cellstep’s engine could not be loaded. / cellstep のエンジンを読み込めませんでした。";

/** One worker, which is replaced at the next call if it dies. */
export class Connection {
  private worker?: Worker;
  private readonly listeners = new Map<number, (reply: Reply) => void>();
  private count = 0;
  obituary = UNREACHABLE;

  constructor(private readonly spawn: () => Worker) {}

  call(language: string, call: string, watch?: Watch): Promise<unknown> {
    return new Promise((resolve, reject) => {
      watch?.signal.throwIfAborted();
      const id = ++this.count;
      const cancel = (): void => {
        this.listeners.delete(id);
        this.worker?.postMessage({ id } satisfies Order);
        reject(watch?.signal.reason as Error);
      };
      watch?.signal.addEventListener("abort", cancel);
      this.listeners.set(id, ({ done, error, progress }) => {
        if (progress !== undefined) return watch?.onProgress?.(progress);
        this.listeners.delete(id);
        watch?.signal.removeEventListener("abort", cancel);
        if (error === undefined) resolve(done);
        else reject(new Error(error));
      });
      (this.worker ??= this.start()).postMessage({ id, language, call } satisfies Order);
    });
  }

  private start(): Worker {
    const worker = this.spawn();
    worker.onmessage = ({ data }: MessageEvent<string>) => {
      const reply = JSON.parse(data) as Reply;
      this.listeners.get(reply.id)?.(reply);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      if (this.worker !== worker) return;
      this.worker = undefined;
      for (const [id, listener] of [...this.listeners]) listener({ id, error: this.obituary });
    };
    return worker;
  }
}

/** The engines and their words, in one language. */
export class Studio {
  private words = new Map<string, string>();

  private constructor(
    private readonly connection: Connection,
    readonly language: string,
  ) {}

  static async open(connection: Connection, tag: string): Promise<Studio> {
    const studio = new Studio(connection, /^ja\b/i.test(tag) ? "ja" : "en");
    studio.words = new Map(await studio.ask("labels", []));
    connection.obituary = studio.word("studio-died");
    return studio;
  }

  readonly word = (key: string): string => this.words.get(key) ?? key;

  /** The studio for a deck, which may name its own language. */
  async for({ language }: Deck): Promise<Studio> {
    return language && language !== this.language ? Studio.open(this.connection, language) : this;
  }

  ask<Name extends keyof Calls>(
    name: Name,
    args: Parameters<Calls[Name]>,
    watch?: Watch,
  ): Promise<ReturnType<Calls[Name]>> {
    const call = args.length ? { [name]: args.length > 1 ? args : args[0] } : name;
    return this.connection.call(this.language, JSON.stringify(call), watch) as Promise<ReturnType<Calls[Name]>>;
  }

  kit(theme: string): Kit {
    return {
      word: this.word,
      styles: [stageStyle, motionStyle, playerStyle, showStyle],
      theme,
      language: this.language,
      reel: (block) => ({
        billing: (signal) => this.ask("billing", [block], { signal }),
        still: (step, room) => this.ask("still", [block, step, room]),
      }),
    };
  }
}

/** `block` with more fields. */
export function withFields(block: Block, fields: Record<string, string | number>): Block {
  const more = Object.entries(fields).map(([key, value]) => ({ key, value: String(value) }));
  return { ...block, fields: [...block.fields, ...more.filter(({ value }) => value !== "")] };
}
