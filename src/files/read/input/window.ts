// One buffer slides over the text. Readers work on its bytes in place, so memory stays flat and nothing is allocated.

import { isAscii, isUtf8 } from "node:buffer";
import { enforceLimit, limits } from "../../../base/limits.ts";
import { CR, LF } from "../../ascii.ts";
import { ByteBuffer, putBytes, reserve } from "../../byte-buffer.ts";
import type { Address } from "../../heap.ts";
import { setFields } from "../../heap.ts";
import type { CellBatch } from "../cells.ts";
import { clearCells, isEmpty, takeBatch } from "../cells.ts";
import type { Position, Range, TableRequest } from "../table.ts";
import { isSingleByte, type Text } from "./decode.ts";
import { escapedText, wholeLength } from "./utf8.ts";

export interface Window {
  /**
   * The file's text up to `end`, and then zeros. No reader takes a zero, so the hot loops need no check of their own
   * for the end. After the zeros come the cells that had to be rewritten.
   */
  readonly text: ByteBuffer;
  /** Where the next row starts, and its line. The reader moves both. */
  at: number;
  line: number;
  end: number;
  /** Nothing follows `end`. */
  isLast: boolean;
  /** All of it is UTF-8, so no row needs checking. */
  isSound: boolean;
  /** How many bytes have slid out at the front. */
  passed: number;
  /** The same in characters, which are counted only for a range in a code page. */
  passedCharacters: number;
}

const PADDING = 64;

/** A window over bytes that are all there, or that are all there will be to look at. */
export function windowOver(content: Uint8Array, isLast: boolean): Window {
  const text = new ByteBuffer(undefined, content.length + PADDING);
  putBytes(text, content);
  const isSound = isUtf8(content);
  return padded({ text, at: 0, line: 1, end: text.length, isLast, isSound, passed: 0, passedCharacters: 0 });
}

function padded(window: Window): Window {
  const { text, end } = window;
  reserve(text, PADDING);
  text.bytes.fill(0, end, end + PADDING);
  dropRewritten(window);
  return window;
}

/** Gives back the room of the cells that were added after the text. */
function dropRewritten(window: Window): void {
  window.text.length = window.end + PADDING;
}

/**
 * Yields the same window each time it has been filled, with a batch for rows that are spans of it. What lies
 * before `at` is dropped in between.
 */
export async function* windowsOf(
  text: Text,
  range: Range | undefined,
  { pool, tuning }: TableRequest,
): AsyncGenerator<[Window, CellBatch]> {
  const batch = takeBatch(pool);
  const window = { ...windowOver(new Uint8Array(), false), text: batch.text, line: range?.start?.line ?? 1 };
  batch.raw = (row) => rawText(window, batch.starts[batch.rows[row]!]!, batch.ends[batch.rows[row]!]!);
  try {
    for await (const _ of slide(window, text, range, tuning.windowBytes)) yield [window, batch];
  } finally {
    pool.spare.push(batch);
  }
}

async function* slide(
  window: Window,
  text: Text,
  range: Range | undefined,
  leastBytes: number,
): AsyncGenerator<Window> {
  let wanted = leastBytes;
  for await (const chunk of text.read(range?.start?.offset)) {
    putBytes(window.text, chunk);
    if (window.text.length < wanted) continue;
    yield inspected(window, text);
    if (range) window.passedCharacters += isSingleByte(text.encoding) ? countCharacters(window) : window.at;
    window.text.bytes.copy(window.text.bytes, 0, window.at, window.end);
    window.text.length = window.end - window.at;
    window.passed += window.at;
    window.at = 0;
    // A long row is scanned again after each fill, and doubling keeps the sum of that linear.
    wanted = Math.max(leastBytes, Math.min(2 * window.text.length, limits.rowBytes + 1024));
  }
  window.isLast = true;
  yield inspected(window, text);
}

function inspected(window: Window, text: Text): Window {
  window.end = window.text.length;
  const content = window.text.bytes.subarray(0, window.end);
  const isPlain = isAscii(content);
  window.isSound = isPlain || isUtf8(window.isLast ? content : content.subarray(0, wholeLength(content)));
  text.hasReplacements ||= !isPlain && content.includes("\ufffd");
  return padded(window);
}

function countCharacters({ text: { bytes }, at }: Window): number {
  if (isAscii(bytes.subarray(0, at))) return at;
  let count = 0;
  for (let index = 0; index < at; index++) if ((bytes[index]! & 0xc0) !== 0x80) count++;
  return count;
}

/** Where the window's next row is in the file. */
export function positionOf(window: Window, text: Text, range: Range): Position {
  const read = isSingleByte(text.encoding)
    ? window.passedCharacters + countCharacters(window)
    : window.passed + window.at;
  return { offset: (range.start?.offset ?? text.markLength) + read, line: window.line };
}

/** Where in the window a range ends. That may be before its start, or past its end. */
export function rangeEndIn(window: Window, text: Text, range: Range | undefined): number {
  if (!range) return Number.POSITIVE_INFINITY;
  const length = range.length - (range.start ? 0 : text.markLength);
  if (!isSingleByte(text.encoding)) return length - window.passed;
  let [at, left] = [0, length - window.passedCharacters];
  if (left > window.end) return left;
  for (; at < window.end && (left > 0 || (window.text.bytes[at]! & 0xc0) === 0x80); at++)
    if ((window.text.bytes[at]! & 0xc0) !== 0x80) left--;
  return at + left;
}

export function hasOffsets({ encoding }: Text): boolean {
  return encoding === undefined || encoding === "utf-8" || isSingleByte(encoding);
}

export function rawText({ text: { bytes }, isSound }: Window, start: number, end: number): string {
  return isSound ? bytes.toString("utf8", start, end) : escapedText(bytes.subarray(start, end));
}

/** Has a kernel add rows. It is given the address of a cursor, and the window and the batch then follow that. */
export function withCursor(window: Window, batch: CellBatch, kernel: (cursor: Address) => void): void {
  const cursor = setFields(batch.cursor, [window.at, 0, batch.cellCount, batch.rowCount]);
  kernel(cursor.byteOffset);
  window.at = cursor[0]!;
  window.line += cursor[1]!;
  batch.cellCount = cursor[2]!;
  batch.rowCount = cursor[3]!;
}

/** Hands the batch on, unless it is empty, and then clears it. */
export function* flushed(batch: CellBatch, window: Window): Generator<CellBatch> {
  if (!isEmpty(batch)) yield batch;
  clearBatch(batch, window);
}

export function clearBatch(batch: CellBatch, window: Window): void {
  clearCells(batch);
  dropRewritten(window);
}

export function isSoundBetween({ text, isSound }: Window, start: number, end: number): boolean {
  return isSound || isUtf8(text.bytes.subarray(start, end));
}

export function limitRow({ at, line }: Window, end: number): void {
  if (end - at > limits.rowBytes) enforceLimit("rowBytes", end - at, `the size of the row at line ${line}`);
}

/** Where the line that holds `at` ends, before its line break. */
export function lineEnd({ text: { bytes }, end }: Window, at: number): number {
  let index = at;
  while (index < end && bytes[index] !== LF && bytes[index] !== CR) index++;
  return index;
}

/** Where the next line starts, given where this one ends; -1 if that is not in the window yet. */
export function pastLineBreak({ text: { bytes }, end, isLast }: Window, at: number): number {
  if (!isLast && (at >= end || (bytes[at] === CR && at + 1 >= end))) return -1;
  return at >= end ? end : at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
}
