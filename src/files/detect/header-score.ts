// How much a row looks like names, and how much like the data under it.

import { type Category, categoriesBelow, categoryOf, isValueCategory, isYear, rowsBelow } from "./categories.ts";
import type { GridRow } from "./grid.ts";

/** Enough to decide where nothing else does, and too little to outvote a plain label or value. */
const HINT = 0.25;

/** Above zero where a row has labels over typed columns, and below where it has values like theirs. */
export function headerScore(rows: readonly GridRow[], index: number, count: number): number {
  const row = rows[index]!;
  const below = rowsBelow(rows, index).filter((other) => other.raw !== row.raw);
  if (index === rows.length - 1) return row.cells.some((cell) => isValueCategory(categoryOf(cell))) ? -1 : 0;
  if (isSeries(row) && !stepsAlike(row, below)) return 1;

  const votes = categoriesBelow(rows, index, count).map((category, column) => {
    const others = below.map(({ cells }) => cells[column]);
    return voteOf(row.cells[column] ?? "", category, others);
  });
  const sum = votes.reduce((total, vote) => total + vote, 0);
  // Most files have a header, so it wins a tie.
  return sum === 0 && votes.includes(1) ? 1 : sum;
}

function voteOf(cell: string, columnCategory: Category, others: readonly (string | undefined)[]): number {
  if (cell === "") return 0;
  const category = categoryOf(cell);
  if (!isValueCategory(columnCategory)) return recurs(cell, others) ? -HINT : 0;
  if (category === "gap") return -HINT;
  if (category !== columnCategory) return 1;
  return isYear(cell) && !others.some(isYear) ? HINT : -1;
}

/** A column's name is seldom one of its values as well. */
function recurs(cell: string, others: readonly (string | undefined)[]): boolean {
  return cell.length > 3 && others.filter((other) => other === cell).length > 1;
}

/** A row's whole numbers, if they follow its labels and go in even steps. */
function evenSteps({ cells, span }: GridRow): number[] | undefined {
  const first = cells.findIndex((cell) => isValueCategory(categoryOf(cell)));
  const numbers = cells.slice(first, span);
  if (first < 0 || numbers.length < 2 || !numbers.every((cell) => /^\d{1,4}$/.test(cell))) return undefined;
  const steps = numbers.map(Number);
  const step = steps[1]! - steps[0]!;
  return step !== 0 && steps.every((number, place) => number === steps[0]! + place * step) ? steps : undefined;
}

/** Years, ages or numbered questions after a label, or the 0, 1, 2 of a data frame with no names. */
function isSeries(row: GridRow): boolean {
  const steps = evenSteps(row);
  if (!steps) return false;
  const hasLabel = steps.length < row.span;
  if (steps.every((number) => isYear(String(number)))) return hasLabel;
  return steps.length > 2 && (steps[0] === 0 || (steps[0] === 1 && hasLabel));
}

/** Whether most of the rows below go in the same steps, as data that only counts up does. */
function stepsAlike(row: GridRow, below: readonly GridRow[]): boolean {
  const stepOf = (other: GridRow): number | undefined => {
    const steps = evenSteps(other);
    return steps && steps[1]! - steps[0]!;
  };
  return 2 * below.filter((other) => stepOf(other) === stepOf(row)).length > below.length;
}

/** A name that looks like the values under it, and so leaves doubt that its row is a header. */
export function doubtfulName(names: readonly string[], categories: readonly Category[]): string | undefined {
  const alike = names.filter(
    (name, column) => isValueCategory(categories[column]) && categoryOf(name) === categories[column],
  );
  const areYears = alike.length > 1 && alike.every((name) => isYear(name));
  const isOutvoted =
    names.filter((name, column) => isValueCategory(categories[column]) && name !== "").length > 2 * alike.length;
  return areYears || isOutvoted ? undefined : alike[0];
}
