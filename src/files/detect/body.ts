// Finding a table's body: the run of rows whose columns agree with each other. All else is placed by it.

import { isTyped, isValue } from "./categories.ts";
import { commonest, type GridRow, hasValues } from "./grid.ts";
import { agrees, compare, isSentence, isUnitRow, isWide, type Pattern, patternOf } from "./pattern.ts";
import { isComment, isDecoration, isKeyAndValue, isWordedAsTitle } from "./wording.ts";

export interface Body {
  /** The place of its first row that plainly is one. Where no column is typed, the header looks like one too. */
  readonly top: number;
  readonly pattern: Pattern;
}

/** The weightiest body among the rows. Undefined where none has any text of its own. */
export function findBody(rows: readonly GridRow[]): Body | undefined {
  const alike = commonestLook(rows);
  if (alike.length === 0) return undefined;
  // The first of them may be a header of years, and so is left out of the first guess.
  const guess = patternOf(alike.length > 1 ? alike.slice(1) : alike);
  const isBody = rows.map((row) => isBodyRow(row, guess));
  let [top, end] = longestRun(isBody) ?? [rows.indexOf(alike[0]!), rows.indexOf(alike[0]!) + 1];

  for (let index = top - 1; index >= 0; index--) {
    if (!isBody[index]) continue;
    if (separates(rows, index + 1, top, guess)) break;
    top = index;
  }
  for (let index = end; index < rows.length; index++) {
    if (!isBody[index]) continue;
    if (separates(rows, end, index, guess)) break;
    end = index + 1;
  }
  const own = rows.slice(top, end).filter((row, index) => index === 0 || isBody[top + index] || isSparse(row, guess));
  return { top, pattern: patternOf(guess.typed.length === 0 && own.length > 1 ? own.slice(1) : own) };
}

/** A row with no label in a typed column may only lack its values. */
function isSparse(row: GridRow, pattern: Pattern): boolean {
  return !row.isBroken && row.count === pattern.count && row.filled > 1 && compare(row, pattern).labels.length === 0;
}

function isBodyRow(row: GridRow, pattern: Pattern): boolean {
  if (!agrees(row, pattern) || isDecoration(row)) return false;
  const isHabit = (test: (other: GridRow) => boolean): boolean =>
    2 * pattern.rows.filter(test).length > pattern.rows.length;
  if (isComment(row.raw) && row.cells[0] !== "#") return isHabit(({ raw }) => isComment(raw));
  if (isKeyAndValue(row) && (pattern.typed.length === 0 || !isWide(row, pattern))) return isHabit(isKeyAndValue);
  return pattern.typed.length > 0 || !(isSentence(row, pattern) && isWordedAsTitle(row));
}

/** The rows that have the same length and the same first values as most do, by the cells that they hold. */
function commonestLook(rows: readonly GridRow[]): GridRow[] {
  const sound = rows.filter((row) => !row.isBroken && !isDecoration(row));
  const plain = sound.filter(({ raw }) => !isComment(raw));
  const content = plain.length > 0 ? plain : sound;
  const looks = content.map(lookOf);
  const isOneColumn = content.every((row) => row.count === 1 || row.filled < 2);
  const weightOf = (index: number): number => {
    const row = content[index]!;
    const isTitle = row.filled < 2 && !isOneColumn && (row.count === 1 || !hasValues(row));
    // Titles, and sentences with commas, can outnumber a short table's rows. A later row wins a tie: names come first.
    const cells = isTitle
      ? 0.01
      : row.filled * (hasValues(row) || row.categories().some(isTyped) ? 4 : row.isSpaced ? 0.5 : 1);
    return cells + index / 1e6;
  };
  const look = commonest(looks, weightOf);
  return content.filter((_, index) => looks[index] === look);
}

function lookOf(row: GridRow): string {
  const categories = row.categories();
  const column = categories.findIndex(isTyped);
  return `${row.count} ${column} ${categories[column]}`;
}

function longestRun(flags: readonly boolean[]): [start: number, end: number] | undefined {
  let best: [number, number] | undefined;
  for (let start = 0, end = 0; start < flags.length; start = end + 1) {
    for (end = start; flags[end]; ) end++;
    if (end - start > (best ? best[1] - best[0] : 0)) best = [start, end];
  }
  return best;
}

/** Whether the rows from `start` up to `end` hold a header, so that the rows on their two sides are not one body. */
function separates(rows: readonly GridRow[], start: number, end: number, pattern: Pattern): boolean {
  const before = rows[start - 1]!;
  if (pattern.typed.length === 0) {
    const isPreamble = (row: GridRow): boolean => hasValues(row) || isWordedAsTitle(row) || row.filled < 2;
    const hasGap = rows.slice(start, end + 1).some((row) => row.followsBlank);
    return hasGap && start <= 2 && rows.slice(0, start).every(isPreamble) && !isPreamble(rows[end]!);
  }
  const between = rows.slice(start, end);
  const isUnlike = (row: GridRow): boolean =>
    row
      .categories()
      .some(
        (category, column) =>
          pattern.typed.includes(column) &&
          isValue(row.cells[column], category) &&
          category !== pattern.columns[column]!.category,
      );
  const followsOthers = isKeyAndValue(before) || rows.slice(0, start).some(isUnlike);
  return between.some((row, index) => {
    const isSetOff =
      followsOthers || between.slice(0, index + 1).some((other) => other.followsBlank || other.filled < 2);
    return headsRows(row, pattern, isSetOff || row.count !== before.count || row.span > before.span);
  });
}

/**
 * Whether a row among others is a header for those below it. With one typed column, a label there is as likely a bad
 * value, unless the row `isSetOff` from what is above it.
 */
export function headsRows(row: GridRow, below: Pattern, isSetOff: boolean): boolean {
  if (row.isBroken || isDecoration(row) || !isWide(row, below) || isUnitRow(row, below)) return false;
  const { matches, labels } = compare(row, below);
  if (matches > 0 || 2 * labels.length < below.typed.length || recurs(row, below)) return false;
  return new Set(labels).size > 1 || (labels.length === 1 && isSetOff);
}

/** A column's name is seldom one of its values as well. */
export function recurs({ cells }: GridRow, { columns, typed }: Pattern): boolean {
  return typed.some((column) => columns[column]!.texts.has(cells[column]!));
}
