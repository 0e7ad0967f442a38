// What every reader gives: a batch of rows, whose cells are spans of bytes. It says nothing of types.

import type { Failure } from "../../base/issues.ts";
import { numberFromJson, parseJson } from "../../base/json-parse.ts";
import { ByteBuffer } from "../byte-buffer.ts";
import {
  ABSENT_CELL,
  NO_CELL,
  NULL_CELL,
  NUMBER_CELL,
  PARSED_CELL,
  ROW_CELL,
  SPECIAL_CELL,
  TEXT_CELL,
} from "../codes.ts";
import type { SkippedLine, SkipReason } from "../detect/reasons.ts";
import type { Heap } from "../heap.ts";
import { allocate, setFields, widened } from "../heap.ts";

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
  parsed: Map<number, unknown>;

  rowCount: number;
  /** Each row's cell, and its line. */
  readonly rows: Int32Array;
  readonly lines: Float64Array;
  /** The lines among these rows that were set aside. */
  skipped: SkippedLine[];
  /** The cells of those that are totals or headings, which may name the group of the rows below. */
  asideRows: { readonly line: number; readonly cell: number }[];
  /** A row as the file has it. */
  raw(row: number): string;
  /** All this, as the kernels read it, and where they have got to. */
  readonly fields: Int32Array;
  readonly cursor: Int32Array;
}

/** With more, a batch's cells no longer stay in the processor's cache from one step to the next. */
export const CELLS_PER_BATCH = 32 * 1024;

/** Batches are given back after each pass over a table, since nothing in a heap is freed. */
export interface BatchPool {
  readonly heap: Heap;
  readonly mostRows: number;
  readonly spare: CellBatch[];
}

/** It has no text and no rows. */
export function takeBatch({ heap, mostRows, spare }: BatchPool): CellBatch {
  const batch = spare.pop() ?? newCellBatch(heap, mostRows);
  clearCells(batch);
  batch.text.length = 0;
  return batch;
}

function newCellBatch(heap: Heap, mostRows: number): CellBatch {
  const spans = (): Int32Array => allocate(heap, Int32Array, 2);
  const batch: CellBatch = {
    text: new ByteBuffer(heap),
    cellCount: 2,
    kinds: widened(heap, Uint8Array.of(NO_CELL, ABSENT_CELL), 2),
    starts: spans(),
    ends: spans(),
    nexts: spans(),
    keyStarts: spans(),
    keyEnds: spans(),
    parsed: new Map(),
    rowCount: 0,
    rows: allocate(heap, Int32Array, mostRows),
    lines: allocate(heap, Float64Array, mostRows),
    skipped: [],
    asideRows: [],
    raw: () => "",
    fields: allocate(heap, Int32Array, 9),
    cursor: allocate(heap, Int32Array, 4),
  };
  showKernels(batch);
  return batch;
}

function showKernels({ fields, text, rows, lines, kinds, starts, ends, nexts, keyStarts, keyEnds }: CellBatch): void {
  setFields(fields, [text.address, rows, lines, kinds, starts, ends, nexts, keyStarts, keyEnds]);
}

export function clearCells(batch: CellBatch): void {
  batch.cellCount = 2;
  batch.rowCount = 0;
  batch.skipped = [];
  batch.asideRows = [];
  if (batch.parsed.size > 0) batch.parsed = new Map();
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
  batch.kinds = widened(batch.text.heap, batch.kinds, length);
  for (const name of ["starts", "ends", "nexts", "keyStarts", "keyEnds"] as const)
    batch[name] = widened(batch.text.heap, batch[name], length);
  showKernels(batch);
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

/** Takes out the rows that have a reason to be set aside. */
export function setAside(batch: CellBatch, reasonFor: (row: number) => SkipReason | undefined): void {
  const { rows, lines, skipped } = batch;
  let kept = 0;
  for (let row = 0; row < batch.rowCount; row++) {
    const reason = reasonFor(row);
    if (reason === "total" || reason === "heading") batch.asideRows.push({ line: lines[row]!, cell: rows[row]! });
    if (reason) skipped.push({ line: lines[row]!, text: batch.raw(row), reason });
    else {
      rows[kept] = rows[row]!;
      lines[kept++] = lines[row]!;
    }
  }
  batch.rowCount = kept;
  skipped.sort((a, b) => a.line - b.line);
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

/** A batch with no rows, for lines that were set aside. */
export function* skippedAlone(pool: BatchPool, skipped: readonly SkippedLine[]): Generator<CellBatch> {
  if (skipped.length === 0) return;
  const batch = takeBatch(pool);
  batch.skipped = [...skipped];
  yield batch;
  pool.spare.push(batch);
}
