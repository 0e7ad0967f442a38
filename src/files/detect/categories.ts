// What a cell looks like. This serves only to find the table in a file, and converts nothing.

import { lazy } from "../../base/cache.ts";
import { Failure } from "../../base/issues.ts";
import type { Settings } from "../../base/options.ts";
import type { CellClass } from "../../infer/cell-class.ts";
import type { Gap } from "../../infer/classify.ts";
import { createClassifier } from "../../infer/classify.ts";
import { numberScanner } from "../../scalars/numbers/grammar.ts";

/** An `answer` is yes or no. A column of them is typed, but one alone may be a name: `No`. So may a `period`. */
export type Category = "gap" | "number" | "date" | "period" | "time" | "bool" | "answer" | "guid" | "address" | "text";

export type Categorizer = (cell: string) => Category;

/** These have no type of their own, but no column is named by one. */
const ADDRESS = /^(?:[\w.+-]+@[\w-]+\.[\w.-]+|https?:\/\/\S+)$/i;

/** A figure with a sign for a footnote, such as `12.5*`, `310 p` or `<0.5`. It is no number, but stands where they do. */
const FLAGGED = /^[<>≤≥~] ?(?=[\d.])|(?<=\d)(?: ?[*#†‡]+| [a-z]| ?[([][a-zA-Z][)\]])$/;

/** A month, a quarter or a season, as statistics name them: `2018-02`, `2023 Q4`, `2021/22`, `Mar-15`. */
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
const YEAR = "(?:1[89]|20)\\d\\d";
const PERIOD = new RegExp(
  `^(?:${YEAR}(?:[-/]\\d\\d|[- ]?[qmhw]\\d\\d?|[- ]${MONTH})|(?:q\\d|${MONTH})[- ](?:${YEAR}|\\d\\d))$`,
  "i",
);

const LONGEST_VALUE = 60;
const MOST_KNOWN = 4096;

/** With a culture or a format, `CHF 1’200.50` is a number too if they make it one. */
export function categorizerFor({ culture, format }: Settings): Categorizer {
  const readers = [exactCategorizer({})];
  if ((culture ?? format) !== undefined) readers.push(exactCategorizer({ culture, format }));
  let known = new Map<string, Category>();

  function exactly(cell: string): Category {
    let category = known.get(cell);
    if (category) return category;
    category = readers.reduce<Category>((found, read) => (found === "text" ? read(cell) : found), "text");
    if (known.size >= MOST_KNOWN) known = new Map();
    known.set(cell, category);
    return category;
  }

  return (cell) => {
    if (cell.length > LONGEST_VALUE) return ADDRESS.test(cell.slice(0, 2000)) ? "address" : "text";
    if (!/\d/.test(cell)) return exactly(cell);
    if (PERIOD.test(cell)) return "period";
    // With ones for its digits, a column has few different cells, and a mistyped 31.04.2024 is still a date.
    const category = exactly(cell.replace(/\d/g, "1").replace(FLAGGED, ""));
    return category === "text" ? exactly(cell) : category;
  };
}

function exactCategorizer(settings: Settings): Categorizer {
  const classify = lazy(() => createClassifier(settings));
  const scan = settings.culture === undefined ? undefined : numberScanner(settings, false);
  return (cell) => (scan && !(scan(cell) instanceof Failure) ? "number" : categoryOfClass(classify()(cell), cell));
}

function categoryOfClass(found: CellClass | Gap, cell: string): Category {
  // These two are marks for no value, but far more often names.
  if (typeof found === "string") return cell === "x" || cell === "#" ? "text" : "gap";
  switch (found.family) {
    case "number":
    case "code":
      // Inf is as likely a name.
      return /^[+-]?[a-z]+$/i.test(cell) ? "text" : "number";
    case "moment":
      return "date";
    case "time":
    case "guid":
      return found.family;
    case "bool":
      return found.traits.includes("trueOrFalse") ? "bool" : "answer";
    default:
      return ADDRESS.test(cell) ? "address" : "text";
  }
}

export function isTyped(category: Category | undefined): boolean {
  return category !== undefined && category !== "gap" && category !== "text";
}

export function isYear(cell = ""): boolean {
  return /^(?:1[89]|2[01])\d\d$/.test(cell);
}

/** Whether no name would look like this. Years head the columns of many tables. */
export function isValue(cell: string | undefined, category: Category | undefined): boolean {
  return isTyped(category) && category !== "answer" && category !== "period" && !isYear(cell);
}
