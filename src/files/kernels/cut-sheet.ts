// Finds the plain rows of a worksheet and the plain strings of a workbook, and lists what they hold as i32s.
import { DASH, NO, POINT, QUOTE, ZERO } from "../ascii";
import { BOOLEAN_STORED, EXACT_STORED, NUMBER_STORED, ROW_STORED, SHARED_STORED, TEXT_STORED } from "../codes";
import { ByteBuffer, Bytes, isDigit } from "./memory";
import { closeTag, content, openTag, pastAnyText, pastAttributes, pastElement, tag, wholeNumberAt, Xml } from "./xml";

/** Tags' names, and the first two bytes of a cell's `t`, read little-endian. */
const ROW = 0x776f72;
const C = 0x63;
const V = 0x76;
const F = 0x66;
const IS = 0x7369;
const T = 0x74;
const SI = 0x6973;
const NUMBER_TYPE = 0x226e;
const SHARED_TYPE = 0x2273;
const RESULT_TYPE = 0x7473;
const BOOLEAN_TYPE = 0x2262;
const INLINE_TYPE = 0x6e69;

/** A cell that holds something, or the start of a row. */
@unmanaged
class Stored {
  kind!: i32;
  /** From 1; for a row, its line. */
  column!: i32;
  /** A number's style, or which shared string it is. */
  detail!: i32;
  start!: i32;
  end!: i32;
}

function addStored(out: ByteBuffer, kind: i32, column: i32): Stored {
  const stored = changetype<Stored>(out.reserve(offsetof<Stored>()));
  out.length += offsetof<Stored>();
  stored.kind = kind;
  stored.column = column;
  return stored;
}

/** Of the last cell. */
let column = 0;

/** Gives where the plain rows end. */
export function cutSheetRows(
  xml: Xml,
  start: i32,
  lineBefore: i32,
  mostRows: i32,
  mostColumns: i32,
  out: ByteBuffer,
): i32 {
  const bytes = xml.text.bytes;
  let done = start;
  let lastLine = lineBefore;
  while (true) {
    const length = out.length;
    let at = pastAttributes(bytes, openTag(xml, done, ROW));
    const line = tag.r === NO ? lastLine + 1 : wholeNumberAt(bytes, tag.r, QUOTE);
    if (at === NO || line <= lastLine || line > mostRows) return done;
    addStored(out, ROW_STORED, line);
    column = 0;
    if (!tag.isEmpty) {
      for (let opened = openTag(xml, at, C); opened !== NO; opened = openTag(xml, at, C))
        at = cutCell(xml, opened, mostColumns, out);
      at = closeTag(xml, at, ROW);
    }
    if (at === NO) {
      out.length = length;
      return done;
    }
    done = at;
    lastLine = line;
  }
}

function cutCell(xml: Xml, opened: i32, mostColumns: i32, out: ByteBuffer): i32 {
  const bytes = xml.text.bytes;
  let at = pastAttributes(bytes, opened);
  if (at === NO) return NO;
  const next = tag.r === NO ? column + 1 : columnAt(bytes, tag.r);
  const style = tag.s === NO ? 0 : wholeNumberAt(bytes, tag.s, QUOTE);
  const type: i32 = tag.t === NO ? NUMBER_TYPE : load<u16>(xml.text.at(tag.t));
  if (next <= column || next > mostColumns || style === NO) return NO;
  column = next;
  if (tag.isEmpty) return at;

  if (type === INLINE_TYPE) at = closeTag(xml, pastElement(xml, pastAttributes(bytes, openTag(xml, at, IS)), T), IS);
  else {
    const valueEnd = pastElement(xml, at, V);
    at = valueEnd === NO ? pastElement(xml, pastFormula(xml, at), V) : valueEnd;
  }
  at = closeTag(xml, at, C);
  const kind = at === NO ? NO : kindOf(type, bytes, content.start, content.end);
  const detail = kind === SHARED_STORED ? wholeNumberAt(bytes, content.start, 0x3c) : style;
  if (kind === NO || detail === NO) return NO;
  const stored = addStored(out, kind, column);
  stored.detail = detail;
  stored.start = content.start;
  stored.end = content.end;
  return at;
}

function kindOf(type: i32, bytes: Bytes, start: i32, end: i32): i32 {
  if (end === start) return NO;
  if (type === NUMBER_TYPE) return isExact(bytes, start, end) ? EXACT_STORED : NUMBER_STORED;
  if (type === SHARED_TYPE) return SHARED_STORED;
  if (type === BOOLEAN_TYPE) return end - start === 1 ? BOOLEAN_STORED : NO;
  return type === RESULT_TYPE || type === INLINE_TYPE ? TEXT_STORED : NO;
}

/** Whether a number has too few digits for any to be a double's noise, and no zero to spare at either end. */
function isExact(bytes: Bytes, start: i32, end: i32): bool {
  const first = bytes[start] === DASH ? start + 1 : start;
  if (end - first > 15 || !isDigit(bytes[first]) || bytes[first] === ZERO) return false;
  let at = first;
  while (isDigit(bytes[at])) at++;
  if (at === end) return true;
  if (bytes[at++] !== POINT) return false;
  while (isDigit(bytes[at])) at++;
  return at === end && i32(bytes[end - 1]) > ZERO;
}

function pastFormula(xml: Xml, start: i32): i32 {
  const at = pastAttributes(xml.text.bytes, openTag(xml, start, F));
  return at === NO || tag.isEmpty ? at : closeTag(xml, pastAnyText(xml.text.bytes, at), F);
}

/** `B7` is 2. */
function columnAt(bytes: Bytes, start: i32): i32 {
  let found = 0;
  let at = start;
  for (; u32(i32(bytes[at]) - 0x41) < 26 && at < start + 3; at++) found = found * 26 + bytes[at] - 0x40;
  return wholeNumberAt(bytes, at, QUOTE) === NO ? NO : found;
}

/** Lists each string's start and end, and gives where the plain ones end. */
export function cutSharedStrings(xml: Xml, start: i32, out: ByteBuffer): i32 {
  let done = start;
  while (true) {
    const opened = pastAttributes(xml.text.bytes, openTag(xml, done, SI));
    const end = opened === NO || tag.isEmpty ? NO : closeTag(xml, pastElement(xml, opened, T), SI);
    if (end === NO) return done;
    const to = out.reserve(8);
    store<i32>(to, content.start);
    store<i32>(to, content.end, 4);
    out.length += 8;
    done = end;
  }
}
