// The one worker of a page of the site.
import { WorkerLink } from "./link";

/** Written in by www/tools/bundle.js. */
declare const WORKER_FILE: string;

export const link = new WorkerLink(() => new Worker(new URL(WORKER_FILE, import.meta.url), { type: "module" }));
