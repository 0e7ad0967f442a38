// The hot loop for JSON. It finds each value in a row and makes it a cell, and leaves to `parseJson` whatever is wrong,
// very deep or very long.

import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  CR,
  DASH,
  isDigit,
  LF,
  NO,
  OPEN_LIST,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  ZERO,
} from "../../ascii.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { putByte, putSpan } from "../../byte-buffer.ts";
import { findSpecial, spread } from "../../fast/words.ts";
import type { CellBatch } from "../cells.ts";
import {
  ARRAY_CELL,
  BOOLEAN_CELL,
  kindOfText,
  NULL_CELL,
  NUMBER_CELL,
  OBJECT_CELL,
  setCell,
  TEXT_CELL,
} from "../cells.ts";

/** The most values in a row that is scanned. */
export const MOST_SCANNED = 8 * 1024;

const MOST_DEPTH = 64;
const QUOTES = spread(QUOTE);

/** The first four bytes of each word, read little-endian. */
const [NULL_WORD, TRUE_WORD, FALS_WORD] = [0x6c6c756e, 0x65757274, 0x736c6166];

/** The cells of the objects and arrays that are open. */
const open = new Int32Array(MOST_DEPTH);

/** What the last scan found. */
export const scanned = { next: 0, hasLineBreaks: false, start: 0, end: 0, kind: 0 };

/** Fills the cells from the batch's `cellCount` up to `scanned.next`, and gives where the value ends, or `NO`. */
export function scanValue(text: ByteBuffer, start: number, batch: CellBatch): number {
  const { bytes, view } = text;
  const { kinds, starts, ends, nexts, keyStarts, keyEnds } = batch;
  const last = batch.cellCount + MOST_SCANNED;
  let at = start;
  let depth = 0;
  let isInObject = false;
  scanned.hasLineBreaks = false;

  for (let cell = batch.cellCount; cell < last; cell++) {
    if (isInObject) {
      at = bytes[at] === QUOTE ? scanString(text, view, at + 1) : NO;
      if (at === NO) return NO;
      keyStarts[cell] = scanned.start;
      keyEnds[cell] = scanned.end;
      if (bytes[at] !== COLON) at = pastSpace(bytes, at);
      if (bytes[at++] !== COLON) return NO;
      if (bytes[at]! <= SPACE) at = pastSpace(bytes, at);
    }

    const first = bytes[at]!;
    nexts[cell] = cell + 1;
    if (first === QUOTE) {
      at = scanString(text, view, at + 1);
      if (at === NO) return NO;
      kinds[cell] = scanned.kind;
      starts[cell] = scanned.start;
      ends[cell] = scanned.end;
    } else if (first === OPEN_OBJECT || first === OPEN_LIST) {
      if (depth === MOST_DEPTH) return NO;
      isInObject = first === OPEN_OBJECT;
      kinds[cell] = isInObject ? OBJECT_CELL : ARRAY_CELL;
      starts[cell] = at++;
      open[depth++] = cell;
      if (bytes[at]! <= SPACE) at = pastSpace(bytes, at);
      if (bytes[at] !== (isInObject ? CLOSE_OBJECT : CLOSE_LIST)) continue;
    } else {
      at = scanLiteral(text, at, batch, cell);
      if (at === NO) return NO;
    }

    // A value has ended. So may the objects and arrays around it, until a comma brings the next.
    for (; depth > 0; depth--) {
      if (bytes[at]! <= SPACE) at = pastSpace(bytes, at);
      const byte = bytes[at++];
      if (byte === COMMA) break;
      if (byte !== (isInObject ? CLOSE_OBJECT : CLOSE_LIST)) return NO;
      const closed = open[depth - 1]!;
      ends[closed] = at;
      nexts[closed] = cell + 1;
      isInObject = depth > 1 && kinds[open[depth - 2]!] === OBJECT_CELL;
    }
    if (depth === 0) {
      scanned.next = cell + 1;
      return at;
    }
    if (bytes[at]! <= SPACE) at = pastSpace(bytes, at);
  }
  return NO;
}

