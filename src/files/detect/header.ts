// Finding the header among the rows above a body.

import { type Body, recurs } from "./body.ts";
import { isTyped } from "./categories.ts";
import { type Evidence, weigh } from "./evidence.ts";
import { type GridRow, hasValues } from "./grid.ts";
import { compare, coverage, isSentence, isUnitRow, isWide, numbersTheColumns, type Pattern } from "./pattern.ts";
import { distinctCount, joinedNames } from "./tiers.ts";
import { isComment, isDecoration, isKeyAndValue, isWordedAsTitle, underlines, wordCount } from "./wording.ts";

/** The places of the rows that give the names: from `start` up to `end`. With no header, both are that of the first row. */
export interface Header {
  readonly start: number;
  readonly end: number;
}

/** A row that could hold the names, among the others that could. */
interface Candidate {
  readonly row: GridRow;
  readonly pattern: Pattern;
  readonly labels: readonly string[];
  /** All the rows above it, and those between it and the body. */
  readonly above: readonly GridRow[];
  readonly below: readonly GridRow[];
}

const NAMES: readonly Evidence<Candidate>[] = [
  // Names stand over every column, and above all over those that hold values.
  [4, ({ row, pattern }) => (row.filled > 1 || !row.merged ? coverage(row, pattern) : 0)],
  [2, ({ labels, pattern }) => labels.length / Math.max(1, pattern.typed.length)],
  // A trailing delimiter, or R's row names, make a difference of one.
  [1, ({ row, pattern }) => Math.abs(row.count - pattern.count) <= 1 && row.filled > 1],
  [-4, ({ row }) => isKeyAndValue(row)],
  [-3, ({ row, pattern }) => isSentence(row, pattern) && isWordedAsTitle(row)],
  [-1, ({ row, pattern }) => isSentence(row, pattern)],
  [-1, ({ row }) => isComment(row.raw) && row.cells[0] !== "#"],
  [-3, ({ row, pattern }) => isUnitRow(row, pattern)],
  [-3, isLikeAnotherRow],
  // Of two full rows of labels, the first has the names, and the second says more about them.
  [-1.75, ({ above, pattern }) => above.some((other) => couldNameAll(other, pattern))],
  [-2.5, isCutOff],
];

const LEAST_WEIGHT = 1;
const MOST_TIERS = 8;

function couldNameAll(row: GridRow, pattern: Pattern): boolean {
  return couldName(row, pattern) && isWide(row, pattern) && !isKeyAndValue(row) && !isSentence(row, pattern);
}

/** `pending` in two rows of a column is a value that is not a number, and no name. */
function isLikeAnotherRow({ row, pattern, above }: Candidate): boolean {
  const isSame = (other: GridRow): boolean =>
    pattern.typed.length === 1 && pattern.typed.every((column) => row.cells[column] === other.cells[column]);
  return recurs(row, pattern) || above.some((other) => other.raw !== row.raw && isSame(other));
}

/** A gap lies between it and a later row of labels, so that it belongs to the lines above the table. */
function isCutOff({ row, pattern, above, below }: Candidate): boolean {
  const gap = below.findIndex((other) => other.followsBlank);
  const later = gap < 0 ? undefined : below.slice(gap).find((other) => couldNameAll(other, pattern));
  if (!later || isUnitRow(later, pattern)) return false;
  const isAlone = gap === 0 && (above.length === 0 || row.followsBlank) && !isWordedAsTitle(row);
  const { labels } = compare(later, pattern);
  return labels.length > (isAlone ? 1 : 0) || pattern.typed.length === 0;
}

function couldName(row: GridRow, pattern: Pattern): boolean {
  if (row.isBroken || isDecoration(row) || row.raw === "#") return false;
  const { matches, labels } = compare(row, pattern);
  if (matches > labels.length) return false;
  const hasMarks = pattern.typed.some((column) => row.cells[column] && row.categories()[column] === "gap");
  if (labels.length === 0 && (hasMarks || (pattern.typed.length > 0 && hasValues(row)))) return false;
  if (row.filled > 1 || pattern.used.length < 2) return true;
  // One name will do over the last of two columns, or where the blank ones are written out beside it.
  return (
    row.count === pattern.count && pattern.used.length === 2 && (row.first > pattern.used[0]! || wordCount(row.raw) < 3)
  );
}

