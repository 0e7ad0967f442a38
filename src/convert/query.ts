import { countBytes, countSteps } from "../base/budget.ts";
import { Failure, fail } from "../base/issues.ts";
import { getOwn, Occurrences, type PlainObject, rememberKeyOrder, setOwn } from "../base/values.ts";

const KEY_BYTES = 400;
const VALUE_BYTES = 32;

/** Each key's `Occurrences`, or a `Failure` where URLSearchParams would write U+FFFD. `ids[]` counts as `ids`. */
export function parseQuery(query: string): PlainObject {
  const byKey: Record<string, Occurrences | Failure> = {};
  const keys: string[] = [];
  for (const [pair] of query.replace(/^\?/, "").matchAll(/[^&]+/g)) {
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const [givenKey, givenValue] = [pair.slice(0, equals), pair.slice(equals + 1)];
    const key = (decode(givenKey) ?? givenKey).replace(/\[\]$/, "");
    const earlier = getOwn(byKey, key);
    if (earlier instanceof Failure) continue;
    if (!earlier) keys.push(key);
    countBytes(earlier ? VALUE_BYTES : KEY_BYTES);
    const value = decode(givenValue);
    if (value === undefined) setOwn(byKey, key, fail("encoding", givenValue, "is not percent-encoded UTF-8"));
    else if (earlier) earlier.values.push(value);
    else setOwn(byKey, key, new Occurrences([value]));
  }
  rememberKeyOrder(byKey, keys);
  return byKey;
}

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text.replaceAll("+", " ").replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    // An error takes a stack trace.
    countSteps(200);
    return undefined;
  }
}
