// The site's own decks: one for each engine that has one, in each language.
import type { Client } from "../worker/client";

/** The file of each lesson in each language, as `tree-copy.en`. Written in by www/tools/bundle.js. */
declare const LESSON_FILES: Record<string, string>;

export function hasLesson(name: string): boolean {
  return `${name}.en` in LESSON_FILES;
}

export async function lessonText(name: string, { language, word }: Client): Promise<string> {
  const file = LESSON_FILES[`${name}.${language}`];
  const response = file ? await fetch(file) : undefined;
  if (!response?.ok) throw new Error(word("no-lesson"));
  return response.text();
}

export function lessonFragment(name: string, slide: number): string {
  return `v=1&slide=${slide}&lesson=${name}`;
}
