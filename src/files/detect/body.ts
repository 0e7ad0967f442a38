// Finding a table's body: the run of rows whose columns agree with each other. All else is placed by it.

import { isTyped, isYear } from "./categories.ts";
import { commonest, type GridRow, hasValues } from "./grid.ts";
import { agrees, compare, isSentence, isUnitRow, isWide, type Pattern, patternOf } from "./pattern.ts";
import { isComment, isDecoration, isKeyAndValue, isStandIn, isWordedAsTitle } from "./wording.ts";

export interface Body {
  /** The place of its first row that plainly is one. Where no column is typed, the header looks like one too. */
  readonly top: number;
  readonly pattern: Pattern;
}

/** The weightiest body among the rows. Undefined where none has any text of its own. */
export function findBody(rows: readonly GridRow[]): Body | undefined {
  const alike = commonestLook(rows);
  if (alike.length === 0) return undefined;
  const guess = guessPattern(rows, alike);
  const isBody = rows.map((row) => isBodyRow(row, guess));
  let [top, end] = longestRun(isBody) ?? [rows.indexOf(alike[0]!), rows.indexOf(alike[0]!) + 1];

  for (let index = top - 1; index >= 0; index--) {
    if (!isBody[index]) continue;
    if (separates(rows, isBody, index + 1, top, guess)) break;
    top = index;
  }
  for (let index = end; index < rows.length; index++) {
    if (!isBody[index]) continue;
    if (separates(rows, isBody, end, index, guess)) break;
    end = index + 1;
  }
  const above = new Set(rows.slice(0, top).map(({ raw }) => raw));
  // Rows with a bad value or none say as much about the columns, but the header again does not.
  const isOwn = (row: GridRow, index: number): boolean =>
    isBody[top + index] ||
    (!row.isBroken && row.count === guess.count && row.filled > 1 && !above.has(row.raw) && !isDecoration(row));
  const own = rows.slice(top, end).filter((row, index) => index === 0 || isOwn(row, index));
  const pattern = patternOf(guess.typed.length === 0 && own.length > 1 ? own.slice(1) : own);
  return { top, pattern: guess.typed.length === 0 ? untyped(pattern) : pattern };
}

/** A first row may be a header of years, and so is left out. */
function guessPattern(rows: readonly GridRow[], alike: readonly GridRow[]): Pattern {
  const guess = patternOf(alike.length > 1 ? alike.slice(1) : alike);
  // A column of mixed cells is not typed by the few that are values, so all the rows around them have a say.
  const isFull = (row: GridRow | undefined): boolean =>
    row !== undefined &&
    !row.isBroken &&
    row.count === guess.count &&
    isWide(row, guess) &&
    !isKeyAndValue(row) &&
    !isDecoration(row);
  let start = rows.indexOf(alike[alike.length >> 1]!);
  let end = start + 1;
  while (!rows[start]!.followsBlank && isFull(rows[start - 1])) start--;
  while (isFull(rows[end]) && !rows[end]!.followsBlank) end++;
  if (end - start < 3 || guess.typed.length === 0) return guess;
  const around = patternOf(rows.slice(start + 1, end));
  const isUpheld = guess.typed.every((column) => around.columns[column]?.category !== "text");
  return isUpheld || (around.typed.length === 0 && guess.typed.length > 2) ? guess : around;
}

function untyped(pattern: Pattern): Pattern {
  return { ...pattern, typed: [] };
}

function isBodyRow(row: GridRow, pattern: Pattern): boolean {
  if (!agrees(row, pattern) || isDecoration(row)) return false;
  const isHabit = (test: (other: GridRow) => boolean): boolean =>
    2 * pattern.rows.filter(test).length > pattern.rows.length;
  if (isComment(row.raw) && (row.cells[0] !== "#" || row.count === 1)) return isHabit(({ raw }) => isComment(raw));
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
      : Math.min(row.filled, 8) * (hasValues(row) || row.categories().some(isTyped) ? 4 : row.isSpaced ? 0.5 : 1);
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
function separates(
  rows: readonly GridRow[],
  isBody: readonly boolean[],
  start: number,
  end: number,
  pattern: Pattern,
): boolean {
  if (pattern.typed.length === 0) {
    const isPreamble = (row: GridRow): boolean => hasValues(row) || isWordedAsTitle(row) || row.filled < 2;
    const hasGap = rows.slice(start, end + 1).some((row) => row.followsBlank);
    return hasGap && start <= 2 && rows.slice(0, start).every(isPreamble) && !isPreamble(rows[end]!);
  }
  const [above, between] = [rows.slice(0, start), rows.slice(start, end)];
  const bodyRows = rows.filter((_, index) => isBody[index]);
  return between.some((row, index) => {
    if (row.count === pattern.count && hasWordOf(row, bodyRows)) return false;
    const isHeaded = above.some(
      (other) =>
        other.span >= row.span &&
        Math.abs(other.count - row.count) <= 1 &&
        !isKeyAndValue(other) &&
        headsRows(other, pattern, true),
    );
    const isPreamble =
      !isHeaded && above.some((other, place) => !isBody[place] || other.count !== row.count || other.span < row.span);
    return headsRows(
      row,
      pattern,
      isPreamble || between.slice(0, index + 1).some((other) => other.followsBlank || isDecoration(other)),
      between.length < 3 && !sharesName(row, above),
    );
  });
}

/**
 * Whether a row among others is a header for those below it. A label or two may as well be bad values, unless it
 * `isSetOff`. So may a few more, if it `blendsIn` with the rows around it.
 */
export function headsRows(row: GridRow, below: Pattern, isSetOff: boolean, blendsIn = false): boolean {
  if (row.isCutAtSpaces && row.count !== below.count) return false;
  if (row.isBroken || isDecoration(row) || !isWide(row, below) || isUnitRow(row, below)) return false;
  const { matches, labels } = compare(row, below);
  if (matches > 0 || 2 * labels.length < below.typed.length || recurs(row, below)) return false;
  const distinct = new Set(labels).size;
  if (isSetOff) return distinct > 1 || (labels.length === 1 && !isYear(labels[0]));
  if (labels.length < below.typed.length || hasValues(row) || labels.some(isStandIn)) return false;
  return distinct > (blendsIn ? 4 : 2);
}

/** Whether another row has one of its words in the same column, as a row of data may and a header hardly does. */
export function hasWordOf(row: GridRow, others: readonly GridRow[]): boolean {
  const isWord = (cell: string, column: number): boolean => cell.length > 1 && row.categories()[column] === "text";
  return row.cells.some((cell, column) => isWord(cell, column) && others.some(({ cells }) => cells[column] === cell));
}

export function sharesName({ cells }: GridRow, others: readonly GridRow[]): boolean {
  return others.some((other) => !hasValues(other) && cells.some((cell) => cell !== "" && other.cells.includes(cell)));
}

/** A column's name is seldom one of its values as well. */
export function recurs({ cells }: GridRow, { columns, typed }: Pattern): boolean {
  return typed.some((column) => columns[column]!.texts.has(cells[column]!));
}
