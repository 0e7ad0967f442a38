// What every reader gives: a batch of rows, whose cells are spans of bytes. It says nothing of types.
import type { Failure } from "../../base/issues.ts";
import { numberFromJson, parseJson } from "../../base/json-parse.ts";
import { type ByteBuffer, widened } from "../byte-buffer.ts";

/** The kinds of cell. The first two are also the places of the one cell of each: no cell at all, and a missing one. */
export const NO_CELL = 0;
export const ABSENT_CELL = 1;
/** Text that JSON can hold as it stands, and text with a quote, a backslash or a control character in it. */
export const TEXT_CELL = 2;
export const SPECIAL_CELL = 3;
/** These five are JSON, whether or not the file is. */
export const NULL_CELL = 4;
export const NUMBER_CELL = 5;
export const BOOLEAN_CELL = 6;
export const OBJECT_CELL = 7;
export const ARRAY_CELL = 8;
/** A row of a grid. One cell for each column follows it. */
export const ROW_CELL = 9;
/** A row that is in `parsed`: as a value, or as the `Failure` that says why it has none. */
export const PARSED_CELL = 10;

export interface SkippedLine {
  line: number;
  text: string;
}

/** It is filled again for each few hundred rows. */
export interface CellBatch {
  /** The text that the spans lie in. Whoever reads the batch may add to its end. */
  readonly text: ByteBuffer;
  cellCount: number;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** The members of an object or an array follow it. This is the place of the cell after all of them. */
  nexts: Int32Array;
  /** For a member of an object, the span of its key. */
  keyStarts: Int32Array;
  keyEnds: Int32Array;
  readonly parsed: Map<number, unknown>;

  rowCount: number;
  /** Each row's cell, and its line. */
  readonly rows: Int32Array;
  readonly lines: Float64Array;
  /** The lines among these rows that were set aside. */
  skipped: SkippedLine[];
  /** A row as the file has it. */
  raw(row: number): string;
}

/** With more, a batch's cells no longer stay in the processor's cache from one step to the next. */
export const CELLS_PER_BATCH = 32 * 1024;

export function newCellBatch(text: ByteBuffer, mostRows: number, raw: CellBatch["raw"]): CellBatch {
  const spans = (): Int32Array => new Int32Array(2);
  return {
    text,
    cellCount: 2,
    kinds: Uint8Array.of(NO_CELL, ABSENT_CELL),
    starts: spans(),
    ends: spans(),
    nexts: spans(),
    keyStarts: spans(),
    keyEnds: spans(),
    parsed: new Map(),
    rowCount: 0,
    rows: new Int32Array(mostRows),
    lines: new Float64Array(mostRows),
    skipped: [],
    raw,
  };
}

export function clearCells(batch: CellBatch): void {
  batch.cellCount = 2;
  batch.rowCount = 0;
  batch.skipped = [];
  batch.parsed.clear();
}

export function isFull({ rowCount, rows, cellCount, skipped }: CellBatch): boolean {
  return rowCount + skipped.length >= rows.length || cellCount >= CELLS_PER_BATCH;
}

export function isEmpty({ rowCount, skipped }: CellBatch): boolean {
  return rowCount + skipped.length === 0;
}

export function reserveCells(batch: CellBatch, extra: number): void {
  if (batch.cellCount + extra <= batch.kinds.length) return;
  const length = Math.max(batch.cellCount + extra, 2 * batch.kinds.length);
  batch.kinds = widened(batch.kinds, length);
  for (const name of ["starts", "ends", "nexts", "keyStarts", "keyEnds"] as const)
    batch[name] = widened(batch[name], length);
}

export function setCell(batch: CellBatch, cell: number, kind: number, start: number, end: number): void {
  batch.kinds[cell] = kind;
  batch.starts[cell] = start;
  batch.ends[cell] = end;
}

/** Takes the cells from `cellCount` up to `next` as a row. */
export function addRow(batch: CellBatch, line: number, next: number): void {
  batch.nexts[batch.cellCount] = next;
  batch.lines[batch.rowCount] = line;
  batch.rows[batch.rowCount++] = batch.cellCount;
  batch.cellCount = next;
}

export function addParsedRow(
  batch: CellBatch,
  line: number,
  start: number,
  end: number,
  value: Failure | unknown,
): void {
  reserveCells(batch, 1);
  setCell(batch, batch.cellCount, PARSED_CELL, start, end);
  batch.parsed.set(batch.cellCount, value);
  addRow(batch, line, batch.cellCount + 1);
}

export function kindOfText(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte < 0x20 || byte === 0x22 || byte === 0x5c) return SPECIAL_CELL;
  }
  return TEXT_CELL;
}

export function isText(kind: number): boolean {
  return kind >> 1 === TEXT_CELL >> 1;
}

export function cellText({ text, starts, ends }: CellBatch, cell: number): string {
  return text.bytes.toString("utf8", starts[cell], ends[cell]);
}

export function keyText({ text, keyStarts, keyEnds }: CellBatch, cell: number): string {
  return text.bytes.toString("utf8", keyStarts[cell], keyEnds[cell]);
}

/** A cell as the loose value that a converter takes. A row of a grid is the list of its cells' values. */
export function cellValue(batch: CellBatch, cell: number): unknown {
  switch (batch.kinds[cell]) {
    case TEXT_CELL:
    case SPECIAL_CELL:
      return cellText(batch, cell);
    case ABSENT_CELL:
      return undefined;
    case NULL_CELL:
      return null;
    case NUMBER_CELL:
      return numberFromJson(cellText(batch, cell));
    case ROW_CELL:
      return Array.from({ length: batch.nexts[cell]! - cell - 1 }, (_, column) => cellValue(batch, cell + 1 + column));
    case PARSED_CELL:
      return batch.parsed.get(cell);
    default:
      return parseJson(cellText(batch, cell));
  }
}
