import { Failure, fail } from "../base/issues.ts";
import { Occurrences, objectFrom, type PlainObject } from "../base/values.ts";

/** Each key's `Occurrences`, or a `Failure` where URLSearchParams would write U+FFFD. `ids[]` counts as `ids`. */
export function parseQuery(query: string): PlainObject {
  const byKey = new Map<string, Occurrences | Failure>();
  for (const pair of query.replace(/^\?/, "").split("&")) {
    if (pair === "") continue;
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const [givenKey, givenValue] = [pair.slice(0, equals), pair.slice(equals + 1)];
    const key = (decode(givenKey) ?? givenKey).replace(/\[\]$/, "");
    const value = decode(givenValue);
    const earlier = byKey.get(key) ?? new Occurrences([]);
    if (earlier instanceof Failure) continue;
    earlier.values.push(value);
    byKey.set(key, value === undefined ? fail("encoding", givenValue, "is not percent-encoded UTF-8") : earlier);
  }
  return objectFrom([...byKey]);
}

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text.replaceAll("+", " ").replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}
