// One buffer slides over the text. Readers work on its bytes in place, so memory stays flat and nothing is allocated.

import { isAscii, isUtf8 } from "node:buffer";
import { enforceLimit, limits } from "../../../base/limits.ts";
import { CR, LF } from "../../ascii.ts";
import { type ByteBuffer, newBuffer, putBytes, reserve } from "../../byte-buffer.ts";
import type { CellBatch } from "../cells.ts";
import { clearCells, isEmpty, newCellBatch } from "../cells.ts";
import type { Position, Range } from "../table.ts";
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
  /** The same in characters, which are counted only for a range. */
  passedCharacters: number;
}

const PADDING = 64;

/** A window over bytes that are all there, or that are all there will be to look at. */
export function windowOver(content: Uint8Array, isLast: boolean): Window {
  const text = newBuffer(content.length + PADDING);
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
export function dropRewritten(window: Window): void {
  window.text.length = window.end + PADDING;
}

/** Yields the same window each time it has at least `leastBytes`. What lies before `at` is dropped in between. */
export async function* windowsOf(text: Text, range: Range | undefined, leastBytes: number): AsyncGenerator<Window> {
  const window = windowOver(new Uint8Array(), false);
  window.line = range?.start?.line ?? 1;
  window.text.length = 0;
  let wanted = leastBytes;
  for await (const chunk of text.read(range?.start?.offset)) {
    putBytes(window.text, chunk);
    if (window.text.length < wanted) continue;
    yield inspected(window, text);
    if (range) window.passedCharacters += countCharacters(window);
    window.text.bytes.copyWithin(0, window.at, window.end);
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

export function hasOffsets({ encoding }: Text): boolean {
  return encoding === undefined || encoding === "utf-8" || isSingleByte(encoding);
}

export function rawText({ text: { bytes }, isSound }: Window, start: number, end: number): string {
  return isSound ? bytes.toString("utf8", start, end) : escapedText(bytes.subarray(start, end));
}

/** An empty batch for rows that are spans of the window. */
export function batchOver(window: Window, mostRows: number): CellBatch {
  const batch = newCellBatch(window.text, mostRows, (row) => {
    const cell = batch.rows[row]!;
    return rawText(window, batch.starts[cell]!, batch.ends[cell]!);
  });
  return batch;
}

/** Hands the batch on, unless it is empty, and then clears it. */
export function* flushed(batch: CellBatch, window: Window): Generator<CellBatch> {
  if (!isEmpty(batch)) yield batch;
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
