// Finding the header among the first rows: below any titles and notes, and perhaps two rows high.
import { columnLooks, isFence, isRule, isTyped, isUnitRow, type Look, lookOf } from "./looks.ts";
import type { SampleRow } from "./sample.ts";

export interface Header {
  /** The place of the row with the names, or of the first row of data where there are none. */
  readonly index: number;
  readonly names: readonly string[] | undefined;
  /** How many rows from `index` on the names take. */
  readonly height: number;
}

const ROWS_BELOW = 20;
const LONGEST_PREAMBLE = 15;

export function looksBelow(rows: readonly SampleRow[], index: number, count: number): Look[] {
  const below = rows
    .slice(index + 1, index + 1 + ROWS_BELOW)
    .filter((row) => !row.isBroken && (row.count > 1 || count === 1));
  return columnLooks(below, count);
}

const isYear = (cell = ""): boolean => /^(?:1[89]|2[01])\d\d$/.test(cell);

/** Above zero where a row has labels over typed columns, and below where it has values like theirs. */
export function headerScore(rows: readonly SampleRow[], index: number, count: number): number {
  const { cells } = rows[index]!;
  const below = rows.slice(index + 1, index + 1 + ROWS_BELOW);
  if (below.length === 0) return cells.some((cell) => isTyped(lookOf(cell))) ? -1 : 0;
  const votes = looksBelow(rows, index, count).map((look, column): number => {
    const own = lookOf(cells[column]);
    if (!isTyped(look) || own === "gap") return 0;
    return own !== look || (isYear(cells[column]) && !below.some((row) => isYear(row.cells[column]))) ? 1 : -1;
  });
  const sum = votes.reduce((total, vote) => total + vote, 0);
  // Names such as 1, 2, 3 for months or questions, after a first that is a label.
  const isSeries =
    cells.length > 3 &&
    lookOf(cells[0]) === "text" &&
    cells.slice(1).every((cell, place) => cell === String(place + 1));
  return isSeries || (sum === 0 && votes.includes(1)) ? 1 : sum;
}

