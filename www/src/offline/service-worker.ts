// Serves one release, whole, from a cache. The next is fetched whole before it takes over.
//
// Files are named by their content, so a page can only ask for those of its own release. An older release is kept for
// as long as a page that was open on it is. Drafts are in local storage, which this never touches.

/** Written in by www/tools/bundle.js. */
declare const RELEASE: { name: string; files: string[] };

/** As much of a service worker's scope as this uses. Its real types cannot stand beside the page's. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ id: string; url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ScopeEvent) => void): void;
}

interface ScopeEvent {
  request: Request;
  data: unknown;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as Scope;
const folder = scope.registration.scope;
// Several copies of the site may share an origin.
const family = `cellstep ${folder} `;
const cacheName = family + RELEASE.name;
/** Where the cache of a release that has been replaced keeps the ids of the pages that were open then. */
const USERS = `${folder}users-of-this-release`;

async function openPages(): Promise<string[]> {
  const pages = await scope.clients.matchAll({ includeUncontrolled: true });
  return pages.filter(({ url }) => url.startsWith(folder)).map(({ id }) => id);
}

async function otherReleases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
}

async function fill(): Promise<void> {
  const cache = await caches.open(cacheName);
  const keep = async (file: string): Promise<void> => {
    const known = /-[0-9A-Z]{8}\.\w+$/.test(file) ? await caches.match(folder + file) : undefined;
    const response = known ?? (await fetch(folder + file, { cache: "no-cache" }));
    if (!response.ok) throw new Error(`${file}: ${response.status}`);
    // Some hosts redirect a.html to a, and a browser will not show a stored response that was redirected.
    await cache.put(folder + file, new Response(await response.blob(), { headers: response.headers }));
  };
  // A site can go back to a release that was replaced.
  await Promise.all([cache.delete(USERS), ...RELEASE.files.map(keep)]);
}

async function takeOver(): Promise<void> {
  const pages = JSON.stringify(await openPages());
  for (const name of await otherReleases()) {
    const cache = await caches.open(name);
    if (!(await cache.match(USERS))) await cache.put(USERS, new Response(pages));
  }
  await scope.clients.claim();
  await dropUnused();
}

/** A cache with no list of users is that of a release which is still to take over. */
async function dropUnused(): Promise<void> {
  const pages = await openPages();
  for (const name of await otherReleases()) {
    const users = (await (await caches.match(USERS, { cacheName: name }))?.json()) as string[] | undefined;
    if (users?.every((id) => !pages.includes(id))) await caches.delete(name);
  }
}

async function answer(request: Request, path: string): Promise<Response> {
  const file = [path, `${path}.html`].find((name) => RELEASE.files.includes(name));
  for (const name of file ? [cacheName] : request.mode === "navigate" ? [] : await otherReleases()) {
    const kept = await caches.match(folder + (file ?? path), { cacheName: name });
    if (kept) return kept;
  }
  return fetch(request);
}

/** A page says `opened` to the worker that serves it. To one that is waiting it says `now`, or `if-alone`. */
async function hear(word: unknown): Promise<void> {
  if (word === "opened") await dropUnused();
  else if (word === "now" || (await openPages()).length <= 1) await scope.skipWaiting();
}

scope.addEventListener("install", (event) => event.waitUntil(fill()));
scope.addEventListener("activate", (event) => event.waitUntil(takeOver()));
scope.addEventListener("message", (event) => event.waitUntil(hear(event.data)));
scope.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const path = url.replace(/[?#].*/, "").slice(folder.length) || "index.html";
  if (method === "GET" && url.startsWith(folder)) event.respondWith(answer(event.request, path));
});

export {};
