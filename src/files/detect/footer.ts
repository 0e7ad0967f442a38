// Totals and footnotes below the table. A row is set aside only on evidence; in doubt it stays a row.
import { lazy } from "../../base/cache.ts";
import { show } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import {
  type Category,
  categoryOf,
  columnCategories,
  holdsValues,
  isRule,
  isValueCategory,
  wordCount,
} from "./categories.ts";
import { isFence } from "./fence.ts";
import { firstFilled, type GridRow, labelOf } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { classifyTotal, couldBeName, type Ending, isTotalLabel } from "./totals.ts";

/** Only rows that start this near the end can be footers, so all others can be cleaned before the end is known. */
export const TAIL_BYTES = 8 * 1024;

/** Ways to start a line that no name or title of a thing has. */
const SURE_NOTES = [
  /^(?:sources?|notes?|footnotes?|quelle|fußnote|fonte|fuente|hinweis|stand|total|rows?|records?|count)(?: \w+)? ?:/i,
  /^(?:generated|exported|printed|created|downloaded|extracted|last updated|report generated)(?::| by\b| (?:on|at|from)\b.*\d| \d)/i,
  /^(?:©|copyright (?:©|\(c\)|\d)|end of (?:report|file|data|export|statement)\b|page \d+ of \d)/i,
  /^\(?\d+ (?:rows?|records?)\b/i,
  /^(?:[*†‡]+|[¹²³#]|\(\w\)|\[\w\]|\d\)) \S/,
];
/** Ways that a value may start too. */
const LIKELY_NOTE =
  /^(?:(?:generated|exported|printed|created|downloaded|extracted|end of|copyright|page \d|\d+ items?)\b|[*†‡¹²³#]|[-=_]{3})/i;

export interface Footer {
  /** The `start` of its first row; undefined if there is no footer. */
  readonly start: number | undefined;
  readonly warnings: readonly Warning[];
}

/** `all` are the rows that start in the last `TAIL_BYTES`. `readHead` gives the first rows of data: all, if `isWhole`. */
export function findFooter(
  all: readonly GridRow[],
  readHead: () => GridRow[],
  isWhole: boolean,
  layout: Layout,
): Footer {
  const fence = layout.isFenced ? all.findLastIndex(({ raw }) => isFence(raw)) : -1;
  const rows = fence < 0 ? all : all.slice(0, fence);
  const apartFrom = firstApart(rows, layout);
  const headRows = lazy(readHead);

  // Rows far below the sample share one body, which is costly to look at in a wide table.
  const categoriesBySize = new Map<number, Category[]>();

  const hasNotesApart = layout.count > 1 && rows.slice(apartFrom).some((row) => isSureNote(labelOf(row)));
  let start = all[fence]?.start;
  let doubted: GridRow | undefined;
  for (const [index, row] of [...rows.entries()].reverse()) {
    const isApart = index >= apartFrom;
    const body = bodyAbove(isApart ? rows[apartFrom]! : row, layout);
    const categories = categoriesBySize.get(body.length) ?? columnCategories(body.slice(0, 20), layout.count);
    categoriesBySize.set(body.length, categories);
    const allAbove = (): GridRow[] => headRows().filter(({ line }) => line < row.line);
    const ending: Ending = {
      row,
      isApart,
      body,
      categories,
      layout,
      isWhole,
      allAbove,
    };
    const isBorder = isFence(row.raw) || (isRule(row) && (start !== undefined || row.count !== layout.count));
    // Among notes, a line of one cell is one too, however short.
    const isAmongNotes = isApart && hasNotesApart && row.count === 1 && !row.isBroken;
    const kind = isBorder || isAmongNotes || isNote(ending) ? "footer" : classifyTotal(ending);
    if (kind === "row") break;
    if (kind === "footer") [start, doubted] = [row.start, undefined];
    else if (isApart || !couldBeName(row)) doubted = row;
    if (kind === "doubtful") break;
  }
  return { start, warnings: doubted ? [possibleTotal(doubted)] : [] };
}

function possibleTotal({ line, raw }: GridRow): Warning {
  const message = `line ${line}, ${show(raw)}, may be a total of the rows above, but too little shows it, so it is kept as a row`;
  return { code: "possible-total", message };
}

/** The place from which rows stand apart from the table: after a gap or a rule, with no ordinary row in between. */
function firstApart(rows: readonly GridRow[], { sample, count }: Layout): number {
  const isOrdinary = (row: GridRow): boolean =>
    row.count === count && row.filled > 1 && !isRule(row) && !isSureNote(labelOf(row)) && !isTotalLabel(labelOf(row));
  const lastOrdinary = rows.slice(0, -1).findLastIndex(isOrdinary);
  const isAfterGap = (row: GridRow): boolean => row.followsBlank || isRule(row);
  const place =
    count === 1
      ? rows.findLastIndex(isAfterGap)
      : rows.findIndex((row, index) => index > lastOrdinary && isAfterGap(row));
  // A gap means nothing in a table that has gaps of its own, or above its first row.
  const above = sample.filter((row) => row.line < (rows[place]?.line ?? 0));
  return above.length === 0 || above.slice(1).some((row) => row.followsBlank) ? rows.length : place;
}

/** The first rows of the table, as far as they lie above `row`. */
function bodyAbove(row: GridRow, { sample, count }: Layout): GridRow[] {
  const isWhole = (other: GridRow): boolean => !other.isBroken && (other.filled > 1 || count === 1);
  return sample.filter((other) => other.line < row.line && isWhole(other) && !isTotalLabel(labelOf(other)));
}

function isSureNote(text: string): boolean {
  return SURE_NOTES.some((form) => form.test(text));
}

function isNote({ row, isApart, body, categories, layout }: Ending): boolean {
  const { columns, margin, count } = layout;
  const text = labelOf(row);
  if (row.isBroken || firstFilled(row) > margin || categoryOf(text) !== "text") return false;

  const labels = body.map((other) => other.cells[margin] ?? "");
  // Wording proves nothing where the table's own rows are worded like that.
  const isHabit = body.some((other) => count > 1 && !other.isSpaced && isSureNote(labelOf(other)));
  const isSure = isSureNote(text) && !isHabit;
  const isWorded = isSure || (LIKELY_NOTE.test(text) && !labels.some((label) => LIKELY_NOTE.test(label)));
  const standsOut = isApart || isValueCategory(categories[margin]);
  if (columns.length === 1) return isWorded && standsOut && wordCount(text) > 1;

  const words = wordCount(row.raw);
  const isProse = words >= 3 && words > 1 + Math.max(0, ...labels.map(wordCount));
  if (row.filled === 1) {
    if (row.count === count) return isSure || (standsOut && isWorded) || (isApart && isProse);
    const isMarked = isSure || (isWorded && /^\W/.test(text)) || (isProse && text.endsWith("."));
    return isMarked || (standsOut && (isWorded || isProse));
  }

  // What is left is a sentence that its commas have cut into cells, or a row.
  const isSentence = row.isSpaced && !body.some((other) => other.isSpaced);
  const misfits = !holdsValues(row, categories) && (categories.some(isValueCategory) || row.count !== count);
  if (isSure) return standsOut || isSentence || misfits;
  return isSentence && (isWorded || (isApart && isProse)) && !holdsValues(row, categories);
}
