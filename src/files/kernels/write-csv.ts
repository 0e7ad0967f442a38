// Rows as CSV or TSV.
import { BACKSLASH, COMMA, CR, DASH, LF, PLUS, QUOTE, TAB } from "../ascii";
import { BOXED_VALUE, NULL_VALUE, PLAIN_VALUE } from "../codes";
import { ByteBuffer, Bytes, Ints, mayBeSpace } from "./memory";
import { OutputColumn, writeJson } from "./write-json";

/** TypeScript adds the cell of a boxed value, or of text that may be a formula or has spaces around it. */
declare function putCell(column: OutputColumn, index: i32, out: ByteBuffer): void;

/**
 * Writes rows until `out` has `enough` bytes, and gives the place of the next. `arePrinted` has a 1 for each field whose
 * values Castiron printed itself: none needs quotes, or can be a formula that does anything.
 */
export function writeCsvRows(
  record: OutputColumn,
  text: ByteBuffer,
  rows: Ints,
  from: i32,
  count: i32,
  out: ByteBuffer,
  enough: i32,
  delimiter: i32,
  arePrinted: Bytes,
  scratch: ByteBuffer,
): i32 {
  let row = from;
  for (; row < count && out.length < enough; row++) {
    const index = rows[row];
    const lineStart = out.length;
    for (let field = 0; field < record.childCount; field++) {
      const column = record.children[field];
      const state = column.vector.states[index];
      const start = column.vector.starts[index];
      const end = column.vector.ends[index];
      if (field > 0) out.putByte(delimiter);
      if (state === NULL_VALUE) continue;
      if (state === BOXED_VALUE) putCell(column, index, out);
      else if (arePrinted[field]) out.put(text.at(start), end - start);
      else if (state === PLAIN_VALUE) {
        scratch.length = 0;
        writeJson(column, text, index, scratch);
        putQuotedIfNeeded(scratch, 0, scratch.length, out);
      } else if (hasPlainEdges(text.bytes, start, end)) putQuotedIfNeeded(text, start, end, out);
      else putCell(column, index, out);
    }
    // In a file of one column, an empty line would be no row at all.
    if (out.length === lineStart) for (let quotes = 0; quotes < 2; quotes++) out.putByte(QUOTE);
    out.putByte(LF);
  }
  return row;
}

function hasPlainEdges(bytes: Bytes, start: i32, end: i32): bool {
  if (start === end) return true;
  const first = bytes[start];
  let last = end - 1;
  while ((bytes[last] & 0xc0) === 0x80) last--;
  // `=`, `@`, `'` and `#`, and the full-width signs.
  const isSign =
    first === PLUS || first === DASH || first === 0x3d || first === 0x40 || first === 0x27 || first === 0x23;
  return (
    !isSign && !(first === 0xef && bytes[start + 1] === 0xbc) && !mayBeSpace(bytes, start) && !mayBeSpace(bytes, last)
  );
}

function are(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

/** A bit for each of sixteen bytes that some reader could take for a delimiter, a quote or an escape. */
function quotedBits(address: usize): i32 {
  const bytes = v128.load(address);
  const delimiters = v128.or(v128.or(are(bytes, COMMA), are(bytes, 0x3b)), v128.or(are(bytes, 0x7c), are(bytes, TAB)));
  const others = v128.or(v128.or(are(bytes, QUOTE), are(bytes, BACKSLASH)), v128.or(are(bytes, LF), are(bytes, CR)));
  return i8x16.bitmask(v128.or(delimiters, others));
}

function putQuotedIfNeeded(text: ByteBuffer, start: i32, end: i32, out: ByteBuffer): void {
  let at = start;
  while (at < end && quotedBits(text.at(at)) === 0) at += 16;
  if (at >= end || at + ctz(quotedBits(text.at(at))) >= end) {
    out.put(text.at(start), end - start);
    return;
  }
  out.putByte(QUOTE);
  for (at = start; at < end; ) {
    const quotes = i8x16.bitmask(are(v128.load(text.at(at)), QUOTE));
    const length = min(end - at, min(16, ctz(quotes) + 1));
    out.put(text.at(at), length);
    at += length;
    if (text.bytes[at - 1] === QUOTE) out.putByte(QUOTE);
  }
  out.putByte(QUOTE);
}
