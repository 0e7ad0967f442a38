// One buffer slides over the text. Readers work on its bytes in place, so memory stays flat and nothing is allocated.
import { isAscii, isUtf8 } from "node:buffer";
import { enforceLimit, limits } from "../../base/limits.ts";
import type { Position, Range } from "../table.ts";
import { isSingleByte, type Text } from "./decode.ts";
import { escapedText, wholeLength } from "./utf8.ts";

export interface Window {
  /** Zeros follow `end`, and no reader takes a zero, so the hot loops need no check of their own for the end. */
  bytes: Buffer;
  view: DataView;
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
const LEAST_BYTES = 32 * 1024;

/** A window over bytes that are all there, or that are all there will be to look at. */
export function windowOver(content: Uint8Array, isLast: boolean): Window {
  const bytes = Buffer.concat([content, Buffer.alloc(PADDING)]);
  return {
    bytes,
    view: viewOf(bytes),
    at: 0,
    line: 1,
    end: content.length,
    isLast,
    isSound: isUtf8(content),
    passed: 0,
    passedCharacters: 0,
  };
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Yields the same window each time it has been filled. What lies before `at` is dropped in between. */
export async function* windowsOf(text: Text, range: Range | undefined): AsyncGenerator<Window> {
  const window = windowOver(new Uint8Array(), false);
  window.line = range?.start?.line ?? 1;
  let wanted = LEAST_BYTES;
  for await (const chunk of text.read(range?.start?.offset)) {
    append(window, chunk);
    if (window.end < wanted) continue;
    yield inspected(window, text);
    if (range) window.passedCharacters += countCharacters(window);
    window.bytes.copyWithin(0, window.at, window.end);
    window.passed += window.at;
    window.end -= window.at;
    window.at = 0;
    // A long row is scanned again after each fill, and doubling keeps the sum of that linear.
    wanted = Math.max(LEAST_BYTES, Math.min(2 * window.end, limits.rowBytes + LEAST_BYTES));
  }
  window.isLast = true;
  yield inspected(window, text);
}

function append(window: Window, chunk: Uint8Array): void {
  const needed = window.end + chunk.length + PADDING;
  if (needed > window.bytes.length) {
    const larger = Buffer.allocUnsafeSlow(Math.max(needed + LEAST_BYTES, 2 * window.bytes.length));
    window.bytes.copy(larger, 0, 0, window.end);
    window.bytes = larger;
    window.view = viewOf(larger);
  }
  window.bytes.set(chunk, window.end);
  window.end += chunk.length;
}

function inspected(window: Window, text: Text): Window {
  window.bytes.fill(0, window.end, window.end + PADDING);
  const content = window.bytes.subarray(0, window.end);
  const isPlain = isAscii(content);
  window.isSound = isPlain || isUtf8(window.isLast ? content : content.subarray(0, wholeLength(content)));
  text.hasReplacements ||= !isPlain && content.includes("\ufffd");
  return window;
}

function countCharacters({ bytes, at }: Window): number {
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

export function rawText({ bytes, isSound }: Window, start: number, end: number): string {
  return isSound ? bytes.toString("utf8", start, end) : escapedText(bytes.subarray(start, end));
}

export function isSoundBetween({ bytes, isSound }: Window, start: number, end: number): boolean {
  return isSound || isUtf8(bytes.subarray(start, end));
}

export function limitRow({ at, line }: Window, end: number): void {
  if (end - at > limits.rowBytes) enforceLimit("rowBytes", end - at, `the size of the row at line ${line}`);
}

export const LF = 0x0a;
export const CR = 0x0d;

/** Where the line that holds `at` ends, before its line break. */
export function lineEnd({ bytes, end }: Window, at: number): number {
  let index = at;
  while (index < end && bytes[index] !== LF && bytes[index] !== CR) index++;
  return index;
}

/** Where the next line starts, given where this one ends; -1 if that is not in the window yet. */
export function pastLineBreak({ bytes, end, isLast }: Window, at: number): number {
  if (!isLast && (at >= end || (bytes[at] === CR && at + 1 >= end))) return -1;
  return at >= end ? end : at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
}
