// Values as JSON text.
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  CR,
  LF,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  TAB,
  ZERO,
} from "../ascii";
import {
  BOXED_VALUE,
  DICTIONARY_OUTPUT,
  NULL_VALUE,
  PLAIN_VALUE,
  QUOTED_OUTPUT,
  RECORD_OUTPUT,
  TEXT_VALUE,
} from "../codes";
import { ByteBuffer, copy, Ints, Numbers, specialBits, Vector } from "./memory";

/** A vector, and all that its text needs that does not change from row to row. */
@unmanaged
export class OutputColumn {
  vector!: Vector;
  output!: i32;
  /** For a field, what comes before its value in JSON: a comma but for the first, the key, and a colon. */
  prefix!: usize;
  prefixLength!: i32;
  children!: Numbers<OutputColumn>;
  childCount!: i32;
}

/** TypeScript adds the JSON of a boxed value. */
declare function putBoxed(column: OutputColumn, index: i32, out: ByteBuffer): void;

const NULL_WORD = 0x6c6c756e;

/** Writes rows as lines until `out` has `enough` bytes, and gives the place of the next. */
export function writeJsonRows(
  column: OutputColumn,
  text: ByteBuffer,
  rows: Ints,
  from: i32,
  count: i32,
  out: ByteBuffer,
  enough: i32,
): i32 {
  let row = from;
  for (; row < count && out.length < enough; row++) {
    writeJson(column, text, rows[row], out);
    out.putByte(LF);
  }
  return row;
}

export function writeJson(column: OutputColumn, text: ByteBuffer, index: i32, out: ByteBuffer): void {
  const vector = column.vector;
  const state = vector.states[index];
  if (state === NULL_VALUE) {
    store<i32>(out.reserve(4), NULL_WORD);
    out.length += 4;
  } else if (state === BOXED_VALUE) putBoxed(column, index, out);
  else if (column.output === RECORD_OUTPUT) putRecord(column, text, index, out);
  else if (column.output > RECORD_OUTPUT) putItems(column, text, index, out);
  else if (state === PLAIN_VALUE && column.output !== QUOTED_OUTPUT)
    out.put(text.at(vector.starts[index]), vector.ends[index] - vector.starts[index]);
  else putEscaped(text.at(vector.starts[index]), text.at(vector.ends[index]), out);
}

function putRecord(record: OutputColumn, text: ByteBuffer, index: i32, out: ByteBuffer): void {
  out.putByte(OPEN_OBJECT);
  // Kept here and not in `out`, where each field would wait for the last one's store.
  let written = out.length;
  for (let field = 0; field < record.childCount; field++) {
    const column = record.children[field];
    const vector = column.vector;
    const state = vector.states[index];
    const start = vector.starts[index];
    const length = vector.ends[index] - start;
    const prefixLength = column.prefixLength;
    const isSpan = state === TEXT_VALUE || (state === PLAIN_VALUE && column.output <= QUOTED_OUTPUT);
    if (!isSpan || written + prefixLength + length + 2 > out.capacity) {
      out.length = written;
      out.put(column.prefix, prefixLength);
      writeJson(column, text, index, out);
      written = out.length;
      continue;
    }
    // Nearly every value is a span that needs no escapes. Both quotes are written, and kept only where they belong.
    const quotes = i32(state === TEXT_VALUE) | column.output;
    const to = out.at(written);
    const from = text.at(start);
    const value = to + usize(prefixLength + quotes);
    copy(column.prefix, prefixLength, to);
    store<u8>(to + usize(prefixLength), QUOTE);
    copy(from, length, value);
    store<u8>(value + usize(length), QUOTE);
    written += prefixLength + length + 2 * quotes;
  }
  out.length = written;
  out.putByte(CLOSE_OBJECT);
}

function putItems(column: OutputColumn, text: ByteBuffer, index: i32, out: ByteBuffer): void {
  const hasKeys = column.output === DICTIONARY_OUTPUT;
  const keys = column.children[0];
  const first = column.vector.starts[index];
  out.putByte(hasKeys ? OPEN_OBJECT : OPEN_LIST);
  for (let item = first; item < column.vector.ends[index]; item++) {
    if (item > first) out.putByte(COMMA);
    if (hasKeys) {
      if (keys.vector.states[item] === BOXED_VALUE) putBoxed(keys, item, out);
      else putEscaped(text.at(keys.vector.starts[item]), text.at(keys.vector.ends[item]), out);
      out.putByte(COLON);
    }
    writeJson(column.children[column.childCount - 1], text, item, out);
  }
  out.putByte(hasKeys ? CLOSE_OBJECT : CLOSE_LIST);
}

function putEscaped(start: usize, end: usize, out: ByteBuffer): void {
  out.putByte(QUOTE);
  for (let at = start; at < end; ) {
    const plain = min(i32(end - at), ctz(specialBits(at, QUOTE) | 0x10000));
    out.put(at, plain);
    at += usize(plain);
    if (at < end && plain < 16) putEscape(load<u8>(at++), out);
  }
  out.putByte(QUOTE);
}

function putEscape(byte: i32, out: ByteBuffer): void {
  out.putByte(BACKSLASH);
  const letter =
    byte === LF ? 0x6e : byte === CR ? 0x72 : byte === TAB ? 0x74 : byte === 8 ? 0x62 : byte === 12 ? 0x66 : byte;
  if (letter >= 0x20) {
    out.putByte(letter);
    return;
  }
  const low = byte & 15;
  // `u00`, and two hex digits.
  store<i32>(out.reserve(4), 0x00303075 | ((ZERO + (byte >> 4)) << 24));
  out.length += 4;
  out.putByte(low < 10 ? ZERO + low : 0x57 + low);
}
