// Rows that have the usual number of cells go to the kernel.

import { limits } from "../../../base/limits.ts";
import { LF, NO } from "../../ascii.ts";
import type { Layout } from "../../detect/layout.ts";
import type { Heap } from "../../heap.ts";
import { struct } from "../../heap.ts";
import type { CellBatch } from "../cells.ts";
import { CELLS_PER_BATCH, reserveCells } from "../cells.ts";
import type { Window } from "../input/window.ts";
import { withCursor } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";

/** Adds the rows that start before `limit`, for as long as they are plain and the batch has room. */
export type PlainRowCutter = (window: Window, limit: number, batch: CellBatch) => void;

/** Undefined where no row is plain: the usual one is too short for the header, or no one byte parts its cells. */
export function plainRowCutter(
  heap: Heap,
  { delimiter, quote, trims, escape: escapeByte, delimiterRest, alignment }: Dialect,
  layout: Layout,
): PlainRowCutter | undefined {
  const { margin, columns, count } = layout;
  if (count < margin + columns.length || columns.length === 0 || delimiterRest.length > 0 || alignment)
    return undefined;
  // A line break ends a cell anyway, and is never followed by another cell.
  const stop = delimiter === NO ? LF : delimiter;
  const form = struct(heap, [stop, quote, trims, escapeByte !== NO, margin, columns.length, count, limits.rowBytes]);

  return (window, limit, batch) => {
    const room = Math.min(
      batch.rows.length - batch.rowCount,
      Math.ceil((CELLS_PER_BATCH - batch.cellCount) / (1 + count)),
    );
    if (room <= 0) return;
    reserveCells(batch, room * (1 + count));
    withCursor(window, batch, (cursor) =>
      heap.kernels.cutCsvRows(
        form.byteOffset,
        batch.fields.byteOffset,
        cursor,
        limit,
        window.end,
        batch.rowCount + room,
        window.line,
      ),
    );
  };
}
