// The worker of every page. It takes in each message that is waiting, works for a moment, and repeats.
import { Calls, limitMemory, Session } from "cellstep-worker";
import type { Message, Reply } from "./link";
import { need } from "./parts";

let session: Session | undefined;
let calls: Calls | undefined;
const post = (reply: Reply | undefined): void => void (reply === undefined || self.postMessage(reply));

// A message to itself goes behind those already queued, with none of a timer's minimum delay.
const alarm = new MessageChannel();
let isAlarmSet = false;

function wake(): void {
  if (!isAlarmSet) alarm.port1.postMessage(null);
  isAlarmSet = true;
}

alarm.port2.onmessage = () => {
  isAlarmSet = false;
  post(session?.replies());
  const answer = calls?.work();
  post(answer);
  if (answer !== undefined || session?.is_idle() === false) wake();
};

/** If a part cannot be loaded, the page is told, and ends this worker. */
const load = (parts: string): Promise<unknown> => need(parts).catch(() => new Promise(() => post(null)));

async function take(message: Message): Promise<void> {
  await load("id" in message || "cancel" in message ? "calls" : "");
  if ("memory" in message) limitMemory(message.memory);
  else if ("cancel" in message) calls?.cancel(message.cancel);
  else if ("call" in message) {
    await load(Calls.parts(message.call));
    (calls ??= new Calls()).take(message.id, message.language, message.call);
  } else {
    session ??= new Session();
    if ("request" in message) await load(Session.parts(message.request)).then(() => session?.take(message.request));
  }
  wake();
}

/** Each kind of message keeps its order, and neither waits for a part that only the other needs. */
const queues = { calls: Promise.resolve(), requests: Promise.resolve() };

self.onmessage = ({ data }: MessageEvent<Message>) => {
  if ("prepare" in data && data.prepare) void load(`${data.prepare} packing`);
  const kind = "id" in data || "cancel" in data ? "calls" : "requests";
  queues[kind] = queues[kind].then(() => take(data)).catch(reportError);
};
