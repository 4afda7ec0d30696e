// The workbench's worker.
import init, { Engines } from "cellstep-worker";
import { pump } from "./pump";

pump(
  init().then(() => new Engines()),
  (engines, requests: Uint8Array[]) => {
    for (const request of requests) engines.request(request);
    const replies = engines.work();
    if (replies) self.postMessage(replies);
    return !engines.idle();
  },
);
