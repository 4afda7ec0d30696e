// Local storage, which may be blocked or full.

function attempt<T>(action: (storage: Storage) => T): T | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}

export function load(name: string): string | undefined {
  return attempt((storage) => storage.getItem(`cellstep.${name}`) ?? undefined);
}

/** Returns whether it was stored. */
export function store(name: string, value: string): boolean {
  return attempt((storage) => (storage.setItem(`cellstep.${name}`, value), true)) ?? false;
}

export function forget(name: string): void {
  attempt((storage) => storage.removeItem(`cellstep.${name}`));
}

/** What follows `prefix` in each name that starts with it. */
export function namesUnder(prefix: string): string[] {
  const start = `cellstep.${prefix}`;
  return (attempt(Object.keys) ?? []).filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
}

export function preferredLanguage(): string {
  return /^ja\b/i.test(load("language") ?? navigator.language) ? "ja" : "en";
}

export function preferredTheme(): string {
  return load("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
}
