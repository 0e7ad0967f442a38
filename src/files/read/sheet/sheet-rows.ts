// Rows of a grid that is not text: a worksheet, or JSON arrays. A format adds them here, with only their filled cells.

import { enforceLimit, limits } from "../../../base/limits.ts";
import { JsonNumber } from "../../../base/values.ts";
import { SPACE } from "../../ascii.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { putText } from "../../byte-buffer.ts";
import { BOOLEAN_CELL, NUMBER_CELL } from "../../codes.ts";
import { widened } from "../../heap.ts";
import { kindOfText } from "../cells.ts";
import type { Merge } from "./book.ts";

export interface SheetRow {
  readonly line: number;
  /** Its cells are those from `first` up to `end`. */
  first: number;
  end: number;
  /** About how long it and the rows before it would be as CSV, by which the rows ahead of one are measured. */
  readonly size: number;
  readonly offset: number;
  followsBlank: boolean;
  /** The merged cells that it has a part of. */
  merges: readonly MergedCell[] | undefined;
}

export interface MergedCell extends Merge {
  readonly kind: number;
  readonly text: string;
}

export interface SheetRows {
  readonly text: ByteBuffer;
  /** The columns that a schema reads as numbers, even where a format such as `00000-0000` shows them as codes. */
  readonly numberColumns: readonly number[];
  rows: SheetRow[];
  cellCount: number;
  /** Each cell's column from 0, its kind and its span. */
  columns: Int32Array;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** The `offset` that the next row will have, and its `first`. */
  size: number;
  open: number;
  lastLine: number;
}

/** Adds a sheet's rows from the top, and yields whenever it has added some. */
export type SheetSource = (into: SheetRows) => AsyncIterable<unknown>;

export function newSheetRows(text: ByteBuffer, numberColumns: readonly number[] = []): SheetRows {
  const [columns, starts, ends] = [new Int32Array(64), new Int32Array(64), new Int32Array(64)];
  return {
    text,
    numberColumns,
    rows: [],
    cellCount: 0,
    columns,
    kinds: new Uint8Array(64),
    starts,
    ends,
    size: 0,
    open: 0,
    lastLine: 0,
  };
}

/** Makes a cell of the text that was added since `start`, unless there is none. */
export function addSheetCell(sheet: SheetRows, column: number, kind: number, start: number): void {
  if (sheet.text.length === start) return;
  const cell = sheet.cellCount++;
  if (cell === sheet.kinds.length) {
    sheet.kinds = widened(undefined, sheet.kinds, 2 * cell);
    for (const name of ["columns", "starts", "ends"] as const) sheet[name] = widened(undefined, sheet[name], 2 * cell);
  }
  sheet.columns[cell] = column;
  sheet.kinds[cell] = kind;
  sheet.starts[cell] = start;
  sheet.ends[cell] = sheet.text.length;
}

export function addSheetValue(sheet: SheetRows, column: number, value: string | boolean | JsonNumber): void {
  const { text } = sheet;
  const start = text.length;
  putText(text, value instanceof JsonNumber ? value.text : String(value));
  const typedKind = typeof value === "boolean" ? BOOLEAN_CELL : NUMBER_CELL;
  addSheetCell(
    sheet,
    column,
    typeof value === "string" ? kindOfText(text.bytes, start, text.length) : typedKind,
    start,
  );
}

/** Makes a row of the cells that were added since the last, unless all are blank. */
export function endSheetRow(sheet: SheetRows, line: number): void {
  const { open: first, cellCount: end } = sheet;
  let filled = first;
  while (filled < end && isSpaces(sheet, filled)) filled++;
  if (filled === end) {
    if (first < end) [sheet.cellCount, sheet.text.length] = [first, sheet.starts[first]!];
    return;
  }
  const size = sheet.ends[end - 1]! - sheet.starts[first]! + sheet.columns[end - 1]! + 1 + (end - first);
  if (size > limits.rowBytes) enforceLimit("rowBytes", size, `the size of the row at line ${line}`);
  sheet.rows.push({
    line,
    first,
    end,
    size,
    offset: sheet.size,
    followsBlank: line > sheet.lastLine + 1,
    merges: undefined,
  });
  sheet.lastLine = line;
  sheet.size += size;
  sheet.open = end;
}

/** People clear a cell by typing a space in it. */
export function isSpaces({ text: { bytes }, starts, ends }: SheetRows, cell: number): boolean {
  for (let at = starts[cell]!; at < ends[cell]!; at++) if (bytes[at] !== SPACE) return false;
  return true;
}

/** Lets go of the first rows. */
export function dropSheetRows(sheet: SheetRows, count: number): void {
  const { text, cellCount, starts, ends } = sheet;
  const first = sheet.rows[count]?.first ?? sheet.open;
  const start = first < cellCount ? starts[first]! : text.length;
  text.bytes.copy(text.bytes, 0, start, text.length);
  text.length -= start;
  sheet.kinds.copyWithin(0, first, cellCount);
  sheet.columns.copyWithin(0, first, cellCount);
  for (let cell = first; cell < cellCount; cell++) {
    starts[cell - first] = starts[cell]! - start;
    ends[cell - first] = ends[cell]! - start;
  }
  sheet.cellCount -= first;
  sheet.open -= first;
  sheet.rows = sheet.rows.slice(count);
  for (const row of sheet.rows) {
    row.first -= first;
    row.end -= first;
  }
}
