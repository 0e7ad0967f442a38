// The grammar of a delimited row. It finds where each cell lies, and keeps damage to the row that has it.

import { limits } from "../../../base/limits.ts";
import { CR, LF, NO, QUOTE } from "../../ascii.ts";
import { limitRow, lineEnd, pastLineBreak, rawText, type Window } from "../input/window.ts";
import type { Dialect } from "./dialect.ts";
import { scanAligned } from "./scan-aligned.ts";

/** One row's cells, as places in the window. It is filled again for each row. */
export interface ScannedRow {
  count: number;
  readonly starts: number[];
  readonly ends: number[];
  readonly isQuoted: boolean[];
  /** Where its text ends, and where the next row starts. */
  end: number;
  next: number;
  /** How many line breaks lie inside its quotes. */
  breaks: number;
  /** A `spanning` quote is closed on a later line, but not so as to make a row. */
  fault: "unclosed" | "spanning" | "stray" | undefined;
}

const NOT_YET = -2;

export function newScannedRow(): ScannedRow {
  return { count: 0, starts: [], ends: [], isQuoted: [], end: 0, next: 0, breaks: 0, fault: undefined };
}

function isPadding(byte: number, { delimiter }: Dialect): boolean {
  return (byte === 0x20 || byte === 0x09) && byte !== delimiter;
}

function isDelimiter(bytes: Uint8Array, at: number, { delimiter, delimiterRest }: Dialect): boolean {
  if (bytes[at] !== delimiter) return false;
  for (let index = 0; index < delimiterRest.length; index++)
    if (bytes[at + 1 + index] !== delimiterRest[index]) return false;
  return true;
}

/** Scans the row at `window.at`; false if the window ends first. A row of many lines may not pass `mostCells`. */
export function scanRow(window: Window, dialect: Dialect, row: ScannedRow, mostCells: number): boolean {
  const { bytes } = window.text;
  row.count = 0;
  row.breaks = 0;
  row.fault = undefined;
  if (dialect.alignment) {
    const end = lineEnd(window, window.at);
    scanAligned(bytes, window.at, end, dialect.alignment, dialect.quote, (...cell) => addCell(row, ...cell));
    return endRow(window, row, end);
  }
  for (let at = window.at; ; at += 1 + dialect.delimiterRest.length) {
    let first = at;
    while (isPadding(bytes[first]!, dialect)) first++;
    const quotedEnd = bytes[first] === dialect.quote ? scanQuoted(window, dialect, row, first) : NO;
    if (quotedEnd === NOT_YET) return false;
    if (row.fault) return endRow(window, row, lineEnd(window, first));
    at = quotedEnd === NO ? scanBare(window, dialect, row, dialect.trims ? first : at) : quotedEnd;
    if (row.breaks > 0 && row.count > mostCells) return cutAtFirstLine(window, row);
    if (at >= window.end || !isDelimiter(bytes, at, dialect)) return endRow(window, row, at);
  }
}

/** Makes the row its first line alone, for when a quote there has swallowed the rows that follow. */
export function cutAtFirstLine(window: Window, row: ScannedRow): boolean {
  row.breaks = 0;
  row.fault = "spanning";
  return endRow(window, row, lineEnd(window, window.at));
}

function endRow(window: Window, row: ScannedRow, end: number): boolean {
  limitRow(window, end);
  row.end = end;
  row.next = pastLineBreak(window, end);
  return row.next !== -1;
}

function addCell(row: ScannedRow, start: number, end: number, isQuoted: boolean): void {
  const index = Math.min(row.count++, limits.columns);
  row.starts[index] = start;
  row.ends[index] = end;
  row.isQuoted[index] = isQuoted;
}

/** A quote in here is text like any other. */
function scanBare({ text: { bytes }, end }: Window, dialect: Dialect, row: ScannedRow, start: number): number {
  const { delimiter, escape: escapeByte } = dialect;
  let at = start;
  for (; at < end; at++) {
    const byte = bytes[at]!;
    if ((byte === delimiter && isDelimiter(bytes, at, dialect)) || byte === LF || byte === CR) break;
    if (byte === escapeByte && isEscapable(bytes[at + 1]!, dialect)) at++;
  }
  let last = at;
  while (dialect.trims && last > start && isPadding(bytes[last - 1]!, dialect)) last--;
  addCell(row, start, last, false);
  return at;
}

