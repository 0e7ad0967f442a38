// Any row of delimited text: it is passed over if blank, set aside, rejected, or cut into cells.

import { type Failure, failWith } from "../../../base/issues.ts";
import type { Warning } from "../../../base/warning.ts";
import { putText } from "../../byte-buffer.ts";
import { ROW_CELL } from "../../codes.ts";
import { type Category, categoryOf, isValueCategory } from "../../detect/categories.ts";
import type { Layout } from "../../detect/layout.ts";
import { misshapen, repeatableHeader } from "../../detect/layout.ts";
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
  type ScannedRow,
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
  doubts: Doubts,
): (isFooter: boolean) => boolean {
  const { margin, header, sample } = layout;
  const end = margin + layout.columns.length;
  const mostCells = 2 * layout.count + 8;
  const [row, second] = [newScannedRow(), newScannedRow()];
  const raw = (): string => rawText(window, window.at, row.end);
  // Where the last column is always filled, one more blank cell is a stray separator and not a sign of shifted cells.
  const isLastFilled = sample.every(({ count, span }) => count !== end || span === end);
  const hasComments = end > 1 && !sample.some(({ count, raw }) => count > 1 && raw.startsWith("#"));
  const headerText = repeatableHeader(layout);
  const headers = headerText === undefined ? [] : [headerText, `\ufeff${headerText}`].map((form) => Buffer.from(form));

  function fits(scanned: ScannedRow): boolean {
    const span = spanOf(window, scanned);
    if (scanned.fault || span > end) return false;
    for (let index = 0; index < Math.min(margin, span); index++) if (!isBlankCell(window, scanned, index)) return false;
    if (scanned.count === layout.count || scanned.count === header?.count) return scanned.count >= end;
    return span === end && (scanned.count === end || isLastFilled);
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
    const isSwallowedValue = (category: Category, index: number): boolean =>
      index < second.count &&
      second.ends[index]! < close &&
      categoryOf(scannedText(window, dialect, second, index)) === category;
    return layout.categories.some((category, index) => isValueCategory(category) && isSwallowedValue(category, index));
  }

  function addCells(): void {
    const isEarliest = row.breaks > 0 && window.line < (doubts.spanningLine ?? Number.POSITIVE_INFINITY);
    if (isEarliest && seemsToSwallowRows()) doubts.spanningLine = window.line;
    const { text } = window;
    reserveCells(batch, 1 + end - margin);
    let cell = batch.cellCount;
    setCell(batch, cell++, ROW_CELL, window.at, row.end);
    for (let index = margin; index < end; index++) {
      let [from, to] = [row.starts[index]!, row.ends[index]!];
      if (!isVerbatim(window, dialect, row, index)) {
        from = text.length;
        putText(text, scannedText(window, dialect, row, index));
        to = text.length;
      }
      setCell(batch, cell++, kindOfText(text.bytes, from, to), from, to);
    }
    addRow(batch, window.line, cell);
  }

  function isAside(): boolean {
    if (hasComments && !row.fault && row.count === 1 && window.text.bytes[window.at] === 0x23) return true;
    return headers.some(
      (form) => form.length === row.end - window.at && form.compare(window.text.bytes, window.at, row.end) === 0,
    );
  }

  function read(isFooter: boolean): void {
    const reject = (failure: Failure): void => addParsedRow(batch, window.line, window.at, row.end, failure);
    // In a file of one column, `""` is how an empty value is told from an empty line.
    if (!row.fault && spanOf(window, row) === 0 && !(end === 1 && row.isQuoted[0])) return;
    if (isFooter || isAside()) batch.skipped.push({ line: window.line, text: raw() });
    else if (!fits(row)) {
      if (row.breaks > 0 && swallowsRows()) cutAtFirstLine(window, row);
      reject(row.fault ? failWith("shape", raw(), FAULTS[row.fault]) : misshapen(raw(), row.count, layout));
    } else if (isSoundBetween(window, window.at, row.end)) addCells();
    else reject(undecodable(raw()));
  }

  return (isFooter) => {
    if (!scanRow(window, dialect, row, mostCells)) return false;
    read(isFooter);
    advance(window, row);
    return true;
  };
}
