import { Failure } from "../../../base/issues.ts";
import { parseJson } from "../../../base/json-parse.ts";
import { limits } from "../../../base/limits.ts";
import { NO, OPEN_LIST, OPEN_OBJECT } from "../../ascii.ts";
import { isFence } from "../../detect/fence.ts";
import type { CellBatch } from "../cells.ts";
import { addParsedRow, addRow, isFull, reserveCells } from "../cells.ts";
import { type Text, textWarnings } from "../input/decode.ts";
import { undecodable } from "../input/utf8.ts";
import {
  batchOver,
  flushed,
  hasOffsets,
  isSoundBetween,
  positionOf,
  rawText,
  type Window,
  windowsOf,
} from "../input/window.ts";
import type { CellBatches, Range, Table, Tuning } from "../table.ts";
import { elementFraming, type Framing, fencedFraming, lineFraming } from "./framing.ts";
import { MOST_SCANNED, scanned, scanValue } from "./scan-value.ts";

/** JSON Lines; the elements of an array; or values of several lines each, one after another. */
export type JsonLayout = "lines" | "array" | "values";

const COMMENT = /^(?:#|\/\/)[^{]*$/;

/** `fenceLine` is the line of a fence that opens above the rows, or 0. */
export function openJson(text: Text, layout: JsonLayout, fenceLine: number, tuning: Tuning): Table {
  async function* batches(range?: Range): CellBatches {
    const rows = layout === "lines" ? lineFraming : elementFraming(layout === "values");
    const framing = fenceLine > 0 ? fencedFraming(rows, fenceLine) : rows;
    let batch: CellBatch | undefined;
    for await (const window of windowsOf(text, range, tuning.windowBytes)) {
      batch ??= batchOver(window, tuning.batchRows);
      const rangeEnd = (range?.length ?? Number.POSITIVE_INFINITY) - window.passed;
      let stop: Stop;
      do {
        stop = addRows(window, rangeEnd, framing, batch, tuning.isAccelerated);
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
    facts: () => ({
      format: layout === "lines" ? "jsonl" : "json",
      encoding: text.encoding ?? "utf-8",
      headerLine: null,
    }),
    warnings: () => textWarnings(text),
    encoding: () => text.encoding,
    canSplit: () => layout === "lines" && fenceLine === 0 && hasOffsets(text),
    batches,
  };
}

/** What came to its end. */
type Stop = "batch" | "window" | "range";

function addRows(window: Window, limit: number, framing: Framing, batch: CellBatch, isAccelerated: boolean): Stop {
  while (!isFull(batch)) {
    if (!framing.seek(window)) return "window";
    if (window.at >= limit) return "range";
    if (isAccelerated && window.isSound && addScannedRow(window, framing, batch)) continue;
    const end = framing.endOf(window);
    if (end === NO) return "window";
    addRowByGrammar(window, end, framing, batch);
    framing.pass(window, end);
  }
  return "batch";
}

function addScannedRow(window: Window, framing: Framing, batch: CellBatch): boolean {
  const first = window.text.bytes[window.at];
  if (first !== OPEN_OBJECT && first !== OPEN_LIST) return false;
  reserveCells(batch, MOST_SCANNED);
  const end = scanValue(window.text, window.at, batch);
  if (end === NO || end - window.at > limits.rowBytes || !framing.endsAt(window, end, scanned.hasLineBreaks))
    return false;
  addRow(batch, window.line, scanned.next);
  if (scanned.hasLineBreaks) framing.pass(window, end);
  else window.at = end;
  return true;
}

function addRowByGrammar(window: Window, end: number, framing: Framing, batch: CellBatch): void {
  const { at, line } = window;
  const text = rawText(window, at, end);
  const value = isSoundBetween(window, at, end) ? parseJson(text) : undecodable(text);
  const isAside = framing.isProse?.(window) || (value instanceof Failure && (isFence(text) || COMMENT.test(text)));
  if (isAside) batch.skipped.push({ line, text });
  else addParsedRow(batch, line, at, end, value);
}
