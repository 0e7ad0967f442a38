// Finds each value in rows of JSON and makes it a cell. What is wrong, very deep or very long is left to `parseJson`.
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  CR,
  DASH,
  LF,
  NO,
  OPEN_LIST,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from "../ascii";
import { ARRAY_CELL, BOOLEAN_CELL, NULL_CELL, NUMBER_CELL, OBJECT_CELL, SPECIAL_CELL, TEXT_CELL } from "../codes";
import { ByteBuffer, Bytes, CellBatch, Cursor, findSpecial, isDigit } from "./memory";

const MOST_DEPTH = 64;

/** The first four bytes of each word, read little-endian. */
const NULL_WORD = 0x6c6c756e;
const TRUE_WORD = 0x65757274;
const FALS_WORD = 0x736c6166;

/** The state of the row at hand: its next cell, the cell that it must end before, and its line breaks. */
let nextCell = 0;
let cellLimit = 0;
let lineBreaks = 0;

/** What `scanString` last found. */
let textKind = 0;
let textStart = 0;
let textEnd = 0;

/**
 * Adds rows that start before `limit` and with the same bracket as the first, for as long as the batch has fewer than
 * `mostRows` rows and `mostCells` cells. A row may have `rowCells` cells. With `areLines`, each must fill one line.
 */
export function scanJsonRows(
  batch: CellBatch,
  cursor: Cursor,
  limit: i32,
  windowEnd: i32,
  mostRows: i32,
  mostCells: i32,
  rowCells: i32,
  longestRow: i32,
  areLines: bool,
  firstLine: f64,
): void {
  const bytes = batch.text.bytes;
  const bracket = bytes[cursor.at];
  if (bracket !== OPEN_OBJECT && bracket !== OPEN_LIST) return;
  let start = cursor.at;
  lineBreaks = 0;
  while (start < limit && bytes[start] === bracket && cursor.rowCount < mostRows && cursor.cellCount < mostCells) {
    const linesBefore = lineBreaks;
    nextCell = cursor.cellCount;
    cellLimit = nextCell + rowCells;
    const end = scanValue(batch, bytes, start, 0);
    if (end === NO || end > windowEnd || end - start > longestRow) return;
    if (areLines && (lineBreaks > linesBefore || (bytes[end] !== LF && bytes[end] !== CR))) return;

    batch.rows[cursor.rowCount] = cursor.cellCount;
    batch.lines[cursor.rowCount++] = firstLine + f64(linesBefore);
    cursor.cellCount = nextCell;
    cursor.at = end;
    cursor.lines = lineBreaks;
    start = pastSpace(bytes, end);
    if (!areLines && bytes[start] === COMMA) start = pastSpace(bytes, start + 1);
  }
}

function pastSpace(bytes: Bytes, start: i32): i32 {
  let at = start;
  for (; i32(bytes[at]) <= SPACE; at++) {
    const byte = bytes[at];
    if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) lineBreaks++;
    else if (byte !== SPACE && byte !== TAB && byte !== CR) break;
  }
  return at;
}

/** Gives where the value ends, or `NO`. */
function scanValue(batch: CellBatch, bytes: Bytes, start: i32, depth: i32): i32 {
  const cell = nextCell++;
  const first = bytes[start];
  let end: i32;
  if (first === QUOTE) {
    end = scanString(batch.text, bytes, start + 1);
    batch.kinds[cell] = u8(textKind);
    batch.starts[cell] = textStart;
    batch.ends[cell] = textEnd;
  } else {
    let kind: i32;
    if (first === OPEN_OBJECT || first === OPEN_LIST) {
      kind = first === OPEN_OBJECT ? OBJECT_CELL : ARRAY_CELL;
      end = depth === MOST_DEPTH ? NO : scanMembers(batch, bytes, start + 1, first === OPEN_OBJECT, depth + 1);
    } else {
      const word = load<i32>(changetype<usize>(bytes) + usize(start));
      const isFalse = word === FALS_WORD && bytes[start + 4] === 0x65;
      kind = word === NULL_WORD ? NULL_CELL : word === TRUE_WORD || isFalse ? BOOLEAN_CELL : NUMBER_CELL;
      end = kind === NUMBER_CELL ? pastNumber(bytes, start) : start + (isFalse ? 5 : 4);
    }
    batch.kinds[cell] = u8(kind);
    batch.starts[cell] = start;
    batch.ends[cell] = end;
  }
  batch.nexts[cell] = nextCell;
  return end;
}

