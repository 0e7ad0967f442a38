import { enforceLimit, type LimitName } from "./limits.ts";
import { entriesOf, JsonNumber, type PlainObject, RepeatedKey } from "./values.ts";

interface Printing {
  readonly indent: string;
  /** Told the length of each piece, so that it can stop a text that grows too large. */
  readonly count: (length: number) => void;
}

/** An answer puts a few levels of its own around a value. */
const ENVELOPE_DEPTH = 8;

/** Parts are joined this many at a time, since a small string takes far more memory than its characters. */
const PARTS_PER_JOIN = 4096;

/**
 * A value's JSON form, as text. Unlike JSON.stringify it takes `bigint`, `NaN` and the infinities (as strings),
 * keeps `-0` and the digits of a `JsonNumber`, and leaves keys in their written order.
 */
export function printJson(value: unknown, indent = ""): string {
  return print(value, { indent, count: () => {} }, 0);
}

export function answerPrinter(): (value: unknown) => string {
  return boundedPrinter("answerBytes", "the size of the answer");
}

/** Prints the parts of one text, and throws as soon as together they are past the limit. */
export function boundedPrinter(limit: LimitName, subject: string): (value: unknown) => string {
  let total = 0;
  const count = (length: number): void => {
    total += length;
    enforceLimit(limit, total, subject);
  };
  return (value) => print(value, { indent: "", count }, 0);
}

function print(given: unknown, printing: Printing, depth: number): string {
  const value = hasToJson(given) ? given.toJSON() : given;
  const leaf = printLeaf(value);
  printing.count(leaf?.length ?? 2);
  if (leaf !== undefined) return leaf;
  enforceLimit("valueDepth", depth - ENVELOPE_DEPTH, "the nesting of the value");

  const lineBreak = printing.indent && `\n${printing.indent.repeat(depth)}`;
  const separator = `,${lineBreak}${printing.indent}`;
  let parts: string[] = [];
  let joined = "";
  const add = (label: string, item: unknown): void => {
    if (parts.length === PARTS_PER_JOIN) [joined, parts] = [joined + parts.join(separator) + separator, []];
    printing.count(label.length);
    parts.push(label + print(item, printing, depth + 1));
  };

  const isList = Array.isArray(value) || value instanceof Set;
  if (isList) for (const item of value) add("", item);
  else {
    for (const [key, item] of value instanceof Map ? value : entriesOf(value as PlainObject)) {
      const label = JSON.stringify(String(key)) + (printing.indent ? ": " : ":");
      if (item instanceof RepeatedKey) for (const repeat of item.values) add(label, repeat);
      else if (item !== undefined) add(label, item);
    }
  }
  const body = parts.length === 0 ? "" : lineBreak + printing.indent + joined + parts.join(separator) + lineBreak;
  return isList ? `[${body}]` : `{${body}}`;
}

/** A date has one, and so may a value of the user's own scalar. */
function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === "object" && typeof (value as PlainObject | null)?.toJSON === "function";
}

function printLeaf(value: unknown): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number" && Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (typeof value === "bigint" || typeof value === "number") return `"${value}"`;
  if (typeof value === "boolean") return String(value);
  if (typeof value !== "object" || value === null) return "null";
  return value instanceof JsonNumber ? value.text : undefined;
}
