// A file of one column has delimiters in it too: in its numbers, its phrases and its name.

import { type Categorizer, isTyped } from "../../detect/categories.ts";
import { type GridRow, hasValues, usualCount } from "../../detect/grid.ts";
import { compare, patternOf } from "../../detect/pattern.ts";
import { wordCount } from "../../detect/wording.ts";
import { hasGap } from "./aligned-lines.ts";

const HEADER_CANDIDATES = 10;
const ROWS_BELOW = 20;

/** Whether rows that some delimiter has cut are better read whole. A first line that it leaves whole is a title if a table follows. */
export function isOneColumn(rows: readonly GridRow[], categorize: Categorizer): boolean {
  const top = rows.findIndex((row) => row.count > 1);
  const split = rows.filter((row) => row.count > 1);
  // The one name has a comma in it.
  if (top === 0) return split.length === 1 && rows.length > 2 && rows[0]!.isSpaced;
  if (split.every((row) => isTyped(categorize(row.raw.trim())))) return true;

  // Prose has commas, but no tabs or pipes in every line.
  if (
    split.length > 2 &&
    split.length >= 0.9 * (rows.length - top) &&
    split.every(({ raw }) => /[\t|]/.test(raw)) &&
    !split.some((row) => row.isSpaced)
  )
    return false;

  const count = usualCount(rows);
  // A trailing delimiter makes a difference of one.
  const regular = rows.filter(
    (row) =>
      row.count > 1 &&
      (row.count === count || (Math.abs(row.count - count) === 1 && row.span === Math.min(count, row.count))),
  );
  const isHeader = (row: GridRow, place: number): boolean => {
    const { matches, labels } = compare(row, patternOf(regular.slice(place + 1, place + 1 + ROWS_BELOW)));
    return (place === 0 || !row.isSpaced) && labels.length > 0 && labels.length >= matches;
  };
  if (regular.slice(0, HEADER_CANDIDATES).some(isHeader)) return false;
  const body = rows.slice(rows.indexOf(regular[0] ?? split[0]!));
  const isRegular =
    regular.length >= Math.max(2, 0.7 * body.length) && (regular.length > 0.5 * split.length || top > 1);
  const isUnderName = top === 1 || /^\w+$/.test(rows[0]!.raw);
  const phrases = split.filter((row) => row.isSpaced && row.raw.includes(", "));
  const isListOfPhrases =
    isUnderName && !split[0]!.followsBlank && phrases[0] === split[0] && 2 * phrases.length >= split.length;
  return !isRegular || isListOfPhrases;
}

/**
 * Whether rows that were cut at spaces or a rare sign are one value each, under the one name that they have:
 * `Phone` over `+1 555 0100`. Columns of measurements under a title have fractions.
 */
export function isUnderOneName([name, ...rows]: readonly GridRow[]): boolean {
  if (!name || rows.length === 0 || rows[0]!.followsBlank || !hasValues(rows[0]!)) return false;
  const isMeasured = rows.every(({ cells }) => cells.some((cell) => /^[+-]?\d*\.\d+(?:e[+-]?\d+)?$/i.test(cell)));
  const isName = wordCount(name.raw) <= 3 && !hasValues(name) && !name.raw.startsWith("#");
  return isName && name.count !== usualCount(rows) && !isMeasured && !rows.some(({ raw }) => hasGap(raw));
}