export function findHeader(rows: readonly GridRow[], { top, pattern }: Body): Header {
  const isUntyped = pattern.typed.length === 0;
  const zone = rows.slice(0, isUntyped ? top + 1 : top);
  const weights = zone.map((row, index) => {
    if (!couldName(row, pattern)) return 0;
    const { labels } = compare(row, pattern);
    return weigh(NAMES, { row, pattern, labels, above: zone.slice(0, index), below: zone.slice(index + 1) });
  });
  const best = Math.max(0, ...weights);
  const index = weights.indexOf(best);
  if (best < LEAST_WEIGHT)
    return isNamedByNumbers(rows[top]!, pattern) ? { start: top, end: top + 1 } : noHeader(rows, top, pattern);
  if (isUntyped && index === top && isSparseHeader(rows[top - 1], rows[top]!)) return { start: top - 1, end: top };
  if (isUntyped && index === top && isRowOfText(rows[top]!, pattern, rows.length - top))
    return noHeader(rows, top, pattern);
  return withTiers(rows, index, pattern);
}

/** A label over a column of values, and then numbers in order, as wavelengths or sizes are. */
function isNamedByNumbers(row: GridRow, pattern: Pattern): boolean {
  const [label, ...others] = row.cells.slice(row.first, row.span);
  const isInOrder = others.every((cell, place) => place === 0 || Number(cell) > Number(others[place - 1]));
  return others.length > 2 && isInOrder && compare(row, pattern).labels[0] === label && !recurs(row, pattern);
}

/** Over columns of text, a few plain names that leave the others blank. */
function isSparseHeader(row: GridRow | undefined, below: GridRow): boolean {
  if (!row || below.followsBlank || row.filled < 2 || row.count !== below.count || isKeyAndValue(row)) return false;
  return row.filled === row.span && !hasValues(row) && row.cells.every((cell) => wordCount(cell) < 2);
}

/** With no typed column, a first row is data if its cells come again below it, or are values. */
function isRowOfText(row: GridRow, { columns }: Pattern, rowCount: number): boolean {
  const comesAgain = (cell: string, column: number): boolean =>
    cell.length > 3 && (columns[column]?.texts.get(cell) ?? 0) > 1;
  return row.cells.some(comesAgain) || (rowCount === 1 && row.categories().some(isTyped));
}

/** With no header, a sparse or damaged row of data at the top is no title. */
function noHeader(rows: readonly GridRow[], top: number, pattern: Pattern): Header {
  const isData = (row: GridRow): boolean => {
    if (row.isBroken) return /(?:^|[,;\t|])\d+(?:[,;\t|]|$)/.test(row.raw);
    if (isKeyAndValue(row) || isDecoration(row) || isComment(row.raw)) return false;
    return row.count === pattern.count && (hasValues(row) || isWide(row, pattern));
  };
  const start = rows.slice(0, top).findLastIndex((row) => !isData(row)) + 1;
  return { start, end: start };
}

/** The fewest rows around the names that tell the most columns apart. */
function withTiers(rows: readonly GridRow[], index: number, pattern: Pattern): Header {
  let [first, last] = [index, index];
  while (index - first < MOST_TIERS && isTierAbove(rows[first - 1], rows[first]!, pattern)) first--;
  while (last - index < MOST_TIERS && isTierBelow(rows[last + 1], rows.slice(first, last + 1), pattern)) last++;

  let best = { start: index, end: index + 1, named: distinctCount(rows[index]!.cells) };
  for (let start = index; start >= first; start--) {
    for (let end = index + 1; end <= last + 1; end++) {
      const named = distinctCount(joinedNames(rows.slice(start, end)));
      const isShorter = named === best.named && end - start < best.end - best.start;
      if (named > best.named || isShorter) best = { start, end, named };
    }
  }
  // A merged cell that reaches up out of the header takes its row into it.
  while (best.end - best.start > 1 && best.start > first && sharesCell(rows[best.start - 1]!, rows[best.start]!))
    best.start--;
  return best;
}

