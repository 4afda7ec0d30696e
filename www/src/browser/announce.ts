// News that is not about what is on the page. Its words come from the worker, so this is loaded when first needed.
import { button } from "../player";
import { Client } from "../worker/client";
import { link } from "../worker/site";
import { toast } from "./toast";

/** Shows the message `key`, unless a deck is being presented. Returns whether it did. */
export async function announce(key: string, reload?: () => void): Promise<boolean> {
  const { word } = await Client.open(link);
  if (document.querySelector(".presenting")) return false;
  toast(word, "status", word(key), ...(reload ? [button(word("reload"), reload)] : []));
  return true;
}
