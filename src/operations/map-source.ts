// Where `get` and `bind` read from: a map, a form, or a query string.
import { RequestError } from "../base/errors.ts";
import { type Failure, fail } from "../base/issues.ts";
import { described, text } from "../base/shapes.ts";
import { isObject, Occurrences, objectFrom, type PlainObject } from "../base/values.ts";
import { parseQuery } from "../convert/query.ts";

/** A string is a query string. */
export type MapSource = string | URLSearchParams | FormData | ReadonlyMap<string, unknown> | object;

export const queryMember = described(text, "a query string, in place of value");

export function mapOf(source: unknown): { readonly map: PlainObject } | Failure {
  if (typeof source === "string" || source instanceof URLSearchParams) return { map: parseQuery(String(source)) };
  if (source instanceof FormData) return { map: formMap(source) };
  if (source instanceof Map) return { map: objectFrom([...source].map(([key, value]) => [String(key), value])) };
  return isObject(source) ? { map: source } : fail("no-conversion", source, "is not a map of keys to values");
}

function formMap(form: FormData): PlainObject {
  const byKey = new Map<string, Occurrences | Failure>();
  form.forEach((value, written) => {
    // A browser sends a file input that was left empty as a file with no name.
    if (typeof value !== "string" && value.name === "" && value.size === 0) return;
    const key = written.replace(/\[\]$/, "");
    const earlier = byKey.get(key);
    if (typeof value !== "string")
      byKey.set(key, fail("no-conversion", value.name, "is a file; read it from the form"));
    else if (earlier instanceof Occurrences) earlier.values.push(value);
    else if (!earlier) byKey.set(key, new Occurrences([value]));
  });
  return objectFrom([...byKey]);
}

/** A request's `value` or `query`, whichever it has. */
export function sourceOf(value: unknown, query: string | undefined): unknown {
  if (query !== undefined && value !== undefined) throw new RequestError("give value or query, not both", "query");
  if (typeof value === "string") throw new RequestError("value must be a map; give a query string as query", "value");
  return query ?? value;
}
