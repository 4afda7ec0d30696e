// The Export dialog: a format, a range, progress and Cancel.
import { download, stem } from "../browser/hand-over";
import { closeButton, reasonOf } from "../browser/toast";
import { button, element } from "../player";
import type { Client } from "../worker/client";
import { type Format, formatsOf, isOneStep, produce } from "./formats";
import type { Subject } from "./job";

/** A run of up to this many steps is offered whole. Of a longer one, this many from the step that is shown. */
const USUAL_STEPS = 60;

export function openExport(client: Client, subject: Subject): void {
  const { word } = client;
  const { step, total } = "deck" in subject ? { step: 0, total: 0 } : subject;
  const first = Math.max(0, Math.min(step, total - USUAL_STEPS));
  const menu = element(
    "select",
    {},
    ...formatsOf(subject).map((value) => element("option", { value }, word(`format-${value}`))),
  );
  const field = (value: number): HTMLInputElement =>
    element("input", { type: "number", required: "", min: "0", max: String(total), value: String(value) });
  const [from, to] = [field(first), field(Math.min(total, first + USUAL_STEPS))];
  const range = element(
    "fieldset",
    { class: "actions" },
    element("label", {}, word("from-step"), from),
    element("label", {}, word("to-step"), to),
  );
  const bar = element("progress", { "aria-label": word("progress"), hidden: "" });
  const outcome = element("div");
  const go = element("button", { class: "primary" }, word("export"));
  const cancel = Object.assign(
    button(word("cancel"), () => running.abort()),
    { hidden: true },
  );
  const form = element(
    "form",
    {},
    element("label", {}, word("format"), " ", menu),
    range,
    element("div", { class: "actions" }, go, cancel, bar),
    outcome,
  );
  const dialog = element(
    "dialog",
    { class: "export", "aria-label": word("export") },
    element("h2", {}, word("export")),
    closeButton(word, () => dialog.close()),
    form,
  );
  let running = new AbortController();

  const say = (role: string, text: string): void => outcome.replaceChildren(element("p", { role }, text));
  const adapt = (): void => {
    range.hidden = range.disabled = "deck" in subject || isOneStep(menu.value as Format);
    say("status", menu.value === "pdf" ? word("print-hint") : "");
  };
  const setBusy = (isBusy: boolean): void => {
    [go.hidden, menu.disabled, cancel.hidden, bar.hidden] = [isBusy, isBusy, !isBusy, !isBusy];
    bar.removeAttribute("value");
    (isBusy ? cancel : go).focus();
  };

  async function run(): Promise<void> {
    running.abort();
    const { signal } = (running = new AbortController());
    const format = menu.value as Format;
    const progress = async (done: number, all: number): Promise<void> => {
      bar.value = done / all;
      // A timer would be slowed to a crawl in a tab that is not in front.
      await new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        port2.postMessage(null);
      });
      signal.throwIfAborted();
    };
    adapt();
    setBusy(true);
    try {
      const file = await produce(subject, {
        client,
        format,
        from: from.valueAsNumber,
        to: to.valueAsNumber,
        signal,
        progress,
      });
      signal.throwIfAborted();
      say("status", word("exported"));
      if (file) download(`${stem(subject.title)}${isOneStep(format) ? `-${step}` : ""}.${format}`, file);
      else print();
    } catch (error) {
      if (signal.aborted) say("status", word("export-cancelled"));
      else say("alert", reasonOf(error));
    }
    setBusy(false);
  }

  menu.onchange = adapt;
  form.onsubmit = (event) => {
    event.preventDefault();
    void run();
  };
  dialog.onclose = () => {
    running.abort();
    dialog.remove();
  };
  adapt();
  document.body.append(dialog);
  dialog.showModal();
  menu.focus();
}
