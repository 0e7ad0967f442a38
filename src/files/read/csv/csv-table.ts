import { limits } from "../../../base/limits.ts";
import type { Warning } from "../../../base/warning.ts";
import { NO, QUOTE } from "../../ascii.ts";
import { findFooter, TAIL_BYTES } from "../../detect/footer.ts";
import type { GridRow } from "../../detect/grid.ts";
import { findLayout } from "../../detect/layout.ts";
import { FileError } from "../../file-error.ts";
import type { FileOptions } from "../../schema.ts";
import type { CellBatch } from "../cells.ts";
import { isFull } from "../cells.ts";
import type { Text } from "../input/decode.ts";
import { textWarnings } from "../input/decode.ts";
import { headOf } from "../input/source.ts";
import type { Window } from "../input/window.ts";
import { flushed, hasOffsets, isSoundBetween, positionOf, windowOver, windowsOf } from "../input/window.ts";
import type { CellBatches, Range, Table, TableRequest } from "../table.ts";
import type { Dialect } from "./dialect.ts";
import { plainRowCutter } from "./plain-rows.ts";

import type { Doubts } from "./read-row.ts";
import { doubtWarnings, rowReader } from "./read-row.ts";
import { gridTopOf, sampleRows } from "./sample.ts";
import { oneColumnWarnings, sniffDialect } from "./sniff.ts";
import { findTop } from "./top.ts";

const HEAD_BYTES = 128 * 1024;
const FEWEST_ROWS = 3;

export async function openCsv(text: Text, request: TableRequest): Promise<Table> {
  const { pinned, expected, trims, detecting, tuning, pool } = request;
  const head = await readHead(text);
  const top = findTop(head, pinned.headerLine);
  const dialect = detecting(() => sniffDialect(top, pinned, trims));
  const layout = detecting(() => findLayout(gridTopOf(top, dialect, pinned.headerLine), pinned.headerLine, expected));
  const { header } = layout;
  if (header && !isSoundBetween(head, header.start, header.next)) {
    throw new FileError(`the header has bytes that are not text in ${text.encoding}; set encoding (--encoding)`);
  }
  const dialectWarnings = pinned.delimiter === undefined ? oneColumnWarnings(layout) : [];
  const addPlainRows = tuning.isAccelerated ? plainRowCutter(pool.heap, dialect, layout) : undefined;
  const doubts: Doubts = {};
  let footerWarnings: readonly Warning[] = [];

  function footerStart(tail: Window): number {
    const all = Number.POSITIVE_INFINITY;
    const headRows = (): GridRow[] => sampleRows({ ...head, at: layout.start, line: layout.line }, dialect, all);
    const footer = detecting(() =>
      findFooter(sampleRows(tail, dialect, all, 2 * layout.count + 8), headRows, head.isLast, layout),
    );
    footerWarnings = footer.warnings;
    return footer.start ?? tail.end;
  }

  /** Gives a function that reads the rows which start before `limit`, as far as the window holds them whole. */
  function rowsIn(
    window: Window,
    batch: CellBatch,
    isAtTop: boolean,
  ): (limit: number, isFooter: boolean) => Generator<CellBatch> {
    const readRow = rowReader(window, dialect, layout, batch, doubts);
    if (isAtTop) {
      batch.skipped = layout.above.map(({ line, raw }) => ({ line, text: raw }));
      [window.at, window.line] = [layout.start, layout.line];
    }
    function fill(limit: number, isFooter: boolean): void {
      do {
        if (window.isSound && !isFooter) addPlainRows?.(window, limit, batch);
      } while (window.at < limit && !isFull(batch) && readRow(isFooter));
    }
    return function* (limit, isFooter) {
      for (let hasMore = true; hasMore; ) {
        fill(limit, isFooter);
        hasMore = isFull(batch);
        yield* flushed(batch, window);
      }
    };
  }

  async function* batches(range?: Range): CellBatches {
    let rows: ReturnType<typeof rowsIn> | undefined;
    for await (const [window, batch] of windowsOf(text, range, request)) {
      if (!rows && !range?.start && window.end < layout.start) continue;
      rows ??= rowsIn(window, batch, !range?.start);
      const tail = window.end - TAIL_BYTES;
      const rangeEnd = (range?.length ?? Number.POSITIVE_INFINITY) - window.passed;
      yield* rows(Math.min(tail, rangeEnd) | 0, false);
      // No range may start within the tail, which has to be seen whole.
      if (range && window.at >= rangeEnd && window.at < tail) return positionOf(window, text, range);
      if (!window.isLast) continue;
      yield* rows(footerStart(window), false);
      yield* rows(window.end, true);
    }
    return undefined;
  }

  return {
    columns: layout.columns,
    facts: () => ({
      format: "csv",
      encoding: text.encoding ?? "utf-8",
      ...factsOf(dialect),
      headerLine: header?.line ?? null,
    }),
    warnings: () => [
      ...textWarnings(text),
      ...dialectWarnings,
      ...layout.warnings,
      ...footerWarnings,
      ...doubtWarnings(doubts),
    ],
    encoding: () => text.encoding,
    canSplit: () => hasOffsets(text),
    batches,
  };
}

/** Always the same bytes, however the file arrives, so that every reading of it finds the same layout. */
async function readHead(text: Text): Promise<Window> {
  const lines: Dialect = { delimiter: NO, quote: QUOTE, escape: NO, trims: false };
  for (let length = HEAD_BYTES; ; length *= 4) {
    const content = await headOf(text.read(), length);
    const head = windowOver(content, content.length < length);
    const hasRows = sampleRows(head, lines, FEWEST_ROWS).length === FEWEST_ROWS;
    if (hasRows || head.isLast || length > limits.rowBytes) return head;
  }
}

function factsOf({ delimiter, quote, escape: escapeByte }: Dialect): FileOptions {
  return {
    delimiter: delimiter === NO ? null : String.fromCharCode(delimiter),
    quote: String.fromCharCode(quote),
    escape: escapeByte === NO ? "double" : "backslash",
  };
}
