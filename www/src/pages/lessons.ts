// The site's own decks: one for each engine that has one, in each language.
import type { Studio } from "../studio/studio";

/** The names of the lessons. Written in by www/tools/bundle.js. */
declare const LESSONS: string[];

export function hasLesson(name: string): boolean {
  return LESSONS.includes(name);
}

export async function lessonText(name: string, { language, word }: Studio): Promise<string> {
  const response = hasLesson(name) ? await fetch(`lessons/${name}.${language}.md`) : undefined;
  if (!response?.ok) throw new Error(word("no-lesson"));
  return response.text();
}

export function lessonFragment(name: string, slide: number): string {
  return `v=1&slide=${slide}&lesson=${name}`;
}
