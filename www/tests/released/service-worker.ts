// The service worker as commit 1742c52 released it, which is still installed in browsers. Never change what it does.
//
// Serves one release, whole, from a cache. The next is fetched whole before it takes over, so the two never mix.
// Drafts are in local storage, which this never touches.

/** Written in by www/tools/bundle.js. */
declare const RELEASE: { name: string; files: string[] };

/** As much of a service worker's scope as this uses. Its real types cannot stand beside the page's. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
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

async function fill(): Promise<void> {
  const cache = await caches.open(cacheName);
  const keep = async (file: string): Promise<void> => {
    const response = await fetch(folder + file, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${file}: ${response.status}`);
    // Some hosts redirect a.html to a, and a browser will not show a stored response that was redirected.
    await cache.put(folder + file, new Response(await response.blob(), { headers: response.headers }));
  };
  await Promise.all(RELEASE.files.map(keep));
}

async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

async function goAhead(when: unknown): Promise<void> {
  const pages = await scope.clients.matchAll({ includeUncontrolled: true });
  if (when === "now" || pages.filter(({ url }) => url.startsWith(folder)).length <= 1) await scope.skipWaiting();
}

scope.addEventListener("install", (event) => event.waitUntil(fill()));
scope.addEventListener("activate", (event) => event.waitUntil(takeOver()));
scope.addEventListener("message", (event) => event.waitUntil(goAhead(event.data)));
scope.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const path = url.replace(/[?#].*/, "").slice(folder.length) || "index.html";
  const file = [path, `${path}.html`].find((name) => RELEASE.files.includes(name));
  if (!file || method !== "GET" || !url.startsWith(folder)) return;
  event.respondWith(caches.match(folder + file, { cacheName }).then((kept) => kept ?? fetch(event.request)));
});

export {};
