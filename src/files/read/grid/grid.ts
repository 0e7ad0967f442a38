// What text and sheets have in common: rows of cells, among which the table has yet to be found.

import type { GridRow, GridTop, Place } from "../../detect/grid.ts";
import type { Layout } from "../../detect/layout.ts";
import type { Heap } from "../../heap.ts";
import type { CellBatch } from "../cells.ts";
import type { Position } from "../table.ts";

export interface Grid {
  /** Where its batches lie. */
  readonly heap: Heap;
  /** The rows from a place, or from the top. */
  top(place?: Place): Promise<GridTop>;
  /** Every row from a place on that is not blank: cut into the layout's columns, or else with the reason why not. */
  batches(layout: Layout, place: Place, stop?: Stop): GridBatches;
  /** The same grid as if it started at a position, where it can be split. */
  from?(position: Position): Grid;
}

/** Rows are read for `length` bytes, and on from there until `mayStop`. */
export interface Stop {
  readonly length: number;
  mayStop(): boolean;
}

/** At the end comes the position at which they stopped, if that is before the end. */
export type GridBatches = AsyncGenerator<GridBatch, Position | undefined>;

export interface GridBatch {
  readonly batch: CellBatch;
  /** The lines of the rows that follow a blank one. */
  readonly gaps: ReadonlySet<number>;
  /** Its rows start within `AHEAD_BYTES` of the end. */
  readonly isNearEnd: boolean;
  /** A row of the batch and those after it, as far as `AHEAD_BYTES`; at most `most` in all. */
  rowsFrom(row: number, most: number): GridRow[];
}
