// localStorage, which may be full, forbidden, or shared with other sites of the same host.

const PREFIX = "lgt.";

function attempt<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function readStored(key: string): string | undefined {
  return attempt((storage) => storage.getItem(PREFIX + key)) ?? undefined;
}

/** Returns whether the text was stored. */
export function writeStored(key: string, text: string): boolean {
  attempt((storage) => storage.setItem(PREFIX + key, text));
  return readStored(key) === text;
}

export function removeStored(key: string): void {
  attempt((storage) => storage.removeItem(PREFIX + key));
}

export function storedKeys(): string[] {
  const keys = attempt((storage) => Object.keys(storage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}
