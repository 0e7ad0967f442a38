// Rows as text, for the few that detection looks at.

import { limits } from "../../../base/limits.ts";
import { NO, SPACE } from "../../ascii.ts";
import type { Categorizer } from "../../detect/categories.ts";
import { type GridRow, type GridTop, gridRow, type ReadRow, rowsWanted } from "../../detect/grid.ts";
import { rawText, type Window } from "../input/window.ts";
import type { TableRequest } from "../table.ts";
import { hasGap } from "./aligned-lines.ts";
import type { Dialect } from "./dialect.ts";
import { advance, newScannedRow, type ScannedRow, scannedText, scanRow, spanOf } from "./scan-row.ts";
import { type Top, withinFence } from "./top.ts";

/** Up to `most` rows from the window's place, without the blank ones. The window itself does not move. */
export function sampleRows(
  from: Window,
  dialect: Dialect,
  categorize: Categorizer,
  most: number,
  mostCells: number = limits.columns,
): GridRow[] {
  const window = { ...from };
  const row = newScannedRow();
  const rows: GridRow[] = [];
  let followsBlank = false;
  while (window.at < window.end && rows.length < most && scanRow(window, dialect, row, mostCells)) {
    const isBlank = spanOf(window, row) === 0 && !row.fault;
    if (!isBlank) rows.push(gridRow(readRowOf(window, dialect, row, followsBlank), categorize));
    followsBlank = isBlank;
    advance(window, row);
  }
  return rows;
}

function readRowOf(window: Window, dialect: Dialect, row: ScannedRow, followsBlank: boolean): ReadRow {
  const length = Math.min(row.count, limits.columns);
  const cells = Array.from({ length }, (_, index) => scannedText(window, dialect, row, index).trim());
  const raw = rawText(window, window.at, row.end);
  const isAfterSpace = (start: number, index: number): boolean =>
    index > 0 &&
    cells[index] !== "" &&
    !row.isQuoted[index] &&
    window.text.bytes[dialect.trims ? start - 1 : start] === SPACE;
  return {
    start: window.passed + window.at,
    line: window.line,
    next: { start: window.passed + row.next, line: window.line + 1 + row.breaks },
    raw,
    cells,
    isQuoted: row.isQuoted.slice(0, length),
    count: row.count,
    isSpaced: dialect.alignment
      ? cells.filter(Boolean).length > 1 && !hasGap(raw)
      : row.starts.slice(0, length).some(isAfterSpace),
    isCutAtSpaces: dialect.alignment !== undefined && !dialect.alignment.widths,
    isBroken: row.fault !== undefined,
    followsBlank,
  };
}

export function gridTopOf(top: Top, dialect: Dialect, { pinned, categorize }: TableRequest): GridTop {
  const { window, isFenced } = top;
  const most = rowsWanted(window.line, pinned.headerLine, pinned.headerRows);
  const forNames = dialect.alignment
    ? { ...dialect, alignment: { ...dialect.alignment, cutsComments: true } }
    : dialect;
  // The lines above are read one by one, so that a quote in one cannot reach into the table.
  const above = { ...window, at: 0, line: 1, end: window.at, isLast: true };
  return {
    rows: withinFence(sampleRows(window, forNames, categorize, most), top),
    place: { start: window.passed + window.at, line: window.line },
    above: sampleRows(above, { ...dialect, quote: NO, escape: NO }, categorize, Number.POSITIVE_INFINITY),
    isFenced,
    isRagged: false,
  };
}
