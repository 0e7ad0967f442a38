// What the rows of a table's body have in common, and how any one row compares with that.

import { type Category, isTyped, isYear } from "./categories.ts";
import { COLUMNS_SEEN, commonest, type GridRow } from "./grid.ts";
import { isStandIn, isUnit, totalWordingOf } from "./wording.ts";

export interface ColumnPattern {
  /** What most of its cells are. */
  readonly category: Category;
  /** The share of rows that have anything in it, even a mark for no value. */
  readonly filled: number;
  /** Most of its values are years. */
  readonly hasYears: boolean;
  /** The cells that are text, and how often each comes. */
  readonly texts: ReadonlyMap<string, number>;
}

export interface Pattern {
  readonly rows: readonly GridRow[];
  /** How many cells a row usually has, counting blank ones at either end. */
  readonly count: number;
  readonly columns: readonly ColumnPattern[];
  /** The places of the columns that hold anything, and of those that hold values. */
  readonly used: readonly number[];
  readonly typed: readonly number[];
  readonly isSpaced: boolean;
}

export function patternOf(rows: readonly GridRow[]): Pattern {
  const count = commonest(rows.map((row) => row.count)) ?? 0;
  const width = Math.min(COLUMNS_SEEN, Math.max(0, ...rows.map((row) => (row.count > count ? 0 : row.span))));
  const columns = Array.from({ length: width }, (_, column) => columnPatternOf(rows, column));
  const places = [...columns.keys()];
  return {
    rows,
    count,
    columns,
    used: places.filter((column) => columns[column]!.filled > 0),
    typed: places.filter((column) => isTyped(columns[column]!.category)),
    isSpaced: 2 * rows.filter((row) => row.isSpaced).length > rows.length,
  };
}

function columnPatternOf(rows: readonly GridRow[], column: number): ColumnPattern {
  const values: Category[] = [];
  const texts = new Map<string, number>();
  let [filled, textCount, years] = [0, 0, 0];
  for (const row of rows) {
    const [cell, category] = [row.cells[column], row.categories()[column]];
    if (!cell) continue;
    filled++;
    if (category === "text") {
      texts.set(cell, (texts.get(cell) ?? 0) + 1);
      textCount++;
    } else if (category !== "gap") values.push(category!);
    if (isYear(cell)) years++;
  }
  // A tie goes to a type, since the text is then likely a unit, a note or a mistake.
  const category = textCount > values.length ? "text" : (commonest(values) ?? "gap");
  return { category, filled: filled / rows.length, hasYears: 2 * years > values.length, texts };
}

/** A row's cells in the typed columns: values like the column's own, and labels, which are anything else. */
export interface Comparison {
  readonly matches: number;
  readonly labels: readonly string[];
}

export function compare(row: GridRow, pattern: Pattern): Comparison {
  const categories = row.categories();
  const namesByNumbers = isSeries(row, pattern);
  const labels: string[] = [];
  let matches = 0;
  for (const column of pattern.typed) {
    const [cell, category = "gap"] = [row.cells[column]!, categories[column]];
    if (category === "gap") continue;
    if (isLike(cell, category, pattern.columns[column]!) && !(namesByNumbers && category === "number")) matches++;
    else labels.push(cell);
  }
  return { matches, labels };
}

/** Years, quarters and months come in one column. */
function isLike(cell: string, category: Category, column: ColumnPattern): boolean {
  const isPeriodColumn = column.hasYears || column.category === "period";
  return category === column.category || (isPeriodColumn && (category === "period" || isYear(cell)));
}

/** Whether a row is plainly one of the body. Where no column is typed, only its width can say. */
export function agrees(row: GridRow, pattern: Pattern): boolean {
  if (row.isBroken) return false;
  if (pattern.typed.length === 0) return row.count === pattern.count && isWide(row, pattern);
  const { matches, labels } = compare(row, pattern);
  return matches > labels.length;
}

/** Whether half its labels are stand-ins. Among many names or descriptions, one may be `Unknown`. */
export function hasStandIns(row: GridRow, pattern: Pattern): boolean {
  const { labels } = compare(row, pattern);
  return labels.length > 0 && 2 * labels.filter(isStandIn).length >= labels.length;
}

/** The share of the body's cells that a row has something over. */
export function coverage({ cells }: GridRow, { columns }: Pattern): number {
  const filled = (some: readonly ColumnPattern[]): number => some.reduce((sum, column) => sum + column.filled, 0);
  return filled(columns.filter((_, column) => cells[column])) / (filled(columns) || 1);
}

export function isWide(row: GridRow, pattern: Pattern): boolean {
  return pattern.used.length < 2 || (row.filled > 1 && coverage(row, pattern) >= 0.5);
}

/** Whether a row with one filled cell is common among these, other than after a gap or at the end. */
export function isSparse(rows: readonly GridRow[], { count }: Pattern): boolean {
  const within = rows.slice(
    0,
    rows.findLastIndex(({ filled }) => filled > 1),
  );
  const lone = within.filter((row) => row.filled === 1 && row.count === count && !row.followsBlank);
  return lone.length > 1 && 4 * lone.length > within.length;
}

