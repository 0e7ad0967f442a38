// Names from a header of several rows: groups above, and each column's own name below.

import type { GridRow } from "./grid.ts";
import type { Header } from "./header.ts";
import { compare, isSentence, isUnitRow, numbersTheColumns, type Pattern } from "./pattern.ts";
import { describesColumns } from "./subheaders.ts";
import { isDecoration, isKeyAndValue, wordCount } from "./wording.ts";

const MOST_TIERS = 8;

export function joinedNames(tiers: readonly GridRow[]): string[] {
  const width = Math.max(...tiers.map(({ cells }) => cells.length));
  // A workbook says how far a group reaches. In text, it reaches to the next.
  const knowsMerges = tiers.some((row) => row.merged);
  const parts: string[][] = Array.from({ length: width }, () => []);
  for (const [level, { cells, merged = cells }] of tiers.entries()) {
    const isNamedIn = (rows: readonly GridRow[], column: number): boolean => rows.some((row) => row.cells[column]);
    const [higher, lower] = [tiers.slice(0, level), tiers.slice(level + 1)];
    const namesOnlyFirst = tiers[level]!.span === 1 && lower.every((row) => row.first > 0);
    let group = "";
    for (const [column, words] of parts.entries()) {
      const reaches = !knowsMerges && !namesOnlyFirst && isNamedIn(lower, column) && !isNamedIn(higher, column);
      group = merged[column] || (reaches ? group : "");
      if (group && group !== words.at(-1)) words.push(group);
    }
  }
  return parts.map((words) => words.join(" "));
}

/** How many of the columns have a name that no earlier one has. */
function distinctCount(names: readonly string[]): number {
  return new Set(names.filter(Boolean)).size;
}

/** The fewest rows around the names that tell the most columns apart. */
export function withTiers(rows: readonly GridRow[], index: number, pattern: Pattern): Header {
  let [first, last] = [index, index];
  while (index - first < MOST_TIERS && isTierAbove(rows[first - 1], rows[first]!, pattern)) first--;
  while (last - index < MOST_TIERS && isTierBelow(rows[last + 1], rows.slice(first, last + 1), pattern)) last++;

  let best = { start: index, end: index + 1, named: distinctCount(rows[index]!.cells) };
  for (let start = index; start >= first; start--) {
    for (let end = index + 1; end <= last + 1; end++) {
      const named = distinctCount(joinedNames(rows.slice(start, end)));
      const isShorter = named === best.named && end - start < best.end - best.start;
      if (named > best.named || isShorter) best = { start, end, named };
    }
  }
  // A merged cell that reaches up out of the header takes its row into it.
  while (best.end - best.start > 1 && best.start > first && sharesCell(rows[best.start - 1]!, rows[best.start]!))
    best.start--;
  return best;
}

function sharesCell(upper: GridRow, lower: GridRow): boolean {
  return upper.cells.some((cell, column) => cell !== "" && cell === lower.cells[column]);
}

/** Words that were cut at spaces stand over each other only if they are as many. */
function isOutOfStep(upper: GridRow, lower: GridRow): boolean {
  return Boolean(upper.isCutAtSpaces) && upper.count !== lower.count;
}

function isTierAbove(row: GridRow | undefined, below: GridRow, pattern: Pattern): boolean {
  if (!row || below.followsBlank || row.isBroken || isDecoration(row) || isKeyAndValue(row)) return false;
  if (isSentence(row, pattern) || compare(row, pattern).matches > 0 || isOutOfStep(row, below)) return false;
  // One cell at the left is a title, unless it is a short name for a column that has none.
  const namesFirst = row.first < below.first && wordCount(row.raw) < 3 && !row.merged && row.count > 1;
  return row.filled > 1 || row.first > (pattern.used[0] ?? 0) || namesFirst;
}

/** It has labels only, and tells apart some column that the rows above leave without a name of its own. */
function isTierBelow(row: GridRow | undefined, above: readonly GridRow[], pattern: Pattern): boolean {
  if (!row || row.isBroken || row.followsBlank || isDecoration(row) || compare(row, pattern).matches > 0) return false;
  const upper = above.at(-1)!;
  if (isOutOfStep(upper, row)) return false;
  if (upper.merged && sharesCell(upper, row)) return true;
  const names = joinedNames(above);
  const isBlank = (column: number): boolean => !names[column];
  const isUnnamed = (column: number): boolean => isBlank(column) || names.indexOf(names[column]!) < column;
  if (isUnitRow(row, pattern))
    return row.cells.some(
      (cell, column) =>
        cell !== "" && isUnnamed(column) && (isBlank(column) || above.length > 1 || Boolean(upper.merged)),
    );
  // Under groups of columns, pandas gives the names of the keys a row of their own.
  const isName = (cell: string, column: number): boolean =>
    cell === "" || (!pattern.typed.includes(column) && !pattern.columns[column]?.texts.has(cell));
  const namesKeys = above.length > 1 && upper.first === 0 && row.filled > 1 && row.cells.every(isName);
  const columns = namesKeys || describesColumns(row, upper, pattern) ? pattern.used : pattern.typed;
  return columns.some((column) => row.cells[column] && isUnnamed(column)) && !numbersTheColumns(row, pattern);
}
