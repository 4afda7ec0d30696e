// The worker's loop: take in every request that is waiting, work for a moment, and repeat.
import init, { Engines } from "cellstep-worker";

let engines: Engines | undefined;
const waiting: unknown[] = [];
// A message to itself goes behind the requests already queued, with none of a timer's minimum delay.
const alarm = new MessageChannel();
let isAlarmSet = false;

function wake(): void {
  if (isAlarmSet) return;
  isAlarmSet = true;
  alarm.port1.postMessage(null);
}

alarm.port2.onmessage = () => {
  isAlarmSet = false;
  if (!engines) return;
  for (const request of waiting.splice(0)) engines.request(request);
  const replies = engines.work();
  if (replies !== null) self.postMessage(replies);
  if (!engines.idle()) wake();
};

self.onmessage = ({ data }: MessageEvent<unknown>) => {
  waiting.push(data);
  wake();
};

init()
  .then(() => {
    engines = new Engines();
    wake();
  })
  .catch(reportError);