export function findHeader(rows: readonly SampleRow[], count: number): Header {
  const width = Math.max(1, ...rows.filter((row) => row.count === count).map((row) => row.span));
  const margin = Math.min(width - 1, ...rows.filter((row) => row.filled > 1).map(firstFilled));
  const isFull = (row: SampleRow): boolean => {
    if (row.isBroken || isFence(row) || isRule(row) || /^"?sep=/i.test(row.raw) || /^#(?:\s\w|#)/.test(row.raw))
      return false;
    if (width === 1) return true;
    return (
      row.count >= width &&
      row.span <= count &&
      (2 * row.filled > width - margin || (firstFilled(row) > margin && row.span === width && width - margin === 2))
    );
  };
  const first = rows.findIndex(
    (row, index) => isFull(row) || (/^# \w/.test(row.raw) && isCommentedHeader(rows, index, count)),
  );
  if (first < 0) return { index: 0, names: headerScore(rows, 0, count) < 0 ? undefined : rows[0]!.cells, height: 1 };

  const index = pastNotes(rows, first, count, isFull);
  const score = headerScore(rows, index, count);
  if (score <= 0 && isHeaderAbove(rows, index, count, score))
    return { index: index - 1, names: rows[index - 1]!.cells, height: 1 };
  if (score >= 0) return withSecondRow(rows, index, count);
  // With no header, a sparse row of data at the top is no title.
  let top = index;
  while (top > 0 && rows[top - 1]!.count === count && rows[top - 1]!.cells.some((cell) => isTyped(lookOf(cell)))) top--;
  return { index: top, names: undefined, height: 0 };
}

function firstFilled({ cells }: SampleRow): number {
  return cells.findIndex((cell) => cell !== "");
}

/** NumPy writes `# x,y`, and some people count in a column named `# of items`. */
function isCommentedHeader(rows: readonly SampleRow[], index: number, count: number): boolean {
  const next = rows[index + 1];
  return (
    count > 1 &&
    rows[index]!.count === count &&
    next !== undefined &&
    !next.raw.startsWith("#") &&
    headerScore(rows, index + 1, count) < 0
  );
}

/** A line of prose or a `key: value`, which may by chance have as many cells as the table. */
function isNote(row: SampleRow, table: readonly SampleRow[]): boolean {
  const isSpaced = ({ raw, isQuoted }: SampleRow): boolean => !isQuoted.includes(true) && /[,;] /.test(raw);
  return /^[^:]+:(?: |$)/.test(row.cells[firstFilled(row)] ?? "") || (isSpaced(row) && !table.some(isSpaced));
}

/** Steps over notes that are as wide as the table, when something below is more plainly its header. */
function pastNotes(
  rows: readonly SampleRow[],
  first: number,
  count: number,
  isFull: (row: SampleRow) => boolean,
): number {
  for (let index = first + 1; index < rows.length - 1 && index <= first + LONGEST_PREAMBLE; index++) {
    const row = rows[index]!;
    if (!isFull(row) || row.cells.some((cell) => isTyped(lookOf(cell)) && !isYear(cell))) continue;
    const table = rows.slice(index, index + ROWS_BELOW);
    const above = rows.slice(first, index).filter(isFull);
    const areNotes = above.every((note) => isNote(note, table)) && !isNote(row, table.slice(1));
    if (!areNotes && !row.followsBlank) continue;
    const looks = looksBelow(rows, index, count);
    const score = headerScore(rows, index, count);
    if (isUnitRow(row, looks)) continue;
    if (areNotes && score >= 0) return index;
    // Rows above that look like those below are the same table, with a gap and a bad row in it.
    const isOtherBlock =
      above.length > 1 &&
      above
        .slice(1)
        .some((note) => note.cells.some((cell, column) => isTyped(looks[column]) && lookOf(cell) === "text"));
    const isTitle = above.length === 1 && /\S \S+ \S|\d/.test(above[0]!.raw);
    const labelsAll = looks.every((look, column) => !isTyped(look) || lookOf(row.cells[column]) === "text");
    if (score > 0 && labelsAll && (isOtherBlock || isTitle)) return index;
  }
  return first;
}

/** A header with blank names, or of another width than its rows, is no title. */
function isHeaderAbove(rows: readonly SampleRow[], index: number, count: number, score: number): boolean {
  const above = rows[index - 1];
  if (!above || above.isBroken || isFence(above) || rows[index]!.followsBlank || /^#|^"?sep=/i.test(above.raw))
    return false;
  if (
    isNote(above, rows.slice(index, index + ROWS_BELOW)) ||
    above.cells.some((cell) => isTyped(lookOf(cell)) && !isYear(cell))
  )
    return false;
  if (above.filled > 1) return score < 0 || above.count !== count || rows[index]!.filled < rows[index]!.span;
  return score < 0 && above.count === count && !/\S \S+ \S/.test(above.raw);
}

/** Group names above the columns' own, as a merged cell in a spreadsheet leaves them. */
function withSecondRow(rows: readonly SampleRow[], index: number, count: number): Header {
  const row = rows[index]!;
  const [above, below] = [rows[index - 1], rows[index + 1]];
  if (isDistinct(row)) return { index, names: row.cells, height: 1 };

  const looks = looksBelow(rows, index + 1, count);
  const isLabel = (cell: string): boolean => cell === "" || lookOf(cell) === "text" || isYear(cell);
  const isSecond =
    below &&
    !below.isBroken &&
    !isUnitRow(below, looks) &&
    below.cells.every(isLabel) &&
    headerScore(rows, index + 1, count) > 0;
  if (isSecond)
    return isDistinct(below) && below.span >= row.span && firstFilled(below) <= firstFilled(row)
      ? { index: index + 1, names: below.cells, height: 1 }
      : joined(row, below, index);
  const isGroups =
    above && !row.followsBlank && above.count === count && (above.filled > 1 || firstFilled(above) > firstFilled(row));
  return isGroups ? joined(above, row, index - 1) : { index, names: row.cells, height: 1 };
}

/** Whether each column has a name of its own. */
function isDistinct({ cells, filled }: SampleRow): boolean {
  return new Set(cells).size === cells.length && filled === cells.length;
}

function joined(groups: SampleRow, own: SampleRow, index: number): Header {
  let group = "";
  const names = Array.from({ length: Math.max(groups.count, own.count) }, (_, column) => {
    const name = own.cells[column] ?? "";
    group = groups.cells[column] || (name ? group : "");
    return group === name ? name : `${group} ${name}`.trim();
  });
  return { index, names, height: 2 };
}
