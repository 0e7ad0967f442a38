// Rows as text, for the few at the top and the bottom that a file's layout is worked out from.

import { limits } from "../../../base/limits.ts";
import { NO, SPACE } from "../../ascii.ts";
import type { GridRow, GridTop } from "../../detect/grid.ts";
import { rowsWanted } from "../../detect/grid.ts";
import type { Window } from "../input/window.ts";
import { rawText } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";
import type { ScannedRow } from "./scan-row.ts";
import { advance, newScannedRow, scannedText, scanRow, spanOf } from "./scan-row.ts";
import type { Top } from "./top.ts";
import { withinFence } from "./top.ts";

/** Up to `most` rows from the window's place, without the blank ones. The window itself does not move. */
export function sampleRows(
  from: Window,
  dialect: Dialect,
  most: number,
  mostCells: number = limits.columns,
): GridRow[] {
  const window = { ...from };
  const row = newScannedRow();
  const rows: GridRow[] = [];
  let followsBlank = false;
  while (window.at < window.end && rows.length < most && scanRow(window, dialect, row, mostCells)) {
    const isBlank = spanOf(window, row) === 0 && !row.fault;
    if (!isBlank) rows.push(gridRowOf(window, dialect, row, followsBlank));
    followsBlank = isBlank;
    advance(window, row);
  }
  return rows;
}

function gridRowOf(window: Window, dialect: Dialect, row: ScannedRow, followsBlank: boolean): GridRow {
  const length = Math.min(row.count, limits.columns);
  const cells = Array.from({ length }, (_, index) => scannedText(window, dialect, row, index).trim());
  const isAfterSpace = (start: number, index: number): boolean =>
    index > 0 &&
    cells[index] !== "" &&
    !row.isQuoted[index] &&
    window.text.bytes[dialect.trims ? start - 1 : start] === SPACE;
  return {
    line: window.line,
    nextLine: window.line + 1 + row.breaks,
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

/** The top of the file, as detection takes it. */
export function gridTopOf(top: Top, dialect: Dialect, headerLine: number | null | undefined): GridTop {
  const { window, isFenced } = top;
  const rows = withinFence(sampleRows(window, dialect, rowsWanted(window.line, headerLine)), top);
  // Some programs end every line twice. A gap then sets nothing apart.
  const isDoubleSpaced = rows.length > 2 && rows.slice(1).every((row) => row.followsBlank);
  // The lines above are read one by one, so that a quote in one cannot reach into the table.
  const above = { ...window, at: 0, line: 1, end: window.at, isLast: true };
  return {
    rows: isDoubleSpaced ? rows.map((row) => ({ ...row, followsBlank: false })) : rows,
    above: sampleRows(above, { ...dialect, quote: NO, escape: NO }, Number.POSITIVE_INFINITY),
    start: window.at,
    line: window.line,
    isFenced,
  };
}
