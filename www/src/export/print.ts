// One step a page, for the browser's own Print, which makes a PDF with real text and vector pictures.
import { element, Slide } from "../player";
import { type Job, pagesOf } from "./job";

const MOST_PAGES = 500;

/** Lays the pages out where only a printer sees them. They stay until the job is aborted. */
export async function layOutPages(job: Job): Promise<void> {
  const pages = await pagesOf(job, MOST_PAGES);
  const kit = job.client.kit("light");
  const printout = document.body.appendChild(element("div", { class: "printout", inert: "" }));
  job.signal.addEventListener("abort", () => printout.remove());
  for (const [index, [text, steps]] of pages.entries()) {
    const slide = new Slide(kit, text);
    printout.append(slide.element);
    await slide.ready;
    await slide.seek(steps);
    slide.fit();
    slide.close();
    await job.progress(index + 1, pages.length);
  }
}
