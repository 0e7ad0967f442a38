// Which of a row's cells are the table's columns, and how many cells a row may have.

import { type Failure, failWith } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import type { GridRow } from "./grid.ts";
import type { LayoutRequest } from "./layout.ts";
import { numbered } from "./names.ts";
import type { Pattern } from "./pattern.ts";

export interface Extent {
  /** How many blank cells stand before the first column, and how many columns there are. */
  readonly margin: number;
  readonly width: number;
  /** How many cells a row usually has, and how many the header has, counting blank ones at either end. */
  readonly count: number;
  readonly headerCount: number | undefined;
  /** A row may leave off its last cells if it has this many. */
  readonly fewestCells: number;
  readonly warnings: readonly Warning[];
}

/** R writes no name for the column of its rows' own names, so that its header is one cell short. */
export function hasRowNames(header: GridRow, { rows, count, typed, used }: Pattern): boolean {
  if (rows.length === 0 || header.count !== count - 1 || header.filled < header.count) return false;
  const isIrregular = (row: GridRow): boolean => row.count !== count || (row.isSpaced && !row.isCutAtSpaces);
  if (rows.some(isIrregular) || rows.every((row) => row.span < count)) return false;
  const isQuoted = header.isQuoted.every(Boolean) && rows.every((row) => row.isQuoted[0]);
  const areOthersTyped = !typed.includes(0) && typed.length === used.length - 1 && rows.length > 1 && count > 2;
  // With commas, ids and an unquoted `12,50` in each row look the same.
  const areNumbered =
    rows.length > 2 && !/[,;|]/.test(header.raw) && rows.every(({ cells }, place) => cells[0] === String(place + 1));
  const areDistinct = new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
  return areDistinct && (isQuoted || areOthersTyped || areNumbered);
}

/** Blank columns at either end, as trailing delimiters leave, are not columns. `below` are all the rows under the header. */
export function extentOf(
  names: readonly string[] | undefined,
  { rows, count: usual }: Pattern,
  below: readonly GridRow[],
  isRagged: boolean,
  { pinned, expected, wider = [] }: LayoutRequest,
): Extent {
  if (!names && below.length === 0)
    return { margin: 0, width: 0, count: 0, headerCount: undefined, fewestCells: 0, warnings: [] };
  const count = rows.length > 0 ? usual : (names?.length ?? below[0]!.count);
  const most = isRagged ? Number.POSITIVE_INFINITY : (names?.length ?? count);
  const own = pinned.keepAll || rows.length === 0 ? below : [...(names ? [] : below.slice(0, 1)), ...rows];
  const regular = [...own, ...wider].filter(
    (row) => !row.isBroken && (row.count <= most || (row.count === count && row.span <= most)) && row.filled > 0,
  );
  const named = [...(names ?? []).keys()].filter((column) => names![column] !== "");
  const margin = Math.min(named[0] ?? count, ...regular.map((row) => row.first), Math.max(0, count - 1));
  let end = Math.max(margin + 1, (named.at(-1) ?? 0) + 1, ...regular.map((row) => row.span));
  // A schema that was inferred from a whole file has a field for a column that is first filled late.
  for (let column = end; names && column < Math.min(most, end + 64); column++)
    if (expected?.matches(numbered(column - margin))) end = column + 1;

  const within = below.filter((row) => row.filled > 1 && !row.isBroken && row.line <= (rows.at(-1)?.line ?? 0));
  const short = within.filter((row) => row.count < end && 2 * row.count >= Math.min(count, end));
  // A program that leaves off blank cells at the end never writes one there.
  const isHabit = short.length > 2 && 4 * short.length >= within.length && rows.every((row) => row.span === row.count);
  const leavesOff = !isRagged && ((count < end && count > margin + 1) || isHabit);
  const shortest = Math.min(count, ...short.map((row) => row.count));
  const isPadded = pinned.shortRows === undefined ? leavesOff : pinned.shortRows === "pad";
  const isUneven = leavesOff && pinned.shortRows === undefined && within.some((row) => row.count !== count);
  const message =
    "many rows have fewer cells than the others, and are read as leaving off their last ones; if other cells are missing, set shortRows to reject (--short-rows reject)";
  return {
    margin,
    width: end - margin,
    count,
    headerCount: names?.length,
    fewestCells: isPadded ? (pinned.shortRows ? 1 : shortest) : Number.POSITIVE_INFINITY,
    warnings: isUneven ? [{ code: "short-rows", message }] : [],
  };
}

/** Why a row of `count` cells does not fit the table. `isOutside` if it has a value where the table has no column. */
export function misshapen(raw: string, count: number, isOutside: boolean, extent: Extent): Failure {
  const { margin, width, headerCount } = extent;
  const wanted = margin + width;
  if (isOutside && (count <= wanted || count === headerCount))
    return failWith("shape", raw, "the row has a value outside the table's columns; give that column a name");
  const cells = `${count} cell${count === 1 ? "" : "s"}`;
  const [other, otherCount] =
    count === wanted
      ? ["the other rows have", extent.count]
      : [`the ${headerCount === undefined ? "table" : "header"} has`, wanted];
  const ifHeading = count === 1 ? "if it is a heading or a note, set notes to skip (--notes skip); " : "";
  const hint =
    count > otherCount
      ? "a cell that holds the delimiter needs quotes"
      : `${ifHeading}if only its last cells are missing, set shortRows to pad (--short-rows pad)`;
  return failWith("shape", raw, `the row has ${cells}, but ${other} ${otherCount}; ${hint}`);
}
