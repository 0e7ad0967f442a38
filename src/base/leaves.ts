import { enforceLimit } from "./limits.ts";
import { base64Of, entriesOf, isObject, objectFrom } from "./values.ts";

/** A copy of a value as JSON would carry it, with each leaf changed. */
export function mapLeaves(value: unknown, change: (leaf: unknown) => unknown, depth = 0): unknown {
  enforceLimit("valueDepth", depth, "the nesting of the value");
  const map = (part: unknown): unknown => mapLeaves(part, change, depth + 1);
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, map);
  if (value instanceof Uint8Array) return base64Of(value);
  const entries: [unknown, unknown][] | undefined =
    value instanceof Map ? [...value] : isObject(value) ? entriesOf(value) : undefined;
  return entries ? objectFrom(entries.map(([key, part]) => [String(key), map(part)])) : change(value);
}
