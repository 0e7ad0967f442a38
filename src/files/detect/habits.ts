// What a table's own rows are like, to hold the others against.

import type { FileOptions } from "../schema.ts";
import { isFence } from "./fence.ts";
import { type GridRow, labelOf } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { agrees, type Pattern } from "./pattern.ts";
import { isLikelyNote, isSureNote, wordCount } from "./wording.ts";

export interface Habits {
  readonly layout: Layout;
  readonly pattern: Pattern;
  /** It has titles or the like, and so was laid out for people to read. */
  readonly isReport: boolean;
  readonly hasGaps: boolean;
  readonly hasSureNotes: boolean;
  readonly hasLikelyNotes: boolean;
  readonly hasHashes: boolean;
  /** The most words in any of its rows' first cells. */
  readonly labelWords: number;
  readonly pinned: FileOptions;
}

export function habitsOf(layout: Layout, pinned: FileOptions): Habits {
  const { pattern, skipped, header, margin } = layout;
  const { rows, typed, used } = pattern;
  // Where no column is typed, the last row may be a note that passes for one.
  const own = rows
    .slice(0, typed.length === 0 && rows.length > 1 ? -1 : undefined)
    .filter((row) => agrees(row, pattern));
  const labels = own.filter((row) => pattern.isSpaced || !row.isSpaced).map(({ cells }) => cells[margin] ?? "");
  return {
    layout,
    pattern,
    isReport: header.length > 1 || skipped.some(({ reason }) => reason === "title"),
    hasGaps: rows.length > 3 && 4 * rows.slice(1).filter((row) => row.followsBlank).length > rows.length,
    hasSureNotes: used.length > 1 && labels.some(isSureNote),
    hasLikelyNotes: labels.some(isLikelyNote),
    hasHashes: own.some(({ count, raw }) => count > 1 && raw.startsWith("#")),
    labelWords: Math.max(0, ...labels.map(wordCount)),
    pinned,
  };
}

/** Whether a blank line sets a row apart from those above. One under the header does not. */
export function isAfterGap({ followsBlank, line }: GridRow, { hasGaps, layout }: Habits): boolean {
  return followsBlank && !hasGaps && line !== layout.firstLine;
}

/** Whether a row needs no second look. */
export function isData(row: GridRow, habits: Habits): boolean {
  const { pattern, layout } = habits;
  if (!agrees(row, pattern) || repeatsHeader(row, layout) || isFence(row.raw)) return false;
  // After a gap, it may only happen to agree.
  const isApart = isAfterGap(row, habits);
  if (isApart && (pattern.typed.length === 0 || row.count !== layout.count)) return false;
  return row.filled > 1 ? pattern.typed.length > 0 || !isSureNote(labelOf(row)) : pattern.used.length < 2 || !isApart;
}

function textOf({ cells, span }: GridRow): string {
  return cells
    .slice(0, span)
    .join("\n")
    .replace(/^\ufeff"?([^"\n]*)"?/, "$1");
}

/** Files that were joined end to end, and reports printed in pages, have their header again among the rows. */
export function repeatsHeader(row: GridRow, { header, width, pattern }: Layout): boolean {
  // In one or two columns of text, a row that reads like the header could be data.
  const isTelling = width > 2 || (width > 1 && pattern.typed.length > 0);
  // A new section may call its first columns otherwise.
  const overValues = pattern.typed.filter((column) => row.cells[column]);
  const isSame = (names: GridRow): boolean =>
    (names.filled === row.filled && textOf(names) === textOf(row)) ||
    (overValues.length > 2 &&
      pattern.typed.every((column) => (names.cells[column] ?? "") === (row.cells[column] ?? "")));
  return isTelling && header.some(isSame);
}

/** A page's title differs from the first page's only in its numbers, or by a `(continued)`. */
export function repeatsTitle(row: GridRow, { above }: Layout): boolean {
  const wordsOf = (other: GridRow): string =>
    textOf(other).replace(/\(?\b(?:continued|concluded|cont'?d)\b\.?\)?|[\d\s]+/gi, "");
  return above.some((title) => wordsOf(title) === wordsOf(row));
}
