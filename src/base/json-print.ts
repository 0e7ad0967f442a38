import { enforceLimit } from "./limits.ts";
import { JsonNumber, keysOf, type PlainObject, RepeatedKey } from "./values.ts";

interface Printing {
  readonly indent: string;
  /** Told the length of each piece, so that it can stop a text that grows too large. */
  readonly count: (length: number) => void;
}

/**
 * A value's JSON form, as text. Unlike JSON.stringify it takes `bigint`, `NaN` and the infinities (as strings),
 * keeps `-0` and the digits of a `JsonNumber`, and leaves keys in their written order.
 */
export function printJson(value: unknown, indent = ""): string {
  return print(value, { indent, count: () => {} }, indent && "\n");
}

/** Prints the parts of one answer, and throws as soon as together they are past the limit. */
export function answerPrinter(): (value: unknown) => string {
  let total = 0;
  const count = (length: number): void => {
    total += length;
    enforceLimit("answerBytes", total, "the size of the answer");
  };
  return (value) => print(value, { indent: "", count }, "");
}

function print(value: unknown, printing: Printing, lineBreak: string): string {
  const leaf = printLeaf(value);
  printing.count(leaf?.length ?? 2);
  if (leaf !== undefined) return leaf;

  const inner = lineBreak + printing.indent;
  const parts: string[] = [];
  const isArray = Array.isArray(value);
  if (isArray) for (const item of value) parts.push(print(item, printing, inner));
  else {
    for (const key of keysOf(value as PlainObject)) {
      const item = (value as PlainObject)[key];
      if (item === undefined) continue;
      const label = JSON.stringify(key) + (printing.indent ? ": " : ":");
      printing.count(label.length);
      if (!(item instanceof RepeatedKey)) parts.push(label + print(item, printing, inner));
      else for (const repeat of item.values) parts.push(label + print(repeat, printing, inner));
    }
  }
  const body = parts.length === 0 ? "" : inner + parts.join(`,${inner}`) + lineBreak;
  return isArray ? `[${body}]` : `{${body}}`;
}

function printLeaf(value: unknown): string | undefined {
  if (typeof value === "string" || value instanceof Date) return JSON.stringify(value);
  if (typeof value === "number" && Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (typeof value === "bigint" || typeof value === "number") return `"${value}"`;
  if (typeof value === "boolean") return String(value);
  if (typeof value !== "object" || value === null) return "null";
  return value instanceof JsonNumber ? value.text : undefined;
}
