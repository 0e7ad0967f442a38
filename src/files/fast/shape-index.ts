// Finds the shapes of many cells in one call to a kernel. It holds only what its `ShapeTable` has said.

import type { ShapeEntry, ShapeTable } from "../../convert/learned/shape-table.ts";
import { findEntry, shapeIn } from "../../convert/learned/shape-table.ts";
import { NO } from "../ascii.ts";
import { NUMBER_CELL, TEXT_CELL } from "../codes.ts";
import type { Heap } from "../heap.ts";
import { reusable } from "../heap.ts";
import type { CellBatch } from "../read/cells.ts";
import type { SpanMap } from "../span-map.ts";
import { addShape, newSpanMap } from "../span-map.ts";

export interface ShapeIndex<Shape> {
  readonly table: ShapeTable<Shape>;
  /** From a cell with its digits left open to the place of its entry. */
  readonly places: SpanMap;
  readonly entries: ShapeEntry<Shape>[];
  readonly roomFor: (count: number) => Int32Array;
  /** What `findShapes` found, at the cells' own places. */
  found: Int32Array;
}

export function newShapeIndex<Shape>(heap: Heap, table: ShapeTable<Shape>): ShapeIndex<Shape> {
  const roomFor = reusable(heap, Int32Array);
  return { table, places: newSpanMap(heap), entries: [], roomFor, found: roomFor(0) };
}

/** Gives the place of the first cell whose shape the table has not met, or `to`. */
export function findShapes<Shape>(
  index: ShapeIndex<Shape>,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
): number {
  const { places, entries, table } = index;
  index.found = index.roomFor(cells.length);
  for (let at = from; ; ) {
    at = places.heap.kernels.findShapes(
      places.fields.byteOffset,
      batch.fields.byteOffset,
      cells.byteOffset,
      at,
      to,
      index.found.byteOffset,
    );
    const kind = at === to ? NO : batch.kinds[cells[at]!];
    if (kind !== TEXT_CELL && kind !== NUMBER_CELL) return at;
    const start = batch.starts[cells[at]!]!;
    const end = batch.ends[cells[at]!]!;
    const entry = findEntry(table, batch.text, start, end, kind === NUMBER_CELL);
    if (entry === undefined) return at;
    addShape(places, batch.text, start, end, kind, entries.push(entry) - 1);
  }
}

/** For a cell that `findShapes` has passed. Undefined for a marker, or for a shape that only the grammar can read. */
export function shapeAt<Shape>(
  { entries, found }: ShapeIndex<Shape>,
  at: number,
  bytes: Uint8Array,
  start: number,
): Shape | undefined {
  return shapeIn(entries[found[at]!]!, bytes, start);
}
