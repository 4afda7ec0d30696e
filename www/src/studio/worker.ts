// The worker behind slides, embedded stages, the gallery and exports.
import { Studio } from "cellstep-worker";
import { need, needThoseIn } from "../parts";
import { pump } from "../pump";

/** A call as JSON, or with none the cancelling of one. */
export interface Order {
  id: number;
  language?: string;
  call?: string;
}

/** The calls that run a block. A block names its engine, in a field or in a link. */
const RUNS = /^\{"(billing|still|svg|link|deckPage|blockPage)"/;

pump(
  need("studio").then(() => new Studio()),
  (studio, orders: Order[]) => {
    for (const { id, language = "", call } of orders) {
      const error = call === undefined ? studio.cancel(id) : studio.start(id, language, call);
      if (error) self.postMessage(JSON.stringify({ id, error }));
    }
    const reply = studio.work();
    if (reply) self.postMessage(reply);
    return reply !== undefined;
  },
  ({ call = "" }) => RUNS.test(call) && needThoseIn(call),
);
