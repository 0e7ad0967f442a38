// What cells and lines look like. This serves only to find the table in a file, and converts nothing.

import { lazy } from "../../base/cache.ts";
import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import type { CellClass } from "../../infer/cell-class.ts";
import type { Gap } from "../../infer/classify.ts";
import { createClassifier } from "../../infer/classify.ts";
import { numberScanner } from "../../scalars/numbers/grammar.ts";
import { commonest, type GridRow } from "./grid.ts";

export type Category = "gap" | "number" | "date" | "time" | "bool" | "guid" | "address" | "text";

/** These have no type of their own, but no column is named by one. */
const ADDRESS = /^(?:[\w.+-]+@[\w-]+\.[\w.-]+|https?:\/\/\S+)$/i;

const LONGEST_VALUE = 60;

type Categorizer = (cell: string) => Category;

const MOST_KNOWN = 4096;

function categorizer(settings: Settings): Categorizer {
  const classify = lazy(() => createClassifier(settings));
  // Inference leaves `CHF 95` as text, since such letters may be a code's. It is no name either way.
  const scan = settings.culture === undefined ? undefined : numberScanner(settings, false);
  const exactly = (cell: string): Category =>
    scan && !(scan(cell) instanceof Failure) ? "number" : categoryOfClass(classify()(cell), cell);
  // A mistyped value, such as 31.04.2024, is no name either. It would be right with other digits.
  const find = (cell: string): Category => {
    const category = exactly(cell);
    return category === "text" && /\d/.test(cell) ? exactly(cell.replace(/\d/g, "1")) : category;
  };
  // Each rule looks at the same few cells again.
  let known = new Map<string, Category>();
  return (cell) => {
    if (known.size > MOST_KNOWN) known = new Map();
    if (!known.has(cell)) known.set(cell, find(cell));
    return known.get(cell)!;
  };
}

const anywhere = categorizer({});
let inThisFile: Categorizer | undefined;

/** Runs some detection, to which `CHF 1’200.50` is then a number if the request's culture or format makes it one. */
export type Detecting = <T>(work: () => T) => T;

export function detectingWith({ culture, format }: Settings): Detecting {
  const own = (culture ?? format) === undefined ? undefined : categorizer({ culture, format });
  return (work) => {
    inThisFile = own;
    try {
      return work();
    } finally {
      inThisFile = undefined;
    }
  };
}

export function categoryOf(cell = ""): Category {
  if (cell.length > LONGEST_VALUE) return "text";
  const category = anywhere(cell);
  return category === "text" && inThisFile ? inThisFile(cell) : category;
}

function categoryOfClass(found: CellClass | Gap, cell: string): Category {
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

export function isValueCategory(category: Category | undefined): boolean {
  return category !== undefined && category !== "gap" && category !== "text";
}

/** What most of each column's cells look like. */
export function columnCategories(rows: readonly GridRow[], width: number): Category[] {
  return Array.from({ length: width }, (_, column) => {
    const categories = rows.map((row) => categoryOf(row.cells[column])).filter((category) => category !== "gap");
    // A tie goes to a type, since the text is then likely a unit, a note or a mistake.
    return (
      commonest([
        ...categories.filter(isValueCategory),
        ...categories.filter((category) => !isValueCategory(category)),
      ]) ?? "gap"
    );
  });
}

const ROWS_BELOW = 20;

/** The few rows under one, which show what the table holds there. */
export function rowsBelow(rows: readonly GridRow[], index: number): GridRow[] {
  return rows.slice(index + 1, index + 1 + ROWS_BELOW);
}

export function categoriesBelow(rows: readonly GridRow[], index: number, count: number): Category[] {
  const whole = rowsBelow(rows, index).filter((row) => !row.isBroken && (row.count > 1 || count === 1));
  return columnCategories(whole, count);
}

export function isYear(cell = ""): boolean {
  return /^(?:1[89]|2[01])\d\d$/.test(cell);
}

/** Whether no name would look like this. Years head the columns of many tables. */
export function isValue(cell: string): boolean {
  return isValueCategory(categoryOf(cell)) && !isYear(cell);
}

/** Whether some cell holds the kind of value that its column does. */
export function holdsValues({ cells }: GridRow, categories: readonly Category[]): boolean {
  return cells.some((cell, column) => isValueCategory(categories[column]) && categoryOf(cell) === categories[column]);
}

/** Whether some cell holds words where its column holds values. */
export function holdsLabels({ cells }: GridRow, categories: readonly Category[]): boolean {
  return cells.some((cell, column) => isValueCategory(categories[column]) && categoryOf(cell) === "text");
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
  return categoryOf(cell) === "text" && UNITS.some((unit) => unit.test(cell)) && !NOT_A_UNIT.test(cell);
}

/** A row such as `,kg,EUR` under the header. It names a unit, and has no value and no name in it. */
export function isUnitRow({ cells, count }: GridRow, categories: readonly Category[]): boolean {
  const overValues = cells.filter((_, column) => isValueCategory(categories[column]));
  const namesUnit = overValues.some(isUnit) || overValues.filter((cell) => SHORT_UNIT.test(cell)).length > 1;
  const couldBeUnit = (cell: string, column: number): boolean =>
    isValueCategory(categories[column]) && categoryOf(cell) === "text" && cell.length <= LONGEST_UNIT;
  const fits = (cell: string, column: number): boolean =>
    NO_UNIT.test(cell) || isUnit(cell) || couldBeUnit(cell, column);
  return count > 1 && namesUnit && cells.every(fits);
}
