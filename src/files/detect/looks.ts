// What cells and lines look like. This serves only to find the table in a file, and converts nothing.

import { lazy } from "../../base/cache.ts";
import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import type { CellClass } from "../../infer/cell-class.ts";
import type { Gap } from "../../infer/classify.ts";
import { createClassifier } from "../../infer/classify.ts";
import { numberScanner } from "../../scalars/numbers/grammar.ts";
import { commonest, type GridRow } from "./grid.ts";

export type Look = "gap" | "number" | "date" | "time" | "bool" | "guid" | "address" | "text";

/** These have no type of their own, but no column is named by one. */
const ADDRESS = /^(?:[\w.+-]+@[\w-]+\.[\w.-]+|https?:\/\/\S+)$/i;

const LONGEST_VALUE = 60;

type Looker = (cell: string) => Look;

const MOST_KNOWN = 4096;

function looker(settings: Settings): Looker {
  const classify = lazy(() => createClassifier(settings));
  // Inference leaves `CHF 95` as text, since such letters may be a code's. It is no name either way.
  const scan = settings.culture === undefined ? undefined : numberScanner(settings, false);
  const find = (cell: string): Look =>
    scan && !(scan(cell) instanceof Failure) ? "number" : lookOfClass(classify()(cell), cell);
  // Each rule looks at the same few cells again.
  let known = new Map<string, Look>();
  return (cell) => {
    if (known.size > MOST_KNOWN) known = new Map();
    if (!known.has(cell)) known.set(cell, find(cell));
    return known.get(cell)!;
  };
}

const anywhere = looker({});
let inThisFile: Looker | undefined;

/** Runs some detection, to which `CHF 1’200.50` is then a number if the request's culture or format makes it one. */
export type Detecting = <T>(work: () => T) => T;

export function detectingWith({ culture, format }: Settings): Detecting {
  const own = (culture ?? format) === undefined ? undefined : looker({ culture, format });
  return (work) => {
    inThisFile = own;
    try {
      return work();
    } finally {
      inThisFile = undefined;
    }
  };
}

export function lookOf(cell = ""): Look {
  if (cell.length > LONGEST_VALUE) return "text";
  const look = anywhere(cell);
  return look === "text" && inThisFile ? inThisFile(cell) : look;
}

function lookOfClass(found: CellClass | Gap, cell: string): Look {
  if (typeof found === "string") return "gap";
  switch (found.family) {
    case "number":
    case "code":
      // NaN is how many programs write no value.
      return /\d/.test(cell) ? "number" : /^nan$/i.test(cell) ? "gap" : "text";
    case "moment":
      return "date";
    case "time":
    case "guid":
      return found.family;
    case "bool":
      // A column can be named "No".
      return found.traits.includes("trueOrFalse") ? "bool" : "text";
    default:
      return ADDRESS.test(cell) ? "address" : "text";
  }
}

export function isTyped(look: Look | undefined): boolean {
  return look !== undefined && look !== "gap" && look !== "text";
}

/** What most of each column's cells look like. */
export function columnLooks(rows: readonly GridRow[], width: number): Look[] {
  return Array.from({ length: width }, (_, column) => {
    const looks = rows.map((row) => lookOf(row.cells[column])).filter((look) => look !== "gap");
    // A tie goes to a type, since the text is then likely a unit, a note or a mistake.
    return commonest([...looks.filter(isTyped), ...looks.filter((look) => !isTyped(look))]) ?? "gap";
  });
}

const ROWS_BELOW = 20;

/** The few rows under one, which show what the table holds there. */
export function rowsBelow(rows: readonly GridRow[], index: number): GridRow[] {
  return rows.slice(index + 1, index + 1 + ROWS_BELOW);
}

export function looksBelow(rows: readonly GridRow[], index: number, count: number): Look[] {
  const whole = rowsBelow(rows, index).filter((row) => !row.isBroken && (row.count > 1 || count === 1));
  return columnLooks(whole, count);
}

export function isYear(cell = ""): boolean {
  return /^(?:1[89]|2[01])\d\d$/.test(cell);
}

/** Whether no name would look like this. Years head the columns of many tables. */
export function isValue(cell: string): boolean {
  return isTyped(lookOf(cell)) && !isYear(cell);
}

/** Whether some cell holds the kind of value that its column does. */
export function holdsValues({ cells }: GridRow, looks: readonly Look[]): boolean {
  return cells.some((cell, column) => isTyped(looks[column]) && lookOf(cell) === looks[column]);
}

/** Whether some cell holds words where its column holds values. */
export function holdsLabels({ cells }: GridRow, looks: readonly Look[]): boolean {
  return cells.some((cell, column) => isTyped(looks[column]) && lookOf(cell) === "text");
}

export function wordCount(text: string): number {
  return text.match(/\S+/g)?.length ?? 0;
}

/** The `-----` that a database shell or Markdown prints around a table, or under its header. */
export function isRule({ cells, raw }: GridRow): boolean {
  return /[-=_]{3}/.test(raw) && cells.every((cell) => /^[-=_:+]*$/.test(cell));
}

/** Some shells print one dash for each letter of a name, however short it is. */
export function underlines(row: GridRow, names: readonly string[]): boolean {
  const isExact =
    row.raw.includes("--") && names.every((name, column) => row.cells[column] === "-".repeat(name.length));
  return isExact || isRule(row);
}

const UNITS = [
  /^[([].*[)\]]$/,
  /^[%‰°$€£¥](?:\D{0,3}| ?'?000s?)$/,
  /^(?:in )?(?:eur|usd|gbp|chf|jpy)$/i,
  /^[kmcµnhdg](?:g|m|l|s|w|wh|v|a|j|pa|hz|b)[²³23]?$|^m[²³23]$|^[a-zµ]{1,4}\/[a-z]{1,4}[²³23]?$/i,
  /^(?:units?|deg ?[cf]|min|sec|hours?|days?|years?|pcs|pieces|count|percent|ppm|lbs?|ft|mph|bar|tonnes?)$/i,
  /^(?:number|thousands|millions|anzahl|prozent|tonnen|personen|stück)$/i,
  /^(?:yyyy\S*|dd\S*yy|hh:mm\S*)$/i,
];
/** Alone, one letter could be anything. In a row of them, under the header, each is a unit. */
const SHORT_UNIT = /^[smghlKAVWJN]$/;
const NOT_A_UNIT = /none|null|blank|empty|missing|unknown|pending|n\/a|redacted/i;
const NO_UNIT = /^(?:-?|text|name|string|id)$/i;
const LONGEST_UNIT = 12;

function isUnit(cell: string): boolean {
  return lookOf(cell) === "text" && UNITS.some((unit) => unit.test(cell)) && !NOT_A_UNIT.test(cell);
}

/** A row such as `,kg,EUR` under the header. It names a unit, and has no value and no name in it. */
export function isUnitRow({ cells, count }: GridRow, looks: readonly Look[]): boolean {
  const overValues = cells.filter((_, column) => isTyped(looks[column]));
  const namesUnit = overValues.some(isUnit) || overValues.filter((cell) => SHORT_UNIT.test(cell)).length > 1;
  const couldBeUnit = (cell: string, column: number): boolean =>
    isTyped(looks[column]) && lookOf(cell) === "text" && cell.length <= LONGEST_UNIT;
  const fits = (cell: string, column: number): boolean =>
    NO_UNIT.test(cell) || isUnit(cell) || couldBeUnit(cell, column);
  return count > 1 && namesUnit && cells.every(fits);
}