function scanMembers(batch: CellBatch, bytes: Bytes, start: i32, hasKeys: bool, depth: i32): i32 {
  const close = hasKeys ? CLOSE_OBJECT : CLOSE_LIST;
  let at = pastSpace(bytes, start);
  if (bytes[at] === close) return at + 1;
  while (nextCell < cellLimit) {
    if (hasKeys) {
      at = bytes[at] === QUOTE ? scanString(batch.text, bytes, at + 1) : NO;
      if (at === NO) return NO;
      batch.keyStarts[nextCell] = textStart;
      batch.keyEnds[nextCell] = textEnd;
      at = pastSpace(bytes, at);
      if (bytes[at] !== COLON) return NO;
      at = pastSpace(bytes, at + 1);
    }
    at = scanValue(batch, bytes, at, depth);
    if (at === NO) return NO;
    at = pastSpace(bytes, at);
    if (bytes[at] !== COMMA) return bytes[at] === close ? at + 1 : NO;
    at = pastSpace(bytes, at + 1);
  }
  return NO;
}

function pastNumber(bytes: Bytes, start: i32): i32 {
  let at = bytes[start] === DASH ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : pastDigits(bytes, at);
  if (at !== NO && bytes[at] === POINT) at = pastDigits(bytes, at + 1);
  if (at === NO || (bytes[at] | 0x20) !== 0x65) return at;
  return pastDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === DASH ? at + 2 : at + 1);
}

function pastDigits(bytes: Bytes, start: i32): i32 {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at > start ? at : NO;
}

/** Gives the place after the closing quote, or `NO`. */
function scanString(text: ByteBuffer, bytes: Bytes, start: i32): i32 {
  const end = findSpecial(bytes, start, QUOTE);
  textKind = TEXT_CELL;
  if (bytes[end] !== QUOTE) return scanEscaped(text, bytes, start, end);
  textStart = start;
  textEnd = end;
  return end + 1;
}

/** Text with escapes is written again without them, after the window's text. */
function scanEscaped(text: ByteBuffer, bytes: Bytes, start: i32, firstEscape: i32): i32 {
  textStart = text.length;
  let from = start;
  let at = firstEscape;
  while (bytes[at] === BACKSLASH) {
    text.put(text.at(from), at - from);
    const isNumbered = bytes[at + 1] === 0x75;
    let code = isNumbered ? codeUnitAt(bytes, at) : escapedBy(bytes[at + 1]);
    from = at + (isNumbered ? 6 : 2);
    if (code >= 0xd800 && code < 0xe000) {
      const second = codeUnitAt(bytes, from);
      // Half of a pair has no UTF-8.
      code = code < 0xdc00 && second >> 10 === 0x37 ? 0x10000 + ((code & 0x3ff) << 10) + (second & 0x3ff) : NO;
      from += 6;
    }
    if (code === NO) return NO;
    if (code < SPACE || code === QUOTE || code === BACKSLASH) textKind = SPECIAL_CELL;
    putCodePoint(text, code);
    at = findSpecial(bytes, from, QUOTE);
  }
  text.put(text.at(from), at - from);
  textEnd = text.length;
  return bytes[at] === QUOTE ? at + 1 : NO;
}

function escapedBy(letter: i32): i32 {
  if (letter === QUOTE || letter === BACKSLASH || letter === 0x2f) return letter;
  return letter === 0x6e
    ? LF
    : letter === 0x72
      ? CR
      : letter === 0x74
        ? TAB
        : letter === 0x62
          ? 8
          : letter === 0x66
            ? 12
            : NO;
}

/** The value of a `\u0000`, or `NO`. */
function codeUnitAt(bytes: Bytes, start: i32): i32 {
  if (bytes[start] !== BACKSLASH || bytes[start + 1] !== 0x75) return NO;
  let code = 0;
  for (let at = start + 2; at < start + 6; at++) {
    const byte: i32 = bytes[at];
    const letter = (byte | 0x20) - 0x61;
    if (!isDigit(byte) && u32(letter) > 5) return NO;
    code = code * 16 + (isDigit(byte) ? byte - ZERO : letter + 10);
  }
  return code;
}

function putCodePoint(text: ByteBuffer, code: i32): void {
  const following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.putByte(following === 0 ? code : (0xff80 >> following) | (code >> (6 * following)));
  for (let rest = following - 1; rest >= 0; rest--) text.putByte(0x80 | ((code >> (6 * rest)) & 0x3f));
}
