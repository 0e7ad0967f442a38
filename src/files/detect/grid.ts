// What detection sees of any format: a few rows at a time, as text.

import { lazy } from "../../base/cache.ts";
import { type Categorizer, type Category, isValue } from "./categories.ts";

/** Where a row starts, in its reader's own terms, and its line. */
export interface Place {
  readonly start: number;
  readonly line: number;
}

/** What a reader knows of a row. */
export interface ReadRow extends Place {
  readonly next: Place;
  readonly raw: string;
  /** Trimmed. A cell that is merged across columns is in the first of them only. */
  readonly cells: readonly string[];
  /** Where a row has such cells: the same, with each in all its columns. */
  readonly merged?: readonly string[];
  readonly isQuoted: readonly boolean[];
  readonly count: number;
  /** A space follows a delimiter, as when a person's comma has cut a sentence into cells. */
  readonly isSpaced: boolean;
  /** Each of its words is a cell, so that any sentence looks like a row of names. */
  readonly isCutAtSpaces?: boolean;
  readonly isBroken: boolean;
  readonly followsBlank: boolean;
}

export interface GridRow extends ReadRow {
  /** How many cells hold anything, the place of the first that does, and one past the last. */
  readonly filled: number;
  readonly first: number;
  readonly span: number;
  /** Of the first `COLUMNS_SEEN` cells. */
  categories(): readonly Category[];
}

/** More columns tell no more about a row. */
export const COLUMNS_SEEN = 200;

export function gridRow(row: ReadRow, categorize: Categorizer): GridRow {
  const { cells } = row;
  return {
    ...row,
    filled: cells.reduce((count, cell) => count + Number(cell !== ""), 0),
    first: Math.max(0, cells.findIndex(Boolean)),
    span: cells.findLastIndex(Boolean) + 1,
    categories: lazy(() => cells.slice(0, COLUMNS_SEEN).map(categorize)),
  };
}

/** The rows where a table is looked for. */
export interface GridTop {
  /** Without the blank ones. */
  readonly rows: readonly GridRow[];
  readonly place: Place;
  /** The lines before them, which are plainly no part of the table. */
  readonly above: readonly GridRow[];
  /** A fence opens above the table, so whatever follows the closing one is no part of it. */
  readonly isFenced: boolean;
  /** As in a sheet, a row has no cells after its last value, so its length says nothing. */
  readonly isRagged: boolean;
}

/** A row's role depends on no more than this of what follows it, so a file can be streamed. */
export const AHEAD_BYTES = 16 * 1024;

const SAMPLE_ROWS = 120;

/** How many rows a `GridTop` that starts at `line` should have. */
export function rowsWanted(line: number, headerLine: number | null | undefined, headerRows = 0): number {
  return SAMPLE_ROWS + headerRows + Math.max(0, (headerLine ?? 0) - line);
}

/** The text of a row's first cell that holds anything. */
export function labelOf({ cells, first }: GridRow): string {
  return cells[first] ?? "";
}

export function hasValues(row: GridRow): boolean {
  return row.categories().some((category, column) => isValue(row.cells[column], category));
}

/** The value with the greatest weight in all; of equal ones, the first. */
export function commonest<T>(values: readonly T[], weightOf = (_index: number): number => 1): T | undefined {
  const weights = new Map<T, number>();
  for (const [index, value] of values.entries()) weights.set(value, (weights.get(value) ?? 0) + weightOf(index));
  return [...weights].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** How many cells most rows have. Lines of one cell are titles unless there is nothing else. */
export function usualCount(rows: readonly GridRow[]): number {
  const sound = rows.filter((row) => !row.isBroken && row.count > 1);
  return commonest(sound.map((row) => row.count)) ?? 1;
}
