// A worker's loop: take in every message that is waiting, work for a moment, and repeat.

/**
 * `turn` is given the new messages, and returns whether there is more to do. It is first called once `ready` is.
 * A message, and those behind it, wait for whatever `prepare` returns.
 */
export function pump<State, Message>(
  ready: Promise<State>,
  turn: (state: State, messages: Message[]) => boolean,
  prepare: (message: Message) => unknown = () => {},
): void {
  let line: Promise<unknown> = Promise.resolve();
  let state: State | undefined;
  const waiting: Message[] = [];
  // A message to itself goes behind those already queued, with none of a timer's minimum delay.
  const alarm = new MessageChannel();
  let isAlarmSet = false;

  function wake(): void {
    if (isAlarmSet) return;
    isAlarmSet = true;
    alarm.port1.postMessage(null);
  }

  alarm.port2.onmessage = () => {
    isAlarmSet = false;
    if (state && turn(state, waiting.splice(0))) wake();
  };
  self.onmessage = ({ data }: MessageEvent<Message>) => {
    line = line.then(() => prepare(data)).then(() => (waiting.push(data), wake()));
    line.catch(reportError);
  };
  ready
    .then((made) => {
      state = made;
      wake();
    })
    .catch(reportError);
}