function pastSpace(bytes: Uint8Array, start: number): number {
  for (let at = start; ; at++) {
    const byte = bytes[at];
    if (byte === LF || byte === CR) scanned.hasLineBreaks = true;
    else if (byte !== SPACE && byte !== 0x09) return at;
  }
}

function scanLiteral({ bytes, view }: ByteBuffer, start: number, batch: CellBatch, cell: number): number {
  const word = view.getInt32(start, true);
  const isFalse = word === FALS_WORD && bytes[start + 4] === 0x65;
  const kind = word === NULL_WORD ? NULL_CELL : word === TRUE_WORD || isFalse ? BOOLEAN_CELL : NUMBER_CELL;
  const end = kind === NUMBER_CELL ? pastNumber(bytes, start) : start + (isFalse ? 5 : 4);
  setCell(batch, cell, kind, start, end);
  return end;
}

function pastNumber(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === DASH ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : pastDigits(bytes, at);
  if (at !== NO && bytes[at] === POINT) at = pastDigits(bytes, at + 1);
  if (at === NO || (bytes[at]! | 0x20) !== 0x65) return at;
  return pastDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === DASH ? at + 2 : at + 1);
}

function pastDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while (isDigit(bytes[at]!)) at++;
  return at > start ? at : NO;
}

/** Leaves the text's span and kind in `scanned`, and gives the place after its closing quote, or `NO`. */
function scanString(text: ByteBuffer, view: DataView, start: number): number {
  const end = findSpecial(view, start, QUOTES);
  if (view.getUint8(end) !== QUOTE) return scanEscaped(text, start, end);
  scanned.start = start;
  scanned.end = end;
  scanned.kind = TEXT_CELL;
  return end + 1;
}

const ESCAPED = new Map(
  [...'"\\/bfnrt'].map((letter) => [letter.charCodeAt(0), JSON.parse(`"\\${letter}"`).charCodeAt(0)]),
);

/** Text with escapes is written again without them, at the end of the buffer. */
function scanEscaped(text: ByteBuffer, start: number, firstEscape: number): number {
  const { bytes, view } = text;
  scanned.start = text.length;
  let from = start;
  let at = firstEscape;
  for (; bytes[at] === BACKSLASH; at = findSpecial(view, from, QUOTES)) {
    putSpan(text, text, from, at);
    let code: number = ESCAPED.get(bytes[at + 1]!) ?? codeUnitAt(bytes, at);
    from = at + (bytes[at + 1] === 0x75 ? 6 : 2);
    if (code >= 0xd800 && code < 0xe000) {
      const second = codeUnitAt(bytes, from);
      // Half of a pair has no UTF-8.
      code = code < 0xdc00 && second >> 10 === 0x37 ? 0x10000 + ((code & 0x3ff) << 10) + (second & 0x3ff) : NO;
      from += 6;
    }
    if (code === NO) return NO;
    putCodePoint(text, code);
  }
  if (bytes[at] !== QUOTE) return NO;
  putSpan(text, text, from, at);
  scanned.end = text.length;
  scanned.kind = kindOfText(text.bytes, scanned.start, scanned.end);
  return at + 1;
}

/** The value of a `\u0000`, or `NO`. */
function codeUnitAt(bytes: Uint8Array, start: number): number {
  if (bytes[start] !== BACKSLASH || bytes[start + 1] !== 0x75) return NO;
  let code = 0;
  for (let at = start + 2; at < start + 6; at++) {
    const letter = (bytes[at]! | 0x20) - 0x61;
    if (!isDigit(bytes[at]!) && letter >>> 0 > 5) return NO;
    code = code * 16 + (isDigit(bytes[at]!) ? bytes[at]! - ZERO : letter + 10);
  }
  return code;
}

function putCodePoint(text: ByteBuffer, code: number): void {
  const following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  putByte(text, following === 0 ? code : (0xff80 >> following) | (code >> (6 * following)));
  for (let rest = following - 1; rest >= 0; rest--) putByte(text, 0x80 | ((code >> (6 * rest)) & 0x3f));
}
