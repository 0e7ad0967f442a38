// Columns of codes or remarks, of which some happen to be numbers: `A12`, `345`, `B7`. A word there is no sign of a header.

import { lazy } from "../../base/cache.ts";
import { isYear } from "./categories.ts";
import { COLUMNS_SEEN, type GridRow, usualCount } from "./grid.ts";
import { isKeyAndValue, totalWordingOf } from "./wording.ts";

/** The rows, with the numbers in such columns taken for text. */
export function withMixedAsText(rows: readonly GridRow[]): readonly GridRow[] {
  const count = usualCount(rows);
  const columns = mixedColumns(rows, count);
  if (columns.length === 0) return rows;
  const categoriesOf = (row: GridRow): GridRow["categories"] =>
    lazy(() => row.categories().map((own, column) => (own === "number" && columns.includes(column) ? "text" : own)));
  return rows.map((row) => (row.count === count ? { ...row, categories: categoriesOf(row) } : row));
}

/** Those in which numbers and various words take turns, all down the rows. */
function mixedColumns(rows: readonly GridRow[], count: number): number[] {
  const plain = new Set(rows.filter((row) => row.count === count && !row.isBroken && !isKeyAndValue(row)));
  const isMixed = (column: number): boolean => {
    const words = new Set<string>();
    let [isAfterNumber, filled, lastTurn] = [false, 0, 0];
    for (const row of rows) {
      const [cell = "", category] = [row.cells[column], row.categories()[column]];
      // After a break, a word may be a header's.
      if (row.followsBlank || !plain.has(row)) isAfterNumber = false;
      if (!plain.has(row) || (category !== "number" && category !== "text")) continue;
      filled++;
      if (category === "text" && isAfterNumber && row.filled > 1 && !totalWordingOf(cell)) {
        words.add(cell);
        lastTurn = filled;
      }
      isAfterNumber = category === "number" && !isYear(cell);
    }
    return words.size > 1 && 12 * words.size >= filled && 2 * lastTurn > filled;
  };
  return Array.from({ length: Math.min(count, COLUMNS_SEEN) }, (_, column) => column).filter(isMixed);
}
