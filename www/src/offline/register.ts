// Keeps the site for use without a network, and moves on to a new release when that disturbs no one.

/** How many milliseconds the page has the network, and the worker that serves it, to itself. */
const HEAD_START = 1500;

async function offer(reload: () => void): Promise<void> {
  await (await import("../browser/announce")).announce("new-release", reload);
}

async function register(workers: ServiceWorkerContainer): Promise<void> {
  const isFirstVisit = !workers.controller;
  workers.controller?.postMessage("opened");
  let isWanted = true;
  for (const touch of ["keydown", "pointerdown"])
    addEventListener(touch, () => (isWanted = false), { once: true, capture: true });
  workers.addEventListener("controllerchange", () => {
    if (isFirstVisit) return;
    if (isWanted) location.reload();
    else void offer(() => location.reload());
  });
  await new Promise((resolve) => setTimeout(resolve, HEAD_START));
  const registration = await workers.register(new URL("service-worker.js", import.meta.url));

  const consider = (): void => {
    const { waiting } = registration;
    if (!waiting || isFirstVisit) return;
    if (isWanted) waiting.postMessage("if-alone");
    const accept = (): void => {
      isWanted = true;
      waiting.postMessage("now");
    };
    // The offer fetches its words, and a fetch that comes while the old worker is being stopped holds up the new one.
    setTimeout(() => void offer(accept), isWanted ? HEAD_START : 0);
  };
  const follow = (): void => registration.installing?.addEventListener("statechange", consider);
  registration.addEventListener("updatefound", follow);
  follow();
  consider();
}

/** A browser that refuses, as over plain HTTP or with storage blocked, still has the site while it is online. */
export function keepOffline(): void {
  if (window.top !== window) return;
  Promise.resolve()
    .then(() => register(navigator.serviceWorker))
    .catch(() => {});
}
