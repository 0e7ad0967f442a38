// Titles, notes and lists of keys and values above a table. A row is taken for one only on evidence.

import {
  type Category,
  categoriesBelow,
  categoryOf,
  holdsLabels,
  holdsValues,
  isRule,
  isUnitRow,
  isValue,
  isValueCategory,
  rowsBelow,
  wordCount,
} from "./categories.ts";
import { isFence } from "./fence.ts";
import { firstFilled, type GridRow, isComment, labelOf, SEPARATOR_LINE, usualCount } from "./grid.ts";
import { headerScore } from "./header-score.ts";

const LONGEST_PREAMBLE = 40;
/** From this many rows on, what stands above a header may as well be the table that is wanted. */
const SHORTEST_TABLE = 16;

/** A line that is in the file for a program or for the eye, and is neither names nor data. */
export function isDecoration(row: GridRow): boolean {
  return isFence(row.raw) || isRule(row) || SEPARATOR_LINE.test(row.raw);
}

/** As in `Account:,123` or `Period: May`. Where every cell has a colon, they are questions on a form. */
export function isKeyAndValue(row: GridRow): boolean {
  const isKey = (cell: string): boolean => /^[^:]+:(?: |$)/.test(cell);
  const areAllKeys = row.filled > 1 && row.cells.every((cell) => cell === "" || (isKey(cell) && !/: .*\d/.test(cell)));
  return isKey(labelOf(row)) && !areAllKeys;
}

/** How many cells the table's rows have. A short table can be outnumbered by the narrower lines above it. */
export function tableCount(rows: readonly GridRow[]): number {
  const header = widerHeader(rows);
  return usualCount(header === undefined ? rows : rows.slice(header));
}

/** The place of a plain header that is wider than all the rows above it, as in a bank's statement. */
function widerHeader(rows: readonly GridRow[]): number | undefined {
  let found: number | undefined;
  let widest = 0;
  for (const [index, row] of rows.slice(0, LONGEST_PREAMBLE).entries()) {
    if (widest > 1 && row.span > widest && startsTable(rows, index)) found = index;
    if (!isDecoration(row) && !row.isSpaced) widest = Math.max(widest, row.span);
  }
  return found;
}

function startsTable(rows: readonly GridRow[], index: number): boolean {
  const row = rows[index]!;
  if (row.isBroken || row.filled < row.span || row.cells.some(isValue)) return false;
  const [above, below] = [rows.slice(0, index), rowsBelow(rows, index)];
  const regular = below.filter((other) => other.count >= row.span && other.count <= row.count + 1);
  if (2 * regular.length <= below.length || headerScore(rows, index, row.count) <= 0) return false;
  if (index >= SHORTEST_TABLE && index > rows.length - index && !above.some(isKeyAndValue)) return false;

  const categories = categoriesBelow(rows, index, row.count);
  if (isUnitRow(row, categories)) return false;
  if (row.followsBlank) return true;
  const isSameTable = above.some((other) => other.count === row.count && isLikeData(other, categories));
  return !isSameTable && above.some((other) => isKeyAndValue(other) || other.cells.some(isValue));
}

function isLikeData(row: GridRow, categories: readonly Category[]): boolean {
  return holdsValues(row, categories) && !holdsLabels(row, categories);
}

/** The place of the first row that is wide and full enough to be part of the table, or -1. */
export function pastPreamble(rows: readonly GridRow[], count: number): number {
  const isFull = fullRowTest(rows, count);
  const start = widerHeader(rows) ?? 0;
  const first = rows.findIndex(
    (row, index) => index >= start && (isFull(row) || isCommentedHeader(rows, index, count)),
  );
  if (first < 0) return first;

  // Notes may by chance be as wide as the table. They give way to a row below that is more plainly its header.
  const last = Math.min(rows.length - 2, first + SHORTEST_TABLE);
  for (let index = first + 1; index <= last; index++) {
    const row = rows[index]!;
    if (!isFull(row) || row.cells.some(isValue)) continue;
    if (outranks(rows, index, rows.slice(first, index).filter(isFull), count)) return index;
  }
  return first;
}

function fullRowTest(rows: readonly GridRow[], count: number): (row: GridRow) => boolean {
  const width = Math.max(1, ...rows.filter((row) => row.count === count).map((row) => row.span));
  const margin = Math.min(width - 1, ...rows.filter((row) => row.filled > 1).map(firstFilled));
  const columns = width - margin;
  return (row) => {
    if (row.isBroken || isDecoration(row) || (isComment(row.raw) && row.cells[0] !== "#") || row.raw === "#")
      return false;
    if (width === 1) return true;
    const namesSecondOfTwo = columns === 2 && firstFilled(row) > margin && row.span === width;
    return row.count >= width && row.span <= count && (2 * row.filled > columns || namesSecondOfTwo);
  };
}

/** NumPy writes `# x,y`, and some people count in a column named `# of items`. */
function isCommentedHeader(rows: readonly GridRow[], index: number, count: number): boolean {
  const [row, next] = [rows[index]!, rows[index + 1]];
  if (!/^# \w/.test(row.raw) || count === 1 || row.count !== count || !next || next.raw.startsWith("#")) return false;
  const score = headerScore(rows, index + 1, count);
  return score < 0 || (score === 0 && row.filled === count && !row.isSpaced && !isKeyAndValue(row));
}

/** Whether the row at `index` is the header, though the rows `above` could each be one by their width. */
function outranks(rows: readonly GridRow[], index: number, above: readonly GridRow[], count: number): boolean {
  if (above.length === 0) return false;
  const row = rows[index]!;
  const isSentence = (note: GridRow): boolean => note.isSpaced && !row.isSpaced && !rows[index + 1]?.isSpaced;
  const areNotes = !isKeyAndValue(row) && above.every((note) => isKeyAndValue(note) || isSentence(note));
  if (!areNotes && !row.followsBlank) return false;

  const categories = categoriesBelow(rows, index, count);
  const score = headerScore(rows, index, count);
  if (score < 0 || (isUnitRow(row, categories) && !(areNotes && row.followsBlank))) return false;
  // Over columns of text, only the wording tells `Sales report, all regions` from `name, city`.
  if (areNotes) return score > 0 || above.every((note) => isKeyAndValue(note) || isTitle(note));

  const labelsAll = categories.every(
    (category, column) => !isValueCategory(category) || categoryOf(row.cells[column]) === "text",
  );
  // Rows above that look like those below are the same table, with a gap and a bad row in it.
  const isOtherBlock =
    above.length === 1 ? isTitle(above[0]!) : above.slice(1).some((note) => holdsLabels(note, categories));
  return score > 0 && labelsAll && isOtherBlock;
}

/** Names are short, and are no dates or numbers. */
function isTitle({ cells, raw }: GridRow): boolean {
  return (
    cells.some((cell) => wordCount(cell) > 2 || isValueCategory(categoryOf(cell))) ||
    /\b(?:19|20)\d\d\b|[.!:]$/.test(raw)
  );
}
