// Keeps the site for use without a network, and moves on to a new release when that disturbs no one.

/** How many milliseconds the page has the network to itself. */
const HEAD_START = 1500;

async function offer(reload: () => void): Promise<void> {
  await (await import("./offer")).offerUpdate(reload);
}

async function register(workers: ServiceWorkerContainer): Promise<void> {
  const isFirstVisit = !workers.controller;
  let isWanted = true;
  for (const touch of ["keydown", "pointerdown"])
    addEventListener(touch, () => (isWanted = false), { once: true, capture: true });
  workers.addEventListener("controllerchange", () => {
    if (isFirstVisit) return;
    if (isWanted) location.reload();
    else void offer(() => location.reload());
  });
  if (isFirstVisit) await new Promise((resolve) => setTimeout(resolve, HEAD_START));
  const registration = await workers.register(new URL("service-worker.js", import.meta.url));

  const consider = (): void => {
    const { waiting } = registration;
    if (!waiting || isFirstVisit) return;
    if (isWanted) waiting.postMessage("if-alone");
    void offer(() => {
      isWanted = true;
      waiting.postMessage("now");
    });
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
