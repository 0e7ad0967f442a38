// What stands between the names and the data: rules, units, a survey's questions, metadata.

import { recurs } from "./body.ts";
import { type GridRow, labelOf } from "./grid.ts";
import { compare, hasStandIns, isUnitRow, isWide, numbersTheColumns, type Pattern } from "./pattern.ts";
import { isTypeName, totalWordingOf, underlines } from "./wording.ts";

/** A `description` is less sure than the others. */
export type Subheader = "rule" | "units" | "description";

/** The kinds of the rows under the names, as far as they are no data. */
export function subheadersOf(names: GridRow, below: readonly GridRow[], pattern: Pattern): Subheader[] {
  const kinds: Subheader[] = [];
  const [key] = pattern.used;
  const hasLabelForKey = (row: GridRow): boolean => key === pattern.typed[0] && row.categories()[key!] === "text";
  // Before the body, several rows with words for their key are metadata, whatever else they hold.
  const before = below.filter(({ line }) => line < (pattern.rows[0]?.line ?? 0));
  const areKeys =
    new Set(before.map(labelOf)).size === before.length && before.some((row) => compare(row, pattern).matches === 0);
  const isMetadata = (row: GridRow): boolean =>
    before.length > 1 &&
    areKeys &&
    before.includes(row) &&
    hasLabelForKey(row) &&
    !totalWordingOf(labelOf(row)) &&
    (row.filled > 1 || kinds.includes("description"));
  for (const row of below) {
    if (row.raw === names.raw) break;
    if (underlines(row, names.cells)) kinds.push("rule");
    else if (isUnitRow(row, pattern) || numbersTheColumns(row, pattern) || namesTypes(row, pattern))
      kinds.push("units");
    else if (hasStandIns(row, pattern)) break;
    else if (describesColumns(row, names, pattern) || isMetadata(row) || lettersTheColumns(row, pattern))
      kinds.push("description");
    else break;
  }
  return kinds;
}

/** Official forms letter their columns of text and number the others. So short a row could be data too. */
function lettersTheColumns(row: GridRow, { rows }: Pattern): boolean {
  const hasNames = rows.every((other) => other === row || /\p{Ll}{3}/u.test(labelOf(other)));
  return rows.length > 1 && hasNames && /^[AА],(?:[BБ],)?1,2$/.test(row.cells.filter(Boolean).join());
}

function namesTypes(row: GridRow, pattern: Pattern): boolean {
  return (
    pattern.typed.length > 0 && row.filled > 1 && pattern.used.every((column) => isTypeName(row.cells[column] ?? ""))
  );
}

/** It has none of the body's values, and something else than a row of data would have for its key. */
export function describesColumns(row: GridRow, names: GridRow, pattern: Pattern): boolean {
  const { matches, labels } = compare(row, pattern);
  const { typed, used, columns } = pattern;
  const [key = 0] = used;
  if (row.isBroken || matches > 0 || row.filled < 2 || recurs(row, pattern)) return false;
  const hasNoKey = (!row.cells[key] || row.cells[key] === names.cells[key]) && columns[key]?.filled === 1;
  if (labels.length === 0)
    return hasNoKey && typed.includes(key) && isWide(row, pattern) && isNewInCategories(row, pattern);
  // Under names of their own, small numbers that count up beside a key are as likely data.
  const isNamed = typed.every((column) => names.cells[column]);
  if (isNamed && !hasNoKey && labels.every((label) => /^\d\d?$/.test(label))) return false;
  const hasOtherKey = hasNoKey || typed.includes(key);
  return labels.length > 1
    ? hasOtherKey || new Set(labels).size >= (row.filled === labels.length ? 3 : Math.max(3, typed.length))
    : hasNoKey || (hasOtherKey && typed.length > 1);
}

/** It says one thing over several columns, or has what no row has where the rows choose among a few words. */
function isNewInCategories({ cells, filled }: GridRow, { columns, rows }: Pattern): boolean {
  if (cells.some((cell, column) => columns[column]?.texts.has(cell))) return false;
  const categorical = columns.filter(
    ({ texts }, column) => cells[column] && texts.size > 0 && 4 * texts.size < rows.length,
  );
  return categorical.length > 2 || new Set(cells.filter(Boolean)).size < filled;
}