function sharesCell(upper: GridRow, lower: GridRow): boolean {
  return upper.cells.some((cell, column) => cell !== "" && cell === lower.cells[column]);
}

function isTierAbove(row: GridRow | undefined, below: GridRow, pattern: Pattern): boolean {
  if (!row || below.followsBlank || row.isBroken || isDecoration(row) || isKeyAndValue(row)) return false;
  if (isSentence(row, pattern) || compare(row, pattern).matches > 0) return false;
  // One cell at the left is a title, unless it is a short name for a column that has none.
  const namesFirst = row.first < below.first && wordCount(row.raw) < 3 && !row.merged && row.count > 1;
  return row.filled > 1 || row.first > (pattern.used[0] ?? 0) || namesFirst;
}

/** It has labels only, and tells apart some column that the rows above leave without a name of its own. */
function isTierBelow(row: GridRow | undefined, above: readonly GridRow[], pattern: Pattern): boolean {
  if (!row || row.isBroken || row.followsBlank || isDecoration(row) || compare(row, pattern).matches > 0) return false;
  const upper = above.at(-1)!;
  if (upper.merged && sharesCell(upper, row)) return true;
  const names = joinedNames(above);
  const isBlank = (column: number): boolean => !names[column];
  const isUnnamed = (column: number): boolean => isBlank(column) || names.indexOf(names[column]!) < column;
  if (isUnitRow(row, pattern))
    return row.cells.some(
      (cell, column) =>
        cell !== "" && isUnnamed(column) && (isBlank(column) || above.length > 1 || Boolean(upper.merged)),
    );
  const columns = describesColumns(row, upper, pattern) ? pattern.used : pattern.typed;
  return columns.some((column) => row.cells[column] && isUnnamed(column)) && !numbersTheColumns(row, pattern);
}

/** A survey's questions, or metadata: labels where a row of data would have its key, or over all its values. */
function describesColumns(row: GridRow, names: GridRow, pattern: Pattern): boolean {
  const { matches, labels } = compare(row, pattern);
  const [key = 0] = pattern.used;
  if (row.isBroken || matches > 0 || labels.length === 0 || recurs(row, pattern)) {
    // A row of words may leave the typed columns blank, if the key is one of them and is never blank.
    const lacksKey = pattern.typed[0] === key && pattern.columns[key]!.filled === 1 && !row.cells[key];
    const isNew = (cell: string, column: number): boolean => !pattern.columns[column]?.texts.has(cell);
    return (
      !row.isBroken &&
      matches === 0 &&
      lacksKey &&
      !hasValues(row) &&
      isWide(row, pattern) &&
      row.cells.every(isNew) &&
      pattern.rows.length > 1
    );
  }
  if (row.filled < 2) return false;
  const hasNoKey = pattern.typed.includes(key) || !row.cells[key] || row.cells[key] === names.cells[key];
  return labels.length > 1
    ? hasNoKey || new Set(labels).size === pattern.typed.length
    : pattern.typed.length > 1 && hasNoKey;
}

/** What stands between the names and the data. `description` is less sure than the others. */
export type Subheader = "rule" | "units" | "description";

/** The kinds of the rows under the names, as far as they are no data. */
export function subheadersOf(rows: readonly GridRow[], { end }: Header, pattern: Pattern): Subheader[] {
  const names = rows[end - 1]!;
  const kinds: Subheader[] = [];
  const isMetadata = (row: GridRow): boolean =>
    pattern.typed[0] === row.first &&
    !hasValues({ ...row, categories: () => row.categories().slice(0, row.first + 1) }) &&
    compare(row, pattern).labels[0] === row.cells[row.first];
  for (const row of rows.slice(end)) {
    if (underlines(row, names.cells)) kinds.push("rule");
    else if (isUnitRow(row, pattern) || numbersTheColumns(row, pattern)) kinds.push("units");
    else if (row.raw === names.raw) break;
    else if (describesColumns(row, names, pattern) || (kinds.includes("description") && isMetadata(row)))
      kinds.push("description");
    else break;
  }
  return kinds;
}
