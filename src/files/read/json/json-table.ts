import { Failure } from "../../../base/issues.ts";
import { parseJson } from "../../../base/json-parse.ts";
import { limits } from "../../../base/limits.ts";
import { NO } from "../../ascii.ts";
import { isFence } from "../../detect/fence.ts";
import type { Heap } from "../../heap.ts";
import type { CellBatch } from "../cells.ts";
import { addParsedRow, CELLS_PER_BATCH, isFull, reserveCells } from "../cells.ts";
import { type Text, textWarnings } from "../input/decode.ts";
import { undecodable } from "../input/utf8.ts";
import {
  flushed,
  hasOffsets,
  isSoundBetween,
  positionOf,
  rangeEndIn,
  rawText,
  type Window,
  windowsOf,
  withCursor,
} from "../input/window.ts";
import type { CellBatches, Range, Table, TableRequest } from "../table.ts";
import type { Framing } from "./framing.ts";
import { rowUnwrapper, type Wrappers } from "./wrappers.ts";

export interface JsonForm {
  /** Makes one for each pass. */
  framing(): Framing;
  /** Each row is one line, and nothing stands around the rows. */
  readonly isLines: boolean;
  readonly isFenced: boolean;
  readonly wrappers: Wrappers;
}

/** What one pass over the file keeps from row to row. */
interface PassState {
  readonly framing: Framing;
  unwrap(row: unknown): unknown;
}

const COMMENT = /^(?:#|\/\/)[^{]*$/;

export function jsonTable(text: Text, form: JsonForm, request: TableRequest): Table {
  const { isLines, isFenced, wrappers } = form;
  const scan =
    request.tuning.isAccelerated && !isFenced && wrappers === "none"
      ? rowScanner(request.pool.heap, isLines)
      : undefined;
  const keepsComments = request.pinned.keepAll || request.pinned.notes === "keep";

  function addRows(window: Window, limit: number, state: PassState, batch: CellBatch): Stop {
    const { framing } = state;
    while (!isFull(batch)) {
      if (!framing.seek(window, batch.skipped)) return "window";
      if (window.at >= limit) return "range";
      if (window.isSound && framing.isInList?.() !== false && scan?.(window, limit, batch)) continue;
      const end = framing.endOf(window);
      if (end === NO) return "window";
      addRowByGrammar(window, end, state, batch);
      framing.pass(window, end);
    }
    return "batch";
  }

  function addRowByGrammar(window: Window, end: number, { framing, unwrap }: PassState, batch: CellBatch): void {
    const { at, line } = window;
    const text = rawText(window, at, end);
    const value = isSoundBetween(window, at, end) ? (framing.parse ?? parseJson)(text) : undecodable(text);
    const isJson = !(value instanceof Failure);
    const reason =
      !isJson && isFence(text)
        ? "rule"
        : !isJson && !keepsComments && COMMENT.test(text)
          ? "comment"
          : framing.isProse?.(window)
            ? "note"
            : undefined;
    if (reason) batch.skipped.push({ line, text, reason });
    else addParsedRow(batch, line, at, end, isJson ? unwrap(value) : value);
  }

  async function* batches(range?: Range): CellBatches {
    const framing = form.framing();
    const state = { framing, unwrap: rowUnwrapper(wrappers, isLines) };
    for await (const [window, batch] of windowsOf(text, range, request)) {
      const rangeEnd = rangeEndIn(window, text, range);
      let stop: Stop;
      do {
        stop = addRows(window, rangeEnd, state, batch);
        const missing = window.isLast && stop === "window" && framing.unfinished();
        if (missing) addParsedRow(batch, window.line, 0, 0, missing);
        yield* flushed(batch, window);
      } while (stop === "batch");
      if (range && stop === "range") return positionOf(window, text, range);
    }
    return undefined;
  }

  return {
    columns: undefined,
    facts: () => ({ format: "json", encoding: text.encoding ?? "utf-8", headerLine: null }),
    warnings: () => textWarnings(text),
    encoding: () => text.encoding,
    canSplit: () => isLines && !isFenced && hasOffsets(text),
    batches,
  };
}

/** What came to its end. */
type Stop = "batch" | "window" | "range";

/** Adds the rows that the kernel is sure of, and gives whether there were any. */
type RowScanner = (window: Window, limit: number, batch: CellBatch) => boolean;

/** A row with more values is parsed whole. */
const CELLS_PER_ROW = 8 * 1024;

function rowScanner({ kernels }: Heap, areLines: boolean): RowScanner {
  return (window, limit, batch) => {
    const { at, end, line } = window;
    // Each value has at least a byte of its own.
    reserveCells(batch, Math.min(end - at + 1, CELLS_PER_BATCH + CELLS_PER_ROW - batch.cellCount));
    withCursor(window, batch, (cursor) =>
      kernels.scanJsonRows(
        batch.fields.byteOffset,
        cursor,
        Math.min(limit, end),
        end,
        batch.rows.length,
        CELLS_PER_BATCH,
        CELLS_PER_ROW,
        limits.rowBytes,
        Number(areLines),
        line,
      ),
    );
    return window.at > at;
  };
}
