// One row that the hot loop did not take: a blank line, a comment, a damaged row, or cells that need the grammar.
import { type Failure, failWith } from "../../base/issues.ts";
import { numberFromJson } from "../../base/json-parse.ts";
import type { Warning } from "../../base/warning.ts";
import { copyCell } from "../copy/copy-cell.ts";
import { reserve } from "../copy/output.ts";
import { undecodable } from "../input/utf8.ts";
import { isSoundBetween, lineEnd, pastLineBreak, rawText, type Window } from "../input/window.ts";
import type { CellRow, Visit, Visitor } from "../table.ts";
import type { Dialect } from "./dialect.ts";
import type { Layout } from "./layout.ts";
import { isTyped, type Look, lookOf } from "./looks.ts";
import { headerTest } from "./repeated-header.ts";
import {
  advance,
  cellText,
  cutAtFirstLine,
  isBlankCell,
  newScannedRow,
  type ScannedRow,
  scanRow,
  spanOf,
} from "./scan-row.ts";

/** What a walk has read as it stands, but that the report should mention. */
export interface Doubts {
  /** The first line with a quoted cell whose further lines look like rows. */
  spanningLine?: number;
}

export function doubtWarnings({ spanningLine }: Doubts): Warning[] {
  const message = `a quoted cell that starts on line ${spanningLine} spans lines that look like rows; if its quote was left open, mend it`;
  return spanningLine === undefined ? [] : [{ code: "spanning-cell", message }];
}

export function rowVisitor(
  window: Window,
  dialect: Dialect,
  layout: Layout,
  visitor: Visitor,
  doubts: Doubts,
): (isFooter: boolean) => Visit {
  const { margin, header, sample } = layout;
  const end = margin + layout.columns.length;
  const mostCells = 2 * layout.count + 8;
  const [row, second] = [newScannedRow(), newScannedRow()];
  const cells = cellRowOf(window, dialect, row, margin);
  // Where the last column is always filled, one more blank cell is a stray separator and not a sign of shifted cells.
  const isLastFilled = sample.every(({ count, span }) => count !== end || span === end);
  const hasComments = end > 1 && !sample.some(({ count, raw }) => count > 1 && raw.startsWith("#"));
  const isHeader = headerTest(window, layout);

  function fits(scanned: ScannedRow): boolean {
    const span = spanOf(window, scanned);
    if (scanned.fault || span > end) return false;
    for (let index = 0; index < Math.min(margin, span); index++) if (!isBlankCell(window, scanned, index)) return false;
    if (dialect.isSheet) return true;
    if (scanned.count === layout.count || scanned.count === header?.count) return scanned.count >= end;
    return span === end && (scanned.count === end || isLastFilled);
  }

  /** A quote that is never closed may meet a later one that seems to close it. The rows it swallowed give it away. */
  function swallowsRows(): boolean {
    const next = { ...window, at: pastLineBreak(window, lineEnd(window, window.at)), end: row.next, isLast: true };
    return scanRow(next, dialect, second, mostCells) && (second.fault !== undefined || second.count >= end);
  }

  /** If the row then has the right number of cells, it is valid as it stands, and only the look of its lines is left. */
  function seemsToSwallowRows(): boolean {
    if (!swallowsRows() || second.fault || second.count !== layout.count) return false;
    const close = row.ends.find((cellEnd) => cellEnd >= second.starts[0]!)!;
    const isSwallowedValue = (look: Look, index: number): boolean =>
      index < second.count && second.ends[index]! < close && lookOf(cellText(window, dialect, second, index)) === look;
    return layout.looks.some((look, index) => isTyped(look) && isSwallowedValue(look, index));
  }

  function accept(): boolean {
    const isEarliest = row.breaks > 0 && window.line < (doubts.spanningLine ?? Number.POSITIVE_INFINITY);
    if (isEarliest && !dialect.isSheet && seemsToSwallowRows()) doubts.spanningLine = window.line;
    return visitor.cells(cells);
  }

  function isAside(): boolean {
    if (hasComments && !row.fault && row.count === 1 && window.bytes[window.at] === 0x23) return true;
    return isHeader(row.end);
  }

  function visit(isFooter: boolean): boolean {
    // In a file of one column, `""` is how an empty value is told from an empty line.
    if (!row.fault && spanOf(window, row) === 0 && !(end === 1 && row.isQuoted[0] && !dialect.isSheet)) return true;
    if (isFooter || isAside()) visitor.skip(window.line, cells.raw());
    else if (!fits(row)) {
      if (row.breaks > 0 && !dialect.isSheet && swallowsRows()) cutAtFirstLine(window, row);
      visitor.reject(window.line, cells.raw(), misshapen(row, cells.raw(), layout));
    } else if (isSoundBetween(window, window.at, row.end)) return accept();
    else visitor.reject(window.line, cells.raw(), undecodable(cells.raw()));
    return true;
  }

  return (isFooter) => {
    if (!scanRow(window, dialect, row, mostCells)) return "incomplete";
    if (!visit(isFooter)) return "paused";
    advance(window, row, dialect);
    return "done";
  };
}

function misshapen({ fault, count }: ScannedRow, raw: string, { columns, margin, header }: Layout): Failure {
  if (fault === "unclosed") return failWith("shape", raw, "the row has a quote that is never closed");
  if (fault)
    return failWith(
      "shape",
      raw,
      "the row has a quote inside a quoted cell; double it, or if a backslash escapes it, set escape (--escape)",
    );
  const wanted = margin + columns.length;
  if (count === wanted || count === header?.count)
    return failWith("shape", raw, "the row has a value outside the header's columns");
  const hint = count > wanted ? "; a cell that holds the delimiter needs quotes" : "";
  return failWith(
    "shape",
    raw,
    `the row has ${count} cell${count === 1 ? "" : "s"}, but the ${header ? "header" : "table"} has ${wanted}${hint}`,
  );
}

function cellRowOf(window: Window, dialect: Dialect, row: ScannedRow, margin: number): CellRow {
  const isBlank = (column: number): boolean =>
    margin + column >= row.count || row.starts[margin + column] === row.ends[margin + column];
  return {
    get line() {
      return window.line;
    },
    raw: () => rawText(window, window.at, row.end),
    isBlank,
    value(column) {
      const text = isBlank(column) ? "" : cellText(window, dialect, row, margin + column);
      if (!dialect.isSheet || text === "" || row.isQuoted[margin + column]) return text;
      return text === "true" || text === "false" ? text === "true" : numberFromJson(text);
    },
    copy(column, lane, out) {
      const index = margin + column;
      const before = out.length;
      reserve(out, row.end - window.at + lane.growth);
      if (copyCell(row.isQuoted[index] ? lane.quoted : lane.bare, window, row.starts[index]!, out) === row.ends[index])
        return true;
      out.length = before;
      return false;
    },
  };
}
