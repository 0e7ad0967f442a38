// The hot loop for delimited text. It cuts rows of one line into cells, and leaves any other row to `scanRow`.

import { limits } from "../../../base/limits.ts";
import { CR, LF, NO, SPACE } from "../../ascii.ts";
import { putSpan } from "../../byte-buffer.ts";
import { findSpecial, spread } from "../../fast/words.ts";
import type { CellBatch } from "../cells.ts";
import { addRow, isFull, ROW_CELL, reserveCells, SPECIAL_CELL, setCell, TEXT_CELL } from "../cells.ts";
import type { Window } from "../input/window.ts";

/** What the loop needs to know of a file. */
export interface PlainForm {
  readonly delimiter: number;
  readonly quote: number;
  readonly trims: boolean;
  /** How many blank cells come before the first column, how many columns there are, and how many cells in all. */
  readonly margin: number;
  readonly width: number;
  readonly count: number;
  /** The header's text, where a row may repeat it. */
  readonly header: Uint8Array | undefined;
}

/** V8 compiles a loop twice if it gets hot before its function has returned a few times. */
const CELLS_PER_CALL = 256;

/** Adds the rows that start before `limit`, for as long as they are plain and the batch has room. */
export function addPlainRows(window: Window, limit: number, form: PlainForm, batch: CellBatch): void {
  for (let isPlain = true; isPlain && window.at < limit && !isFull(batch); ) {
    const most = Math.min(batch.rows.length - batch.rowCount, Math.ceil(CELLS_PER_CALL / form.count));
    reserveCells(batch, most * (1 + form.count));
    isPlain = cutRows(window, limit, form, batch, most) === most;
  }
}

/** Gives how many rows it has added. */
function cutRows(window: Window, limit: number, form: PlainForm, batch: CellBatch, most: number): number {
  const { bytes, view } = window.text;
  const { kinds, starts, ends } = batch;
  const { delimiter, quote, margin, width, count, header } = form;
  const delimiters = spread(delimiter);
  let added = 0;
  for (; added < most && window.at < limit; added++) {
    const row = batch.cellCount;
    const last = row + count - margin;
    let at = window.at;
    for (let index = 0; index < margin; index++) if (bytes[at++] !== delimiter) return added;

    for (let cell = row + 1; ; cell++, at++) {
      const start = at;
      const first = bytes[at]!;
      at = findSpecial(view, at, delimiters);
      if (first !== quote && first !== SPACE && (at === start || bytes[at - 1] !== SPACE)) {
        kinds[cell] = TEXT_CELL;
        starts[cell] = start;
        ends[cell] = at;
      } else {
        at = cutPadded(window, form, start, batch, cell);
        if (at === NO) return added;
      }
      if (cell === last) break;
      if (bytes[at] !== delimiter) return added;
    }

    // A CR at the window's end may have its LF in the next.
    const next =
      bytes[at] === LF ? at + 1 : bytes[at] === CR && at + 1 < window.end ? at + (bytes[at + 1] === LF ? 2 : 1) : NO;
    const isUsual = width === count - margin && ends[row + 1]! > starts[row + 1]! && bytes[starts[row + 1]!] !== SPACE;
    if (next === NO || at - window.at > limits.rowBytes || !(isUsual || fits(batch, row, width, last))) return added;
    if (header !== undefined && bytes[at - 1] === header[header.length - 1] && endsWith(window, at, header))
      return added;
    setCell(batch, row, ROW_CELL, window.at, at);
    addRow(batch, window.line++, row + 1 + width);
    window.at = next;
  }
  return added;
}

/** Whether some column holds more than spaces, and no cell after the last holds anything. */
function fits({ text: { bytes }, starts, ends }: CellBatch, row: number, width: number, last: number): boolean {
  for (let cell = row + 1 + width; cell <= last; cell++) if (ends[cell]! > starts[cell]!) return false;
  for (let cell = row + 1; cell <= row + width; cell++)
    if (ends[cell]! > starts[cell]! && bytes[starts[cell]!] !== SPACE) return true;
  return false;
}

function endsWith({ text: { bytes }, at }: Window, end: number, last: Uint8Array): boolean {
  if (end - at < last.length) return false;
  for (let index = 0; index < last.length; index++) if (bytes[end - last.length + index] !== last[index]) return false;
  return true;
}

/** For a cell with quotes or spaces around it. Gives where it ends, or `NO`. */
function cutPadded(
  window: Window,
  { delimiter, quote, trims }: PlainForm,
  start: number,
  batch: CellBatch,
  cell: number,
): number {
  const { bytes, view } = window.text;
  let first = start;
  while (bytes[first] === SPACE && delimiter !== SPACE) first++;
  if (bytes[first] === quote) return cutQuoted(window, quote, first + 1, batch, cell);
  const after = findSpecial(view, first, spread(delimiter));
  let end = after;
  while (trims && end > first && bytes[end - 1] === SPACE) end--;
  setCell(batch, cell, TEXT_CELL, trims ? first : start, end);
  return after;
}

/** Gives the place after the closing quote, or `NO`. */
function cutQuoted(window: Window, quote: number, start: number, batch: CellBatch, cell: number): number {
  const { text } = window;
  const { bytes, view } = text;
  const quotes = spread(quote);
  let at = findSpecial(view, start, quotes);
  if (bytes[at] !== quote) return NO;
  if (bytes[at + 1] !== quote) {
    setCell(batch, cell, TEXT_CELL, start, at);
    return at + 1;
  }

  // With doubled quotes in it, the cell is written again after the window's text.
  const rewritten = text.length;
  let from = start;
  while (bytes[at + 1] === quote) {
    putSpan(text, text, from, at + 1);
    from = at + 2;
    at = findSpecial(view, from, quotes);
    if (bytes[at] !== quote) return NO;
  }
  putSpan(text, text, from, at);
  setCell(batch, cell, SPECIAL_CELL, rewritten, text.length);
  return at + 1;
}
