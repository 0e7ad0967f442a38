// Any row of delimited text: it is passed over if blank, rejected, or cut into cells.

import { type Failure, failWith } from "../../../base/issues.ts";
import { limits } from "../../../base/limits.ts";
import type { Warning } from "../../../base/warning.ts";
import { putText } from "../../byte-buffer.ts";
import { ROW_CELL } from "../../codes.ts";
import type { Categorizer } from "../../detect/categories.ts";
import { misshapen } from "../../detect/extent.ts";
import type { Layout } from "../../detect/layout.ts";
import type { CellBatch } from "../cells.ts";
import { addParsedRow, addRow, kindOfText, reserveCells, setCell } from "../cells.ts";
import { undecodable } from "../input/utf8.ts";
import { isSoundBetween, lineEnd, pastLineBreak, rawText, type Window } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";
import {
  advance,
  cutAtFirstLine,
  isBlankCell,
  isVerbatim,
  newScannedRow,
  scannedText,
  scanRow,
  spanOf,
} from "./scan-row.ts";

/** What was read as it stands, but that the report should mention. */
export interface Doubts {
  /** The first line with a quoted cell whose further lines look like rows. */
  spanningLine?: number;
}

const FAULTS = {
  unclosed: "the row has a quote that is never closed",
  spanning:
    "the row has a quote that is not closed on its line, and the lines up to the next quote do not make one row with it",
  stray: "the row has a quote inside a quoted cell; double it, or if a backslash escapes it, set escape (--escape)",
};

export function doubtWarnings({ spanningLine }: Doubts): Warning[] {
  const message = `a quoted cell that starts on line ${spanningLine} spans lines that look like rows; if its quote was left open, mend it`;
  return spanningLine === undefined ? [] : [{ code: "spanning-cell", message }];
}

/** Gives a function that reads the row at the window's place into the batch; false if the window ends within it. */
export function rowReader(
  window: Window,
  dialect: Dialect,
  layout: Layout,
  batch: CellBatch,
  { doubts, categorize }: { readonly doubts: Doubts; readonly categorize: Categorizer },
): () => boolean {
  const { margin, headerCount, fewestCells, pattern } = layout;
  const end = margin + layout.width;
  const mostCells = 2 * Math.max(layout.count, end) + 8;
  const [row, second] = [newScannedRow(), newScannedRow()];
  const raw = (): string => rawText(window, window.at, row.end);
  // Where the last column is always filled, one more blank cell is a stray delimiter and not a sign of shifted cells.
  const isLastFilled = pattern.rows.every(({ count, span }) => count !== end || span === end);
  const isHabit = (cells: number): boolean => {
    const { length } = pattern.rows.filter(({ count }) => count === cells);
    return length > 1 && 10 * length >= pattern.rows.length;
  };
  const endsEitherWay = isHabit(end) && isHabit(end + 1);

  function isOutside(): boolean {
    for (let index = 0; index < Math.min(margin, row.count); index++) if (!isBlankCell(window, row, index)) return true;
    for (let index = spanOf(window, row) - 1; index >= end; index--)
      if (row.count > limits.columns || scannedText(window, dialect, row, index).trim() !== "") return true;
    return false;
  }

  function fits(): boolean {
    const { count } = row;
    if (row.fault || isOutside()) return false;
    if (count < end) return count >= fewestCells;
    if (count === layout.count || count === headerCount || (endsEitherWay && count <= end + 1)) return true;
    // A row that lacks the others' trailing delimiter may as well lack a cell, unless its last is plainly there.
    const hasLast = !isBlankCell(window, row, end - 1) || row.isQuoted[end - 1]!;
    return count === end ? hasLast || fewestCells <= end : hasLast && isLastFilled;
  }

  /** A quote that is never closed may meet a later one that seems to close it. The rows it swallowed give it away. */
  function swallowsRows(): boolean {
    const next = { ...window, at: pastLineBreak(window, lineEnd(window, window.at)), end: row.next, isLast: true };
    return scanRow(next, dialect, second, mostCells) && (second.fault !== undefined || second.count >= end);
  }

  /** If the row then has the right number of cells, it is valid as it stands, and only the look of its lines is left. */
  function seemsToSwallowRows(): boolean {
    if (!swallowsRows() || second.fault || second.count !== layout.count) return false;
    const close = row.ends.find((cellEnd) => cellEnd >= second.starts[0]!)!;
    const isSwallowedValue = (column: number): boolean =>
      column < second.count &&
      second.ends[column]! < close &&
      categorize(scannedText(window, dialect, second, column)) === pattern.columns[column]!.category;
    return pattern.typed.some(isSwallowedValue);
  }

  function addCells(): void {
    const isEarliest = row.breaks > 0 && window.line < (doubts.spanningLine ?? Number.POSITIVE_INFINITY);
    if (isEarliest && seemsToSwallowRows()) doubts.spanningLine = window.line;
    const { text } = window;
    reserveCells(batch, 1 + end - margin);
    let cell = batch.cellCount;
    setCell(batch, cell++, ROW_CELL, window.at, row.end);
    for (let index = margin; index < end; index++) {
      let [from, to] = index < row.count ? [row.starts[index]!, row.ends[index]!] : [0, 0];
      if (from < to && !isVerbatim(window, dialect, row, index)) {
        from = text.length;
        putText(text, scannedText(window, dialect, row, index));
        to = text.length;
      }
      setCell(batch, cell++, kindOfText(text.bytes, from, to), from, to);
    }
    addRow(batch, window.line, cell);
  }

  function read(): void {
    const reject = (failure: Failure): void => addParsedRow(batch, window.line, window.at, row.end, failure);
    // In a file of one column, `""` is how an empty value is told from an empty line.
    if (!row.fault && spanOf(window, row) === 0 && !(end === 1 && row.isQuoted[0])) return;
    if (!fits()) {
      if (row.breaks > 0 && swallowsRows()) cutAtFirstLine(window, row);
      reject(
        row.fault ? failWith("shape", raw(), FAULTS[row.fault]) : misshapen(raw(), row.count, isOutside(), layout),
      );
    } else if (isSoundBetween(window, window.at, row.end)) addCells();
    else reject(undecodable(raw()));
  }

  return () => {
    if (!scanRow(window, dialect, row, mostCells)) return false;
    read();
    advance(window, row);
    return true;
  };
}
