// What detection sees of any format: rows of text, from the top of a file and from its end.

export interface GridRow {
  readonly line: number;
  readonly nextLine: number;
  /** Where it starts, and where the next row does, in its reader's own terms. */
  readonly start: number;
  readonly next: number;
  readonly raw: string;
  /** Trimmed. */
  readonly cells: readonly string[];
  readonly isQuoted: readonly boolean[];
  readonly count: number;
  /** How many cells hold anything, and one past the last that does. */
  readonly filled: number;
  readonly span: number;
  /** A space follows a delimiter, as when a person's comma has cut a sentence into cells. */
  readonly isSpaced: boolean;
  readonly isBroken: boolean;
  readonly followsBlank: boolean;
}

export interface GridTop {
  /** The first rows, without the blank ones, and where they start. */
  readonly rows: readonly GridRow[];
  readonly start: number;
  readonly line: number;
  /** The lines before them, which are plainly no part of the table. */
  readonly above: readonly GridRow[];
  /** A fence opens above the table, so whatever follows the closing one is no part of it. */
  readonly isFenced: boolean;
}

const SAMPLE_ROWS = 120;

/** How many rows a `GridTop` that starts at `line` should have. */
export function rowsWanted(line: number, headerLine: number | null | undefined): number {
  return SAMPLE_ROWS + Math.max(0, (headerLine ?? 0) - line);
}

/** Excel's way for a file to name its delimiter. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;

/** `#fff` and `#1` are values, so a comment has a space or a second `#`. */
export function isComment(line: string): boolean {
  return /^#(?:[\s#]|$)/.test(line);
}

/** The place of a row's first cell that holds anything, or -1. */
export function firstFilled({ cells }: Pick<GridRow, "cells">): number {
  return cells.findIndex((cell) => cell !== "");
}

/** The text of that cell. */
export function labelOf(row: GridRow): string {
  return row.cells[firstFilled(row)] ?? "";
}

/** The most frequent of some values; of equally frequent ones, the first. */
export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** How many cells a row of the table has. Lines of one cell are titles unless there is nothing else. */
export function usualCount(rows: readonly GridRow[]): number {
  const sound = rows.filter((row) => !row.isBroken && row.count > 1);
  return commonest(sound.map((row) => row.count)) ?? 1;
}