function isEscapable(byte: number, dialect: Dialect): boolean {
  return byte === dialect.quote || byte === dialect.escape || byte === dialect.delimiter;
}

/** Gives where the cell ends; `NO` if it is to be read as bare text after all, or is at fault. */
function scanQuoted(window: Window, dialect: Dialect, row: ScannedRow, open: number): number {
  const { bytes } = window.text;
  const { quote, escape: escapeByte } = dialect;
  const limit = Math.min(window.end, window.at + limits.rowBytes);
  let breaks = 0;
  let at = open + 1;
  for (; at < limit; at++) {
    const byte = bytes[at]!;
    if (byte === quote) {
      if (bytes[at + 1] !== quote) break;
      at++;
    } else if (byte === escapeByte && isEscapable(bytes[at + 1]!, dialect)) at++;
    else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) breaks++;
  }
  let after = at + 1;
  while (isPadding(bytes[after]!, dialect)) after++;
  if (!window.isLast && after + dialect.delimiterRest.length >= window.end) {
    limitRow(window, lineEnd(window, open));
    if (window.end - window.at <= limits.rowBytes + 2 || at < limit) return NOT_YET;
  }
  const follower = bytes[after];
  if (at < limit && (after >= window.end || isDelimiter(bytes, after, dialect) || follower === LF || follower === CR)) {
    addCell(row, open + 1, at, true);
    row.breaks += breaks;
    return after;
  }
  if (at >= limit) row.fault = "unclosed";
  else if (breaks > 0) row.fault = "spanning";
  else if (!startsWithQuotation(window, dialect, open, at)) row.fault = "stray";
  return NO;
}

/** As in `"Big" Bob`: the quotes are part of the text, and the cell as a whole has none. */
function startsWithQuotation(window: Window, dialect: Dialect, open: number, close: number): boolean {
  const { quote } = dialect;
  const { bytes } = window.text;
  let end = open;
  while (end < window.end && !isDelimiter(bytes, end, dialect) && bytes[end] !== LF && bytes[end] !== CR) end++;
  return (
    end > close &&
    bytes[end - 1] !== quote &&
    bytes.subarray(open, end).filter((byte) => byte === quote).length % 2 === 0
  );
}

export function scannedText(window: Window, dialect: Dialect, row: ScannedRow, index: number): string {
  const text = rawText(window, row.starts[index]!, row.ends[index]!);
  const quote = String.fromCharCode(dialect.quote);
  if (dialect.escape !== NO) {
    return text.replace(/\\.|""|''/gs, (pair) => {
      const isEscape =
        pair[0] === "\\" ? isEscapable(pair.charCodeAt(1), dialect) : row.isQuoted[index] && pair[0] === quote;
      return isEscape ? pair[1]! : pair;
    });
  }
  if (row.isQuoted[index]) return text.replaceAll(quote + quote, quote);
  // Exports write ="00123" to make Excel keep the zeros.
  return dialect.trims && text.charCodeAt(0) === 0x3d ? text.replace(/^="(\d+)"$/, "$1") : text;
}

/** Whether a cell's bytes are its text, with nothing to take out of them. */
export function isVerbatim({ text: { bytes } }: Window, dialect: Dialect, row: ScannedRow, index: number): boolean {
  for (let at = row.starts[index]!; at < row.ends[index]!; at++) {
    if (bytes[at] === dialect.quote || bytes[at] === dialect.escape || bytes[at] === QUOTE) return false;
  }
  return true;
}

/** A space, a tab, the end-of-file mark of DOS, or the zeros that fill a last block. */
function isFiller(byte: number): boolean {
  return byte === 0x20 || byte === 0x09 || byte === 0x1a || byte === 0;
}

export function isBlankCell({ text: { bytes } }: Window, row: ScannedRow, index: number): boolean {
  for (let at = row.starts[index]!; at < row.ends[index]!; at++) {
    if (row.isQuoted[index] || !isFiller(bytes[at]!)) return false;
  }
  return true;
}

/** One past the last cell that holds anything. */
export function spanOf(window: Window, row: ScannedRow): number {
  if (row.count > limits.columns) return row.count;
  let span = row.count;
  while (span > 0 && isBlankCell(window, row, span - 1)) span--;
  return span;
}

/** Moves the window past the row. */
export function advance(window: Window, row: ScannedRow): void {
  window.at = row.next;
  window.line += 1 + row.breaks;
}
