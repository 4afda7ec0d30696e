// The workbench's worker. Its name is that of the engine that it will most likely run first.
import { Engines } from "cellstep-worker";
import { core, need } from "./parts";
import { pump } from "./pump";
import type { Letter } from "./worker-link";

if (self.name) Promise.all([need(self.name), need("packing")]).catch(() => {});
pump(
  core.then(() => new Engines()),
  (engines, letters: Letter[]) => {
    for (const { request } of letters) engines.request(request);
    const replies = engines.work();
    if (replies) self.postMessage(replies);
    return !engines.idle();
  },
  ({ engine, packs }) => Promise.all([engine && need(engine), packs && need("packing")]),
);
