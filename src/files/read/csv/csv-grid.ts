// Delimited or aligned text as a grid. A row's place is its offset in the decoded text.

import { AHEAD_BYTES, type GridTop, type Place } from "../../detect/grid.ts";
import type { Layout } from "../../detect/layout.ts";
import { type CellBatch, isEmpty, isFull } from "../cells.ts";
import type { Grid, GridBatch, GridBatches, Stop } from "../grid/grid.ts";
import type { Text } from "../input/decode.ts";
import { clearBatch, positionOf, rangeEndIn, type Window, windowsOf } from "../input/window.ts";
import type { Position, TableRequest } from "../table.ts";
import type { Dialect } from "./dialect.ts";
import { type PlainRowCutter, plainRowCutter } from "./plain-rows.ts";
import { type Doubts, rowReader } from "./read-row.ts";
import { gridTopOf, sampleRows } from "./sample.ts";
import { readHead, type Top } from "./top.ts";

export interface CsvFile {
  readonly text: Text;
  readonly dialect: Dialect;
  readonly top: Top;
  readonly doubts: Doubts;
}

export function csvGrid(file: CsvFile, request: TableRequest): Grid {
  const { text, dialect, doubts } = file;
  const { categorize, tuning, pool } = request;
  const first = gridTopOf(file.top, dialect, request);
  // Some programs end every line twice. A gap then sets nothing apart.
  const isDoubleSpaced = first.rows.length > 2 && first.rows.slice(1).every((row) => row.followsBlank);
  const withTrueGaps = <Row extends { followsBlank: boolean }>(rows: readonly Row[]): Row[] =>
    rows.map((row) => (isDoubleSpaced ? { ...row, followsBlank: false } : row));
  const cutters = new WeakMap<Layout, PlainRowCutter | undefined>();

  function gridFrom(origin: Position | undefined): Grid {
    async function top(place: Place | undefined): Promise<GridTop> {
      const found = place ? await topAt(place) : first;
      return { ...found, rows: withTrueGaps(found.rows) };
    }

    async function topAt({ start, line }: Place): Promise<GridTop> {
      const window = { ...(await readHead(text, 1, origin?.offset, start)), line, passed: start };
      return { ...gridTopOf({ window, isFenced: file.top.isFenced }, dialect, request), above: [] };
    }

    async function* batches(layout: Layout, place: Place, stop?: Stop): GridBatches {
      if (!cutters.has(layout))
        cutters.set(layout, tuning.isAccelerated ? plainRowCutter(pool.heap, dialect, layout) : undefined);
      const range = stop && { start: origin, length: stop.length };
      let reader: Reader | undefined;
      for await (const [window, batch] of windowsOf(text, range ?? (origin && { start: origin, length: 0 }), request)) {
        if (!reader) {
          [window.at, window.line] = [Math.min(window.end, place.start - window.passed), place.line];
          if (window.passed + window.at < place.start) continue;
          reader = readerOf(window, batch, layout);
        }
        const tail = window.end - AHEAD_BYTES;
        const stopAt = rangeEndIn(window, text, range);
        yield* reader.rowsBefore(Math.min(tail, stopAt) | 0, false);
        // No range may start near the end, where rows are looked at more closely.
        for (let at = -1; range && window.at >= stopAt && window.at < tail && window.at > at; ) {
          if (stop.mayStop() && !reader.isAfterBlank()) return positionOf(window, text, range);
          at = window.at;
          yield* reader.rowsBefore(at + 1, false);
        }
        if (window.isLast) yield* reader.rowsBefore(window.end, true);
      }
      return undefined;
    }

    return { heap: pool.heap, top, batches, from: gridFrom };
  }

  function readerOf(window: Window, batch: CellBatch, layout: Layout): Reader {
    const addPlainRows = cutters.get(layout);
    const readRow = rowReader(window, dialect, layout, batch, { doubts, categorize });
    const gaps = new Set<number>();
    let isAfterBlank = false;

    function fill(limit: number): void {
      while (window.at < limit && !isFull(batch)) {
        if (window.isSound && !isAfterBlank) addPlainRows?.(window, limit, batch);
        const { line } = window;
        const { rowCount } = batch;
        if (window.at >= limit || isFull(batch) || !readRow()) return;
        if (isAfterBlank && batch.rowCount > rowCount) gaps.add(line);
        isAfterBlank = batch.rowCount === rowCount && !isDoubleSpaced;
      }
    }

    const rowsFrom: GridBatch["rowsFrom"] = (row, most) => {
      const [at, line] = [batch.starts[batch.rows[row]!]!, batch.lines[row]!];
      const end = Math.min(window.end, Math.max(at + AHEAD_BYTES, batch.ends[batch.rows[row]!]! + 2));
      const ahead = { ...window, at, line, end, isLast: window.isLast && at + AHEAD_BYTES >= window.end };
      const [own, ...others] = sampleRows(ahead, dialect, categorize, most, 2 * layout.count + 8);
      return own?.line === line ? withTrueGaps([{ ...own, followsBlank: gaps.has(line) }, ...others]) : [];
    };

    return {
      isAfterBlank: () => isAfterBlank,
      *rowsBefore(limit, isNearEnd) {
        for (let hasMore = true; hasMore; gaps.clear()) {
          fill(limit);
          hasMore = isFull(batch);
          if (!isEmpty(batch)) yield { batch, gaps, isNearEnd, rowsFrom };
          clearBatch(batch, window);
        }
      },
    };
  }

  return gridFrom(undefined);
}

interface Reader {
  /** Reads the rows that start before `limit`, as far as the window holds them whole. */
  rowsBefore(limit: number, isNearEnd: boolean): Generator<GridBatch>;
  isAfterBlank(): boolean;
}
