// Rows as text, for the few at the top and the bottom that a file's layout is worked out from.
import { limits } from "../../base/limits.ts";
import { rawText, type Window } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";
import { advance, cellText, newScannedRow, type ScannedRow, scanRow, spanOf } from "./scan-row.ts";

export interface SampleRow {
  readonly line: number;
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

/** Up to `most` rows from the window's place, without the blank ones. The window itself does not move. */
export function sampleRows(
  from: Window,
  dialect: Dialect,
  most: number,
  mostCells: number = limits.columns,
): SampleRow[] {
  const window = { ...from };
  const row = newScannedRow();
  const rows: SampleRow[] = [];
  let followsBlank = false;
  while (window.at < window.end && rows.length < most && scanRow(window, dialect, row, mostCells)) {
    const isBlank = spanOf(window, row) === 0 && !row.fault;
    if (!isBlank) rows.push(sampleRowOf(window, dialect, row, followsBlank));
    followsBlank = isBlank;
    advance(window, row, dialect);
  }
  return rows;
}

function sampleRowOf(window: Window, dialect: Dialect, row: ScannedRow, followsBlank: boolean): SampleRow {
  const length = Math.min(row.count, limits.columns);
  const cells = Array.from({ length }, (_, index) => cellText(window, dialect, row, index).trim());
  const isAfterSpace = (start: number, index: number): boolean =>
    index > 0 &&
    cells[index] !== "" &&
    !row.isQuoted[index] &&
    window.bytes[dialect.trims ? start - 1 : start] === 0x20;
  return {
    line: window.line,
    start: window.at,
    next: row.next,
    raw: rawText(window, window.at, row.end),
    cells,
    isQuoted: row.isQuoted.slice(0, length),
    count: row.count,
    filled: cells.filter((cell) => cell !== "").length,
    span: spanOf(window, row),
    isSpaced: row.starts.slice(0, length).some(isAfterSpace),
    isBroken: row.fault !== undefined,
    followsBlank,
  };
}

/** The place of a row's first cell that holds anything, or -1. */
export function firstFilled({ cells }: Pick<SampleRow, "cells">): number {
  return cells.findIndex((cell) => cell !== "");
}

/** The text of that cell. */
export function labelOf(row: SampleRow): string {
  return row.cells[firstFilled(row)] ?? "";
}

/** The most frequent of some values; of equally frequent ones, the first. */
export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** How many cells a row of the table has. Lines of one cell are titles unless there is nothing else. */
export function usualCount(rows: readonly SampleRow[]): number {
  const sound = rows.filter((row) => !row.isBroken && row.count > 1);
  return commonest(sound.map((row) => row.count)) ?? 1;
}
