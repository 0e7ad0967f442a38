import { countBytes } from "../base/budget.ts";
import { enforceLimit } from "../base/limits.ts";
import { keysOf, type PlainObject } from "../base/values.ts";

const ITEM_BYTES = 48;

/** Text that only equal values share. It tells `1` from `1n` and `"1"`, which JSON would not. */
export function fingerprint(value: unknown, depth = 0): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (value === undefined) return "~";
  if (typeof value === "number") return Object.is(value, -0) ? "#-0;" : `#${value};`;
  if (typeof value !== "object" || value === null) return `${typeof value}${String(value)};`;
  enforceLimit("valueDepth", depth, "the nesting of the definitions or options");
  if (value instanceof Date) return `@${value.getTime()};`;
  if (Array.isArray(value)) {
    countBytes(value.length * ITEM_BYTES);
    return `[${value.map((item) => fingerprint(item, depth + 1)).join()}]`;
  }
  const prototype = Object.getPrototypeOf(value);
  const kind = prototype === Object.prototype ? "" : `(${prototype?.constructor?.name})`;
  if (Symbol.iterator in value) return kind + fingerprint([...(value as Iterable<unknown>)], depth);
  const parts = keysOf(value).map((key) => fingerprint(key) + fingerprint((value as PlainObject)[key], depth + 1));
  return `${kind}{${parts.join("")}}`;
}
