// Finding the header among the rows above a body.

import { type Body, recurs } from "./body.ts";
import { isTyped } from "./categories.ts";
import { type Evidence, weigh } from "./evidence.ts";
import { type GridRow, hasValues } from "./grid.ts";
import { compare, coverage, hasStandIns, isSentence, isUnitRow, isWide, type Pattern } from "./pattern.ts";
import { withTiers } from "./tiers.ts";
import { isComment, isDecoration, isKeyAndValue, isWordedAsTitle, wordCount } from "./wording.ts";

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
  [4, ({ row, pattern }) => coverage(row, pattern)],
  [2, ({ labels, pattern }) => labels.length / Math.max(1, pattern.typed.length)],
  [-4, ({ row, pattern }) => compare(row, pattern).matches / Math.max(1, pattern.typed.length)],
  // A trailing delimiter, or R's row names, make a difference of one.
  [1, ({ row, pattern }) => Math.abs(row.count - pattern.count) <= 1 && row.filled > 1],
  [-4, ({ row }) => isKeyAndValue(row)],
  [-3, ({ row, pattern }) => isSentence(row, pattern) && isWordedAsTitle(row)],
  [-1, ({ row, pattern }) => isSentence(row, pattern)],
  [-1, ({ row }) => isComment(row.raw) && row.cells[0] !== "#"],
  [
    -3,
    ({ row, above, pattern }) =>
      isUnitRow(row, pattern) && above.slice(-1).some((other) => other.filled > 1 && !hasValues(other)),
  ],
  [-3, isLikeAnotherRow],
  [-3, ({ row, pattern, above }) => above.length > 0 && hasStandIns(row, pattern)],
  // Of two full rows of labels, the first has the names, and the second says more about them.
  [
    -1.75,
    ({ row, above, pattern }) =>
      above.some((other) => couldNameAll(other, pattern) && coverage(other, pattern) >= coverage(row, pattern)),
  ],
  // In one column, a bare value is no title, so the name is above it.
  [-3, ({ pattern, above }) => pattern.count < 2 && above.slice(1).some((row) => row.count < 2 && hasValues(row))],
  [2, followsSettings],
  [-2.5, isCutOff],
  // Several blocks of other text lie between it and the body.
  [-3, ({ below }) => Math.max(0, below.filter((row) => row.followsBlank).length - 1)],
];

const LEAST_WEIGHT = 1;

function couldNameAll(row: GridRow, pattern: Pattern): boolean {
  return couldName(row, pattern) && isWide(row, pattern) && !isKeyAndValue(row) && !isSentence(row, pattern);
}

/** `pending` in two rows of a column is a value that is not a number, and no name. */
function isLikeAnotherRow({ row, pattern, above }: Candidate): boolean {
  const isSame = (other: GridRow): boolean =>
    pattern.typed.length === 1 && pattern.typed.every((column) => row.cells[column] === other.cells[column]);
  return recurs(row, pattern) || above.some((other) => other.raw !== row.raw && isSame(other));
}

/** Short labels right over the body, after a list of keys with numbers for their values. */
function followsSettings({ row, labels, above, below, pattern }: Candidate): boolean {
  const isFull = new Set(labels).size > 1 && labels.length === pattern.typed.length && !hasValues(row);
  return (
    isFull &&
    below.length === 0 &&
    above.some((other) => compare(other, pattern).matches > 0) &&
    labels.every((label) => wordCount(label) < 4)
  );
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
  if (row.isCutAtSpaces && row.count !== pattern.count && row.count !== pattern.count - 1) return false;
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
  if (best < LEAST_WEIGHT) return noHeader(rows, top, pattern);
  if (isUntyped && index === top && isSparseHeader(rows[top - 1], rows[top]!)) return { start: top - 1, end: top };
  if (isUntyped && index === top && isRowOfText(rows[top]!, pattern, rows.length - top))
    return noHeader(rows, top, pattern);
  return withTiers(rows, index, pattern);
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
