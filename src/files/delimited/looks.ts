// What cells and lines look like at a glance. This serves only to find the table in a file, and converts nothing.
import { commonest, type SampleRow } from "./sample.ts";

export type Look = "gap" | "number" | "date" | "time" | "bool" | "guid" | "text";

const LOOKS: readonly [Look, RegExp][] = [
  ["gap", /^(?:|n\/?a|#n\/a|null|none|nan|\\n|[*.?–—…-]+)$/i],
  [
    "date",
    /^\d{1,4}([./-])\d\d?\1\d{1,4}(?:$|[T ]\d)|^(?:\d\d?\.?[ -][a-z]{3,9}\.?|[a-z]{3,9}\.? \d\d?,?)[ -]\d{2,4}(?:$| \d)/i,
  ],
  ["time", /^\d\d?:\d\d(?::\d\d[.\d]*)?(?: ?[ap]m|z|[+-][\d:]+)?$/i],
  ["number", /^[-+−(]?(?:[$€£¥] ?)?[-−]?[.,]?\d+(?:[.,'’\s]\d{3})*(?:[.,]\d+)?(?:e[-+]?\d+)?\s?[%$€£¥]?[-)]?$/i],
  ["bool", /^(?:true|false)$/i],
  ["guid", /^\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?$/i],
];

const LONGEST_VALUE = 60;

export function lookOf(cell = ""): Look {
  return (cell.length <= LONGEST_VALUE && LOOKS.find(([, form]) => form.test(cell))?.[0]) || "text";
}

export function isTyped(look: Look | undefined): boolean {
  return look !== undefined && look !== "gap" && look !== "text";
}

/** What most of each column's cells look like. */
export function columnLooks(rows: readonly SampleRow[], width: number): Look[] {
  return Array.from({ length: width }, (_, column) => {
    const looks = rows.map((row) => lookOf(row.cells[column])).filter((look) => look !== "gap");
    // A tie goes to a type, since the text is then likely a unit, a note or a mistake.
    return commonest([...looks.filter(isTyped), ...looks.filter((look) => !isTyped(look))]) ?? "gap";
  });
}

export function isFence({ raw }: SampleRow): boolean {
  return /^\s*(?:```|~~~)[\w-]*\s*$/.test(raw);
}

/** The `-----` under a header that a database shell or Markdown prints. */
export function isRule({ cells, raw }: SampleRow): boolean {
  return /[-=]{3}/.test(raw) && cells.every((cell) => /^[-=:+]*$/.test(cell));
}

const UNIT =
  /^(?:[([].*[)\]]|units?|[%‰°$€£¥].{0,3}|(?:in )?(?:eur|usd|gbp|chf|jpy)|[kmcµnhdg](?:g|m|l|s|w|wh|v|a|j|pa|hz|b)[²³23]?|m[²³23]|[a-zµ]{1,4}\/[a-z]{1,4}[²³23]?|deg ?[cf]|min|sec|hours?|days?|years?|pcs|pieces|count|percent|ppm|lbs?|ft|mph|bar|tonnes?|yyyy\S*|dd\S*yy|hh:mm\S*)$/i;
const NOT_A_UNIT = /none|null|blank|empty|missing|unknown|n\/a|redacted/i;

/** A row such as `,kg,EUR` under the header. It names a unit, and has no value and no name in it. */
export function isUnitRow({ cells, count }: SampleRow, looks: readonly Look[]): boolean {
  const isUnit = (cell: string): boolean => lookOf(cell) === "text" && UNIT.test(cell) && !NOT_A_UNIT.test(cell);
  const fits = (cell: string, column: number): boolean =>
    /^(?:-?|text|name|string|id)$/i.test(cell) ||
    isUnit(cell) ||
    (isTyped(looks[column]) && lookOf(cell) === "text" && cell.length <= 12);
  return count > 1 && cells.every(fits) && cells.some((cell, column) => isTyped(looks[column]) && isUnit(cell));
}
