// An export of a period with no rows: a preamble, and then the names with nothing under them.

import { type GridRow, hasValues } from "./grid.ts";
import type { Expected } from "./names.ts";
import { isDecoration, isKeyAndValue, wordCount } from "./wording.ts";

const MOST_PREAMBLE_LINES = 20;
const MOST_TITLES = 4;

/** The place of such a header: the last row, or the one before a line such as `No payments found`. */
export function bareHeader(rows: readonly GridRow[], expected: Expected | undefined): number | undefined {
  const last = rows.at(-1);
  const end = rows.length - Number(last?.filled === 1 && wordCount(last.raw) > 1);
  return endsWithHeader(rows.slice(0, end), expected) ? end - 1 : undefined;
}

/** With no body to go by, a schema must know its names, or it must stand out. */
function endsWithHeader(rows: readonly GridRow[], expected: Expected | undefined): boolean {
  const [last, above] = [rows.at(-1), rows.slice(0, -1)];
  if (!last || above.length === 0 || above.length > MOST_PREAMBLE_LINES) return false;
  if (last.isBroken || last.isCutAtSpaces || isDecoration(last) || hasValues(last)) return false;
  if (above.some(({ filled }) => filled >= last.filled)) return false;
  if (expected) {
    const known = ({ cells }: GridRow): number => cells.filter(expected.matches).length;
    return known(last) > 1 && above.every((row) => known(row) < known(last));
  }
  if (last.isSpaced || above.some(({ filled }) => filled > 2)) return false;
  const names = new Set(last.cells.filter(Boolean)).size;
  if (last.followsBlank || above.every(isKeyAndValue)) return names > 3;
  // The lines may as well be one column, whose last value has a few commas in it.
  return (
    names > 5 && above.length <= MOST_TITLES && wordCount(above[0]!.raw) > 1 && above.every(({ filled }) => filled < 2)
  );
}
