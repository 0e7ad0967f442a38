// Telling a row of totals from a row of data. A firm can be called Total, so a label alone is not enough.
import { readWithMark, splitNumber } from "../../scalars/numbers/grammar.ts";
import { nearestDouble } from "../../scalars/numbers/numeral.ts";
import { type Category, holdsValues, isValueCategory } from "./categories.ts";
import { firstFilled, type GridRow, labelOf } from "./grid.ts";
import type { Layout } from "./layout.ts";

/** One of a file's last rows, with what it can be held against. */
export interface Ending {
  readonly row: GridRow;
  /** A gap or a rule lies between it and the table. */
  readonly isApart: boolean;
  /** The table's first rows, and what their columns look like. */
  readonly body: readonly GridRow[];
  readonly categories: readonly Category[];
  readonly layout: Layout;
  /** Every row above it, or if the file is long and `isWhole` false, those at the top. */
  allAbove(): GridRow[];
  readonly isWhole: boolean;
}

const TOTAL =
  /^(?:(?:grand |sub-?|overall )?totals?|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|totale|totaal|total général|suma|summa|razem|celkem|итого|всего|合计|合計|总计|総計|합계)(?<qualifier> \(?\w+\)?)?:?$/i;
const SUMMARY =
  /^(?:average|avg|mean|median|count|min(?:imum)?|max(?:imum)?|(?:closing|ending|final) balance|(?:end|schluss)saldo|kontostand|durchschnitt|mittelwert|moyenne):?$/i;

/** People are called these too. */
const NAME_OR_SUMMARY = /^(?:max|min)$/i;

/** `summary` is an average or the like, which is a footer only if a total stands above it. */
export type EndRowKind = "footer" | "summary" | "doubtful" | "row";

/** Fewer rows than this add up to the next one by chance, as 1, 2 and 3 do. */
const FEWEST_UNLABELLED = 3;
/** No single row is larger than this many others together. */
const MANY_ROWS = 200;

export function isTotalLabel(label: string): boolean {
  return TOTAL.test(label) || SUMMARY.test(label);
}

export function couldBeName(row: GridRow): boolean {
  return NAME_OR_SUMMARY.test(labelOf(row));
}

export function classifyTotal(ending: Ending): EndRowKind {
  const { row, isApart, body, categories, layout } = ending;
  if (layout.columns.length === 1 || body.length === 0 || row.isBroken) return "row";
  const [place, label] = [firstFilled(row), labelOf(row)];
  const lacksKey = categories.some(
    (category, column) => category !== "number" && !row.cells[column] && body.every((other) => other.cells[column]),
  );

  if (!isTotalLabel(label)) {
    const isUnlabelledSum = lacksKey && place > layout.margin && body.length >= FEWEST_UNLABELLED && addsUp(ending);
    if (!isUnlabelledSum) return "row";
    return isApart ? "footer" : "doubtful";
  }
  if (isValueCategory(categories[place]) || label.endsWith(":") || (isApart && !couldBeName(row))) return "footer";
  const total = TOTAL.exec(label);
  if (!total) return "summary";
  // Total Care is a product, so with a second word it takes more.
  const isQualified = total.groups!.qualifier !== undefined;
  // The rows of a long file cannot all be added up here, and there a missing key counts for more.
  const isKeyless =
    lacksKey && holdsValues(row, categories) && (place > layout.margin || !(ending.isWhole || isQualified));
  return isKeyless || addsUp(ending, isQualified ? "every" : "some") ? "footer" : "doubtful";
}

/** Whether the row's numbers are the sums of their columns, under either decimal mark. */
function addsUp({ row, categories, allAbove, isWhole }: Ending, howMany: "some" | "every" = "some"): boolean {
  const above = allAbove().filter((other) => !other.cells.some((cell) => TOTAL.test(cell)));
  const isSum = (column: number, mark: "." | ","): boolean => {
    const total = amountOf(row.cells[column], mark);
    if (!total) return false;
    const amounts = above.map((other) => amountOf(other.cells[column], mark)?.value ?? 0);
    const sum = amounts.reduce((all, amount) => all + amount, 0);
    const terms = amounts.filter(Boolean).length;
    if (sum === 0 || terms < Math.min(2, above.length)) return false;
    if (isWhole) return Math.abs(total.value - sum) <= roundingOf(total, amounts.length);
    return terms >= MANY_ROWS && total.value >= sum && amounts.every((amount) => amount >= 0);
  };
  const columns = [...categories.keys()].filter((column) => categories[column] === "number" && row.cells[column]);
  return columns.length > 0 && columns[howMany]((column) => isSum(column, ".") || isSum(column, ","));
}

interface Amount {
  readonly value: number;
  readonly places: number;
}

function amountOf(cell: string | undefined, mark: "." | ","): Amount | undefined {
  const written = splitNumber(cell ?? "");
  const numeral = written && readWithMark(written, mark);
  return numeral && { value: nearestDouble(numeral), places: numeral.scale };
}

/** How far a total may be from the sum of figures that were each rounded after it was taken. */
function roundingOf({ value, places }: Amount, count: number): number {
  const slack = places > 0 ? (count * 10 ** -places) / 2 : 0;
  return Math.max(1e-4 * Math.abs(value), Math.min(slack, 0.005 * Math.abs(value)));
}