/** A row's whole numbers, if they are all its values and go in even steps. */
function evenSteps(row: GridRow): number[] | undefined {
  const first = row.categories().findIndex(isTyped);
  const cells = row.cells.slice(first, row.span).filter(Boolean);
  if (first < 0 || cells.length < 2 || !cells.every((cell) => /^\(?\d{1,4}\)?$/.test(cell))) return undefined;
  const numbers = cells.map((cell) => Number(cell.replace(/\D/g, "")));
  const step = numbers[1]! - numbers[0]!;
  return step !== 0 && numbers.every((number, place) => number === numbers[0]! + place * step) ? numbers : undefined;
}

/** Years over columns of other figures; or ages, numbered questions or the 0, 1, 2 of a data frame. */
function isSeries(row: GridRow, pattern: Pattern): boolean {
  const { cells } = row;
  const numbers = pattern.typed.filter((column) => row.categories()[column] === "number");
  if (numbers.length === 0) return false;
  const areYears = numbers.every((column) => isYear(cells[column]));
  // One figure may look like a year by chance, so it is a name only at the top.
  const isAtTop = row.line <= (pattern.rows[0]?.line ?? 0);
  const overFigures = numbers.filter((column) => !pattern.columns[column]!.hasYears);
  if (areYears && (isAtTop || numbers.length > 2) && 2 * overFigures.length > numbers.length) return true;
  // With a label over a column of values too, they need only be in order, as sizes or wavelengths are.
  const hasOwnLabel = pattern.typed.some(
    (column) => row.categories()[column] === "text" && !pattern.columns[column]!.texts.has(cells[column]!),
  );
  const steps = evenSteps(row);
  if (
    isAtTop &&
    hasOwnLabel &&
    isInOrder(numbers.map((column) => Number(cells[column]))) &&
    (numbers.length > 3 || steps?.[0] === 1) &&
    !row.cells.some((cell, column) => column < numbers[0]! && totalWordingOf(cell))
  )
    return true;
  if (!steps) return false;
  const hasLabel = steps.length < row.filled || row.first > pattern.used[0]!;
  const counts = areYears ? hasLabel : steps.length > 2 && (steps[0] === 0 || (steps[0] === 1 && hasLabel));
  return counts && isAtTop && !stepsAlike(row, pattern);
}

/** Under several groups, the same few numbers come again for each. */
function isInOrder(numbers: readonly number[]): boolean {
  const distinct = [...new Set(numbers)];
  const isRepeated = distinct.length > 2 && 2 * distinct.length <= numbers.length;
  return (isRepeated ? distinct : numbers).every((number, place, all) => place === 0 || number > all[place - 1]!);
}

/** Whether most other rows go in the same steps, as data that only counts up does. */
function stepsAlike(row: GridRow, { rows }: Pattern): boolean {
  const stepOf = (other: GridRow): number | undefined => {
    const steps = evenSteps(other);
    return steps && steps[1]! - steps[0]!;
  };
  const others = rows.filter((other) => other !== row);
  return 2 * others.filter((other) => stepOf(other) === stepOf(row)).length > others.length;
}

/** The `1, 2, 3, 4` under the names, by which a table's notes refer to its columns. */
export function numbersTheColumns(row: GridRow, pattern: Pattern): boolean {
  const steps = evenSteps(row);
  if (!steps || steps.length < 3 || steps[0] !== 1 || steps[1] !== 2 || coverage(row, pattern) < 0.7) return false;
  // In a table of small whole numbers it is a row like any other.
  const differs = (column: number): boolean =>
    pattern.rows.every((other) => other === row || !/^\d{1,2}$/.test(other.cells[column] ?? ""));
  const unlike = pattern.used.filter((column) => row.categories()[column] === "number" && differs(column));
  return pattern.rows.some((other) => other !== row) && 2 * unlike.length > steps.length;
}

/** Alone, one letter could be anything. In a row of them, under the header, each is a unit. */
const SHORT_UNIT = /^[smghlKAVWJN]$/;
const NO_UNIT = /^(?:-?|text|name|string|id)$/i;
const LONGEST_UNIT = 12;

/** A row such as `,kg,EUR`. It names a unit, and has no value and no name in it. */
export function isUnitRow(row: GridRow, { typed, used }: Pattern): boolean {
  const categories = row.categories();
  const overValues = typed.filter((column) => categories[column] === "text").map((column) => row.cells[column]!);
  // Over the key, `Year` or `Day` is as likely its name.
  const hasKeyName = typed.length > 1 && typed[0] === used[0] && /^[a-z]+$/i.test(row.cells[typed[0]!] ?? "");
  const namesUnit =
    overValues.slice(Number(hasKeyName)).some(isUnit) || overValues.filter((cell) => SHORT_UNIT.test(cell)).length > 1;
  // Beside so many units, the first cell is the row's own label.
  const hasOwnLabel = typed.length > 2 && overValues.length === typed.length && overValues.every(isUnit);
  const fits = (cell: string, column: number): boolean =>
    (hasOwnLabel && column === used[0]) ||
    NO_UNIT.test(cell) ||
    categories[column] === "gap" ||
    (categories[column] === "text" &&
      (isUnit(cell) || (cell.length <= LONGEST_UNIT && (typed.includes(column) || !used.includes(column)))));
  return row.count > 1 && !row.followsBlank && namesUnit && row.cells.slice(0, COLUMNS_SEEN).every(fits);
}

/** A sentence that its commas have cut into cells. */
export function isSentence(row: GridRow, pattern: Pattern): boolean {
  return row.isSpaced && !pattern.isSpaced;
}
