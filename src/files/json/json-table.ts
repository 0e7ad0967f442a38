import { Failure } from "../../base/issues.ts";
import { parseJson } from "../../base/json-parse.ts";
import { limits } from "../../base/limits.ts";
import { NO, QUOTE } from "../copy/copier.ts";
import { reserve } from "../copy/output.ts";
import { type Text, textWarnings } from "../input/decode.ts";
import { isFence } from "../input/fence.ts";
import { undecodable } from "../input/utf8.ts";
import { hasOffsets, isSoundBetween, positionOf, rawText, type Window, windowsOf } from "../input/window.ts";
import type { Position, Range, Table, Visit, Visitor } from "../table.ts";
import { copyObject, countNulls } from "./copy-object.ts";
import { elementFraming, type Framing, fencedFraming, lineFraming } from "./framing.ts";

/** JSON Lines; the elements of an array; or values of several lines each, one after another. */
export type JsonLayout = "lines" | "array" | "values";

const COMMENT = /^(?:#|\/\/)[^{]*$/;

/** `fenceLine` is the line of a fence that opens above the rows, or 0. */
export function openJson(text: Text, layout: JsonLayout, fenceLine: number): Table {
  async function* walk(visitor: Visitor, range?: Range): AsyncGenerator<void, Position | undefined> {
    const rows = layout === "lines" ? lineFraming : elementFraming(layout === "values");
    const framing = fenceLine > 0 ? fencedFraming(rows, fenceLine) : rows;
    for await (const window of windowsOf(text, range)) {
      const rangeEnd = (range?.length ?? Number.POSITIVE_INFINITY) - window.passed;
      let visit = visitRows(window, rangeEnd, framing, visitor);
      for (; visit === "paused"; visit = visitRows(window, rangeEnd, framing, visitor)) yield;
      const missing = window.isLast && framing.unfinished();
      if (missing) visitor.reject(window.line, "", missing);
      yield;
      if (range && visit === "done") return positionOf(window, text, range);
    }
    return undefined;
  }

  return {
    columns: undefined,
    contexts: {
      bare: { stop: NO, quote: QUOTE, text: "none", isTyped: true },
      quoted: { stop: QUOTE, quote: QUOTE, text: "json", isTyped: false },
    },
    facts: () => ({
      format: layout === "lines" ? "jsonl" : "json",
      encoding: text.encoding ?? "utf-8",
      headerLine: null,
    }),
    warnings: () => textWarnings(text),
    encoding: () => text.encoding,
    canSplit: () => layout === "lines" && fenceLine === 0 && hasOffsets(text),
    walk,
  };
}

/** "done" once a row starts at or after `limit`. */
function visitRows(window: Window, limit: number, framing: Framing, visitor: Visitor): Visit {
  while (framing.seek(window)) {
    if (window.at >= limit) return "done";
    if (visitor.isFull()) return "paused";
    if (copyPlainRow(window, framing, visitor)) continue;
    const end = framing.endOf(window);
    if (end === -1) break;
    if (framing.isProse?.(window)) visitor.skip(window.line, rawText(window, window.at, end));
    else if (!visitRow(window, end, visitor)) return "paused";
    framing.pass(window, end);
  }
  return "incomplete";
}

function copyPlainRow(window: Window, framing: Framing, { track, out }: Visitor): boolean {
  if (!track || !window.isSound) return false;
  reserve(out, window.end - window.at + track.growth);
  const rowStart = out.length;
  const end = copyObject(window, track, out);
  if (end === NO || !framing.endsAt(window, end) || end - window.at > limits.rowBytes) {
    out.length = rowStart;
    return false;
  }
  countNulls();
  track.rows++;
  window.at = end;
  return true;
}

function visitRow(window: Window, end: number, visitor: Visitor): boolean {
  const raw = rawText(window, window.at, end);
  const value = isSoundBetween(window, window.at, end) ? parseJson(raw) : undecodable(raw);
  if (!(value instanceof Failure)) return visitor.record(value, window.line, raw);
  if (isFence(raw) || COMMENT.test(raw)) visitor.skip(window.line, raw);
  else visitor.reject(window.line, raw, value);
  return true;
}
