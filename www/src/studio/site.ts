// The studio of the site's own pages.
import { Connection, Studio } from "./studio";

const connection = new Connection(() => new Worker("studio-worker.js", { type: "module" }));

/** It speaks the page's language. */
export function openStudio(): Promise<Studio> {
  return Studio.open(connection, document.documentElement.lang);
}
