// The hot loop for delimited text. It cuts rows of one line into cells, and leaves any other row to `scanRow`.

import { limits } from "../../../base/limits.ts";
import { CR, LF, NO, SPACE } from "../../ascii.ts";
import { putSpan } from "../../byte-buffer.ts";
import { findSpecial, spread } from "../../fast/words.ts";
import type { CellBatch } from "../cells.ts";
import { addRow, isFull, ROW_CELL, reserveCells, SPECIAL_CELL, setCell, TEXT_CELL } from "../cells.ts";
import type { Window } from "../input/window.ts";
import { pastLineBreak } from "../input/window.ts";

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

/** Adds the rows that start before `limit`, for as long as they are plain and the batch has room. */
export function addPlainRows(window: Window, limit: number, form: PlainForm, batch: CellBatch): void {
  while (window.at < limit && !isFull(batch)) {
    reserveCells(batch, 1 + form.count);
    const end = cutCells(window, form, batch);
    const next = end === NO || end - window.at > limits.rowBytes ? NO : pastLineBreak(window, end);
    if (next === NO || (form.header !== undefined && endsWith(window, end, form.header))) return;
    setCell(batch, batch.cellCount, ROW_CELL, window.at, end);
    addRow(batch, window.line++, batch.cellCount + 1 + form.width);
    window.at = next;
  }
}

function endsWith({ text: { bytes }, at }: Window, end: number, last: Uint8Array): boolean {
  if (end - at < last.length) return false;
  for (let index = 0; index < last.length; index++) if (bytes[end - last.length + index] !== last[index]) return false;
  return true;
}

/** Gives where the row's line break is, or `NO`. */
function cutCells(window: Window, form: PlainForm, batch: CellBatch): number {
  const { bytes, view } = window.text;
  const { kinds, starts, ends } = batch;
  const { delimiter, quote, trims, margin, width, count } = form;
  const delimiters = spread(delimiter);
  const first = batch.cellCount + 1;
  let at = window.at;
  let filled = 0;
  for (let index = 0; index < margin; index++) if (bytes[at++] !== delimiter) return NO;

  for (let cell = first; cell < first + count - margin; cell++) {
    if (cell > first && bytes[at++] !== delimiter) return NO;
    let start = at;
    while (bytes[at] === SPACE && delimiter !== SPACE) at++;
    let end: number;
    if (bytes[at] === quote) {
      at = cutQuoted(window, quote, at + 1, batch, cell);
      if (at === NO) return NO;
      start = starts[cell]!;
      end = ends[cell]!;
    } else {
      if (trims) start = at;
      at = findSpecial(view, at, delimiters);
      end = at;
      while (trims && end > start && bytes[end - 1] === SPACE) end--;
      // Spaces alone make a blank row, even where they are kept.
      if (!trims && bytes[start] === SPACE) filled -= end - start;
      kinds[cell] = TEXT_CELL;
      starts[cell] = start;
      ends[cell] = end;
    }
    if (cell >= first + width && end > start) return NO;
    filled += end - start;
  }
  return filled > 0 && (bytes[at] === LF || bytes[at] === CR) ? at : NO;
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
