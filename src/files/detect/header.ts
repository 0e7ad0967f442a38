// Finding the header among the first rows: below any titles and notes, and perhaps two rows high.

import {
  categoriesBelow,
  categoryOf,
  holdsValues,
  isUnitRow,
  isValue,
  isValueCategory,
  wordCount,
} from "./categories.ts";
import { firstFilled, type GridRow } from "./grid.ts";
import { headerScore } from "./header-score.ts";
import { isDecoration, isKeyAndValue, pastPreamble } from "./preamble.ts";

export interface Header {
  /** The place of the row with the names, or of the first row of data where there are none. */
  readonly index: number;
  readonly names: readonly string[] | undefined;
  /** How many rows from `index` on the names take. */
  readonly height: number;
}

export function headerAt(rows: readonly GridRow[], index: number): Header {
  return { index, names: rows[index]!.cells, height: 1 };
}

export function noHeader(index: number): Header {
  return { index, names: undefined, height: 0 };
}

export function findHeader(rows: readonly GridRow[], count: number): Header {
  const index = pastPreamble(rows, count);
  if (index < 0) return headerScore(rows, 0, count) < 0 ? noHeader(0) : headerAt(rows, 0);

  const score = headerScore(rows, index, count);
  if (score <= 0 && isHeaderAbove(rows, index, count, score < 0)) return headerAt(rows, index - 1);
  if (score >= 0) return withGroups(rows, index, count);

  // With no header, a sparse or damaged row of data at the top is no title.
  const categories = categoriesBelow(rows, index - 1, count);
  const isData = (row: GridRow): boolean => {
    if (row.isBroken) return row.raw.split(/[,;\t|]/).some(isValue);
    return row.count === count
      ? row.cells.some((cell) => isValueCategory(categoryOf(cell)))
      : row.filled > 1 && holdsValues(row, categories) && !isKeyAndValue(row);
  };
  return noHeader(rows.slice(0, index).findLastIndex((row) => !isData(row)) + 1);
}

/** A header with blank names, or of another width than its rows, is no title. */
function isHeaderAbove(rows: readonly GridRow[], index: number, count: number, isData: boolean): boolean {
  const [above, row] = [rows[index - 1], rows[index]!];
  if (!above || above.isBroken || isDecoration(above) || above.raw.startsWith("#")) return false;
  const isSentence = above.isSpaced && !row.isSpaced && !rows[index + 1]?.isSpaced;
  if (isSentence || isKeyAndValue(above) || above.cells.some(isValue)) return false;
  if (row.followsBlank) return isData && above.filled > 1;
  const areNames = above.filled === above.span && above.cells.every((cell) => wordCount(cell) < 2);
  if (above.filled > 1) return isData || areNames || above.count !== count || row.filled < row.span;
  return isData && above.count === count && wordCount(above.raw) < 3;
}

/** Group names above the columns' own, as merged cells in a spreadsheet leave them. */
function withGroups(rows: readonly GridRow[], index: number, count: number): Header {
  const [above, row, below] = [rows[index - 1], rows[index]!, rows[index + 1]];
  if (namesEveryColumn(row)) return headerAt(rows, index);
  if (below && isSecondRow(rows, index + 1, count)) {
    const needsNoGroups = namesEveryColumn(below) && below.span >= row.span;
    return needsNoGroups ? headerAt(rows, index + 1) : joined(row, below, index);
  }
  const isAdjacent = above?.count === count && !row.followsBlank && !isDecoration(above);
  const needsGroups = !namesEveryColumn({ ...row, cells: row.cells.slice(0, row.span) });
  const namesGroups =
    isAdjacent && needsGroups && !isKeyAndValue(above) && (above.filled > 1 || firstFilled(above) > firstFilled(row));
  return namesGroups && !above.cells.some(isValue) ? joined(above, row, index - 1) : headerAt(rows, index);
}

function namesEveryColumn({ cells, filled }: GridRow): boolean {
  return filled === cells.length && new Set(cells).size === cells.length;
}

/** It has labels only, and tells apart some typed column that the row above leaves without a name of its own. */
function isSecondRow(rows: readonly GridRow[], index: number, count: number): boolean {
  const [groups, row] = [rows[index - 1]!.cells, rows[index]!];
  if (row.isBroken || row.cells.some(isValue)) return false;
  const categories = categoriesBelow(rows, index, count);
  const sharesName = (column: number): boolean => !groups[column] || groups[column] === groups[column - 1];
  const tellsApart = row.cells.some(
    (cell, column) => cell !== "" && isValueCategory(categories[column]) && sharesName(column),
  );
  return tellsApart && !isUnitRow(row, categories) && headerScore(rows, index, count) > 0;
}

function joined(groups: GridRow, own: GridRow, index: number): Header {
  let group = "";
  const names = Array.from({ length: Math.max(groups.cells.length, own.cells.length) }, (_, column) => {
    const name = own.cells[column] ?? "";
    group = groups.cells[column] || (name ? group : "");
    return group === name ? name : `${group} ${name}`.trim();
  });
  return { index, names, height: 2 };
}
