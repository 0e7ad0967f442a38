// An export of a period with no rows: a preamble, and then the names with nothing under them.

import { type GridRow, hasValues } from "./grid.ts";
import type { Expected } from "./names.ts";
import { isDecoration, isKeyAndValue, wordCount } from "./wording.ts";

const MOST_PREAMBLE_LINES = 20;
const MOST_TITLES = 4;

/** Whether the last row is the header. With no body to go by, a schema must know its names, or it must stand out. */
export function endsWithHeader(rows: readonly GridRow[], expected: Expected | undefined): boolean {
  const [last, above] = [rows.at(-1), rows.slice(0, -1)];
  if (!last || above.length === 0 || above.length > MOST_PREAMBLE_LINES) return false;
  if (last.isBroken || last.isCutAtSpaces || isDecoration(last) || hasValues(last)) return false;
  if (above.some(({ filled }) => filled >= last.filled)) return false;
  if (expected) {
    const known = ({ cells }: GridRow): number => cells.filter(expected.matches).length;
    return known(last) > 1 && above.every((row) => known(row) < known(last));
  }
  if (last.isSpaced || new Set(last.cells.filter(Boolean)).size < 4 || above.some(({ filled }) => filled > 2))
    return false;
  // A list under one word is a column, whose last value has commas in it.
  const isTitled =
    above.length <= MOST_TITLES && wordCount(above[0]!.raw) > 1 && above.every(({ filled }) => filled < 2);
  return last.followsBlank || isTitled || above.every(isKeyAndValue);
}
