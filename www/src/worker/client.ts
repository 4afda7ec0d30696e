// Calls to the worker, and the words of the pages, in one language.
import motionStyle from "../../../crates/draw/src/motion.css";
import stageStyle from "../../../crates/draw/src/stage.css";
import playerStyle from "#player/player.css";
import showStyle from "#player/show.css";
import type { Answer, Block, Call, Deck, Kit } from "../player";
import type { Watch, WorkerLink } from "./link";

type NameOf<Variant> = Variant extends unknown ? keyof Variant : never;
/** What the variant of an enum with this name holds. */
export type Held<Enum, Name extends string> = Extract<Enum, Record<Name, unknown>>[Name];

export class Client {
  private words = new Map<string, string>();

  private constructor(
    private readonly link: WorkerLink,
    readonly language: string,
  ) {}

  /** It speaks the page's language, unless it is given another. */
  static async open(link: WorkerLink, tag = document.documentElement.lang): Promise<Client> {
    const client = new Client(link, /^ja\b/i.test(tag) ? "ja" : "en");
    client.words = new Map(await client.ask("labels", null));
    link.exitMessage = client.word("engine-stopped");
    return client;
  }

  readonly word = (key: string): string => this.words.get(key) ?? key;

  /** The client for a deck, which may name its own language. */
  async for({ language }: Deck): Promise<Client> {
    return language && language !== this.language ? Client.open(this.link, language) : this;
  }

  ask<Name extends NameOf<Call>>(name: Name, given: Held<Call, Name>, watch?: Watch): Promise<Held<Answer, Name>> {
    return this.link.call(this.language, JSON.stringify({ [name]: given }), watch) as Promise<Held<Answer, Name>>;
  }

  kit(theme: string): Kit {
    return {
      word: this.word,
      styles: [stageStyle, motionStyle, playerStyle, showStyle],
      theme,
      language: this.language,
      reel: (block) => ({
        contents: (signal) => this.ask("contents", block, { signal }),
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
