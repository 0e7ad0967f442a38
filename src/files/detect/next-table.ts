// Where another table starts, below one.

import { hasWordOf, headsRows, sharesName } from "./body.ts";
import { type GridRow, hasValues, labelOf } from "./grid.ts";
import { type Habits, isAfterGap, repeatsHeader, repeatsTitle } from "./habits.ts";
import { agrees, compare, hasStandIns, isSentence, type Pattern, patternOf } from "./pattern.ts";
import { fieldsDeclaredIn, isDecoration, isKeyAndValue, isRule, isSureNote } from "./wording.ts";

/** What lies between a row and the table's last row of data. */
interface Above {
  /** A gap, a rule or a report's heading. */
  hasBreak: boolean;
  hasShortLine: boolean;
}

/** The place at which one starts, with its title, among the first `length` rows; or -1. `isApart` is for the first row. */
export function nextTable(rows: readonly GridRow[], length: number, isApart: boolean, habits: Habits): number {
  const above: Above = { hasBreak: isApart, hasShortLine: false };
  for (const [index, row] of rows.slice(0, length).entries()) {
    above.hasBreak ||= isAfterGap(row, habits) || isRule(row) || (row.filled === 1 && habits.isReport);
    above.hasShortLine ||= row.filled === 1 && row.count !== habits.layout.count;
    const declared = fieldsDeclaredIn([row.raw]);
    if (declared && declared.join() !== fieldsDeclaredIn(habits.layout.above.map(({ raw }) => raw))?.join())
      return index;
    if (row.filled < 2 || isKeyAndValue(row)) continue;
    const start = titleStart(rows, index);
    const starts = repeatsHeader(row, habits.layout)
      ? hasOwnTitle(rows.slice(start, index), habits) ||
        hasOtherTier(rows.slice(index, Math.min(length, index + habits.layout.header.length)), habits)
      : isOtherHeader(row, rowsUnder(rows, index), above, habits);
    if (starts) return start;
  }
  return -1;
}

/** Under the same names, a table is another only if each has a title, and these differ. */
function hasOwnTitle(titles: readonly GridRow[], { layout }: Habits): boolean {
  const isTitled = layout.skipped.some(({ reason }) => reason === "title" || reason === "comment");
  return isTitled && titles.some((title) => !isDecoration(title) && !repeatsTitle(title, layout));
}

/** Of a header of several rows, only some come again. */
function hasOtherTier(tiers: readonly GridRow[], { layout, pattern }: Habits): boolean {
  return tiers.some((row) => !repeatsHeader(row, layout) && compare(row, pattern).labels.length > 1 && !hasValues(row));
}

/** It has the table's width, and words that other rows have too, or only where the table mixes words and numbers. */
function isLikeTheRows(row: GridRow, own: Pattern, { layout, pattern }: Habits): boolean {
  if (row.count !== layout.count || own.count !== row.count) return false;
  const rows = [...pattern.rows, ...own.rows].filter(({ line }) => line !== row.line);
  const isText = (column: number): boolean => row.categories()[column] === "text";
  if (hasWordOf(row, rows)) return true;
  const above = rows.filter(({ line }) => line < row.line);
  const isMixed = (column: number): boolean =>
    pattern.columns[column]?.category === "text" && above.some(({ cells }) => /^\d+$/.test(cells[column] ?? ""));
  const labelled = own.typed.filter(isText);
  return labelled.length > 0 && labelled.every(isMixed);
}

function isOtherHeader(
  row: GridRow,
  below: readonly GridRow[],
  { hasBreak, hasShortLine }: Above,
  habits: Habits,
): boolean {
  if (below.length === 0) return false;
  const { layout, pattern } = habits;
  const own = patternOf(below);
  if (isLikeTheRows(row, own, habits)) return false;
  if (isSentence(row, own) || Math.abs(row.count - own.count) > 1) return false;
  const isOtherWidth = own.count !== layout.count || own.used.length !== pattern.used.length;
  const isUnlike = below.every(
    (other) => other.count !== layout.count || (pattern.typed.length > 0 ? !agrees(other, pattern) : isOtherWidth),
  );
  // Over rows like the table's own, labels that leave its first column alone only give other units.
  if (!isOtherWidth && own.typed.join() === pattern.typed.join() && !row.cells[layout.margin]) return false;
  const isTelling = isUnlike && below.length > 1 && !hasValues(row) && new Set(compare(row, own).labels).size > 1;
  // Among rows that are all alike, a short line and a row of labels may as well be two bad rows.
  const blendsIn = !isUnlike && !isOtherWidth && !sharesName(row, layout.header);
  if (blendsIn && hasStandIns(row, own)) return false;
  const isSetOff = hasBreak || (hasShortLine && !blendsIn);
  if (own.typed.length > 0 && headsRows(row, own, isSetOff || isTelling, blendsIn)) return true;
  // It has no header, or no column that shows one.
  return (
    isSetOff &&
    isUnlike &&
    isOtherWidth &&
    below.length > 1 &&
    own.used.length > 2 &&
    row.count === own.count &&
    !own.isSpaced
  );
}

/** The few rows that would be the first of a table whose header is at `index`. */
function rowsUnder(rows: readonly GridRow[], index: number): GridRow[] {
  const after = rows.slice(index + 1, index + 14).filter((row) => !isRule(row));
  const gap = after.findIndex((row, place) => place > 0 && row.followsBlank);
  const run = after.slice(0, gap < 0 ? undefined : gap).filter((row) => !row.isBroken && row.filled > 1);
  const valued = run.filter(hasValues);
  // A stray number in a column of text makes no column of numbers.
  return 2 * valued.length >= run.length ? valued : run;
}

/** The titles and groups right above a header go with it, back to the last gap. */
function titleStart(rows: readonly GridRow[], header: number): number {
  let start = header;
  const isTitle = (row: GridRow): boolean => !isSureNote(labelOf(row)) || row.raw.startsWith("#");
  const isHeading = (row: GridRow): boolean =>
    isTitle(row) && (row.filled < 2 || (!hasValues(row) && row.filled < rows[header]!.filled));
  while (start > 0 && !rows[start]!.followsBlank && isHeading(rows[start - 1]!)) start--;
  // A title may have a gap on both sides.
  const above = rows[start - 1];
  return above?.followsBlank && above.filled === 1 && isTitle(above) && start === header ? start - 1 : start;
}
