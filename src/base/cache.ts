import { countBytes } from "./budget.ts";

/** Looks a key up, and calls `make` for one that is not there. */
export type Cache<T> = (key: string, make: () => T) => T;

const ENTRY_BYTES = 64;

/** A cache of at most `mostEntries`, whose keys total at most `mostKeyLength`. The oldest entry leaves first. */
export function boundedCache<T>(mostEntries: number, mostKeyLength = mostEntries * 1024): Cache<T> {
  const entries = new Map<string, T>();
  let keyLength = 0;
  return (key, make) => {
    const known = entries.get(key);
    if (known !== undefined) return known;
    const made = make();
    if (key.length > mostKeyLength || entries.has(key)) return made;
    countBytes(ENTRY_BYTES + key.length);
    entries.set(key, made);
    keyLength += key.length;
    for (const oldest of entries.keys()) {
      if (entries.size <= mostEntries && keyLength <= mostKeyLength) break;
      entries.delete(oldest);
      keyLength -= oldest.length;
    }
    return made;
  };
}

/** Calls `make` once, when its result is first needed. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
