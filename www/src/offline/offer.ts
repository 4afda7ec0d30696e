// Tells the user of a new release.
import { toast } from "../browser/toast";
import { button } from "../studio/player";
import { openStudio } from "../studio/site";

export async function offerUpdate(reload: () => void): Promise<void> {
  const { word } = await openStudio();
  if (!document.querySelector(".presenting"))
    toast(word, "status", word("new-release"), button(word("reload"), reload));
}
