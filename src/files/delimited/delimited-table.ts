import { limits } from "../../base/limits.ts";
import type { Warning } from "../../base/warning.ts";
import { NO, QUOTE, TEXT } from "../copy/copier.ts";
import { laneOf, NO_TEXT, trackOf } from "../copy/track.ts";
import { FileError } from "../file-error.ts";
import { type Text, textWarnings } from "../input/decode.ts";
import { headOf } from "../input/source.ts";
import { hasOffsets, isSoundBetween, positionOf, type Window, windowOver, windowsOf } from "../input/window.ts";
import type { FileOptions } from "../schema.ts";
import type { Position, Range, Table, Track, Visit, Visitor } from "../table.ts";
import { copyRows } from "./copy-rows.ts";
import { contextsOf, type Dialect } from "./dialect.ts";
import { findFooter, TAIL_BYTES } from "./footer.ts";
import { findLayout, type Layout } from "./layout.ts";
import { isTyped } from "./looks.ts";
import type { Expected } from "./names.ts";
import { headerFinder } from "./repeated-header.ts";
import { sampleRows } from "./sample.ts";
import { oneColumnWarnings, sniffDialect } from "./sniff.ts";
import { findTop } from "./top.ts";
import { type Doubts, doubtWarnings, rowVisitor } from "./visit-row.ts";

export interface DelimitedRequest {
  readonly pinned: FileOptions;
  readonly expected: Expected | undefined;
  readonly trims: boolean;
  /** The text was made from a sheet, or from JSON arrays, so its dialect is known. */
  readonly isSheet?: boolean;
}

const HEAD_BYTES = 128 * 1024;
const FEWEST_ROWS = 3;

export async function openDelimited(
  text: Text,
  { pinned, expected, trims, isSheet }: DelimitedRequest,
): Promise<Table> {
  const head = await readHead(text);
  const top = isSheet ? { window: head, isFenced: false } : findTop(head, pinned.headerLine);
  const dialect = isSheet ? SHEET_DIALECT : sniffDialect(top, pinned, trims);
  const layout = findLayout(top, dialect, pinned.headerLine, expected);
  const { header } = layout;
  if (header && !isSoundBetween(head, header.start, header.next)) {
    throw new FileError(`the header has bytes that are not text in ${text.encoding}; set encoding (--encoding)`);
  }
  const dialectWarnings = isSheet || pinned.delimiter !== undefined ? [] : oneColumnWarnings(layout);
  const doubts: Doubts = {};
  let footerWarnings: readonly Warning[] = [];

  async function* walk(visitor: Visitor, range?: Range): AsyncGenerator<void, Position | undefined> {
    let rows: RowWalker | undefined;
    for await (const window of windowsOf(text, range)) {
      if (!rows && !range?.start) {
        if (window.end < layout.start) continue;
        for (const { line, raw } of layout.above) visitor.skip(line, raw);
        [window.at, window.line] = [layout.start, layout.line];
      }
      rows ??= rowWalker(window, dialect, layout, visitor, doubts);
      const tail = window.end - TAIL_BYTES;
      const rangeEnd = (range?.length ?? Number.POSITIVE_INFINITY) - window.passed;
      yield* rows(Math.min(tail, rangeEnd), false);
      // No range may start within the tail, which has to be seen whole.
      if (range && window.at >= rangeEnd && window.at < tail) return positionOf(window, text, range);
      if (!window.isLast) continue;
      const footer = findFooter(window, head, dialect, layout);
      footerWarnings = footer.warnings;
      yield* rows(footer.start, false);
      yield* rows(window.end, true);
    }
    return undefined;
  }

  return {
    columns: layout.columns,
    contexts: contextsOf(dialect),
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
    walk,
  };
}

const SHEET_DIALECT: Dialect = { delimiter: 0x2c, quote: QUOTE, escape: NO, trims: false, isSheet: true };

/** Always the same bytes, however the file arrives, so that every reading of it finds the same layout. */
async function readHead(text: Text): Promise<Window> {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const content = await headOf(text.read(), length);
    const head = windowOver(content, content.length < length);
    const hasRows = sampleRows(head, { ...SHEET_DIALECT, delimiter: NO }, FEWEST_ROWS).length === FEWEST_ROWS;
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

/** Works through the rows that start before `limit`, yielding whenever the visitor needs attention. */
type RowWalker = (limit: number, isFooter: boolean) => Generator<void>;

function rowWalker(window: Window, dialect: Dialect, layout: Layout, visitor: Visitor, doubts: Doubts): RowWalker {
  const visitRow = rowVisitor(window, dialect, layout, visitor, doubts);
  const blanks = (count: number) => Array.from({ length: Math.max(0, count) }, () => laneOf({ blank: NO_TEXT }));
  let known: Track | undefined;
  let padded: Track | undefined;
  // Only lanes that take any text would take a repeated header for a row.
  let isAllText = false;
  const nextHeader = headerFinder(window, layout);

  function copyPlainRows(limit: number): void {
    const { track } = visitor;
    if (!track || !window.isSound || layout.count < layout.margin + track.lanes.length) return;
    if (track !== known) {
      padded = trackOf(
        [...blanks(layout.margin), ...track.lanes, ...blanks(layout.count - layout.margin - track.lanes.length)],
        track.suffix,
      );
      known = track;
      isAllText = track.lanes.every(
        (lane, column) => lane.bare.kind === TEXT || !isTyped(layout.looks[layout.margin + column]),
      );
    }
    track.rows += copyRows(window, isAllText ? Math.min(limit, nextHeader()) : limit, dialect, padded!, visitor.out);
  }

  function work(limit: number, isFooter: boolean): Visit {
    for (;;) {
      if (!isFooter) copyPlainRows(limit);
      if (window.at >= limit) return "done";
      const visit = visitor.isFull() ? "paused" : visitRow(isFooter);
      if (visit !== "done") return visit;
    }
  }

  return function* (limit, isFooter) {
    while (work(limit, isFooter) === "paused") yield;
    yield;
  };
}
