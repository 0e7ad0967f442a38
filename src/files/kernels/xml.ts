// The steps of a scanner for plain XML. Each gives the place after what it has read, or `NO`, and gives `NO` for `NO`.
// A tag's name has up to three letters, which are given as one little-endian number.
import { CR, LF, NO, QUOTE, SPACE, TAB, ZERO } from "../ascii";
import { ByteBuffer, Bytes, isDigit } from "./memory";

@unmanaged
export class Xml {
  /** Zeros follow it. */
  text!: ByteBuffer;
  /** What comes before each tag's name, such as `x:`. */
  prefix!: ByteBuffer;
}

const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const SLASH = 0x2f;
const AMPERSAND = 0x26;
const UNDERSCORE = 0x5f;

/** What the last tag had: where the values of its `r`, `s` and `t` start, or `NO`, and whether it closed itself. */
@unmanaged
class Tag {
  r!: i32;
  s!: i32;
  t!: i32;
  isEmpty!: bool;
}

@unmanaged
class Span {
  start!: i32;
  end!: i32;
}

export const tag = changetype<Tag>(memory.data(offsetof<Tag>()));

/** The text that `pastElement` last read. */
export const content = changetype<Span>(memory.data(offsetof<Span>()));

function pastSpace(bytes: Bytes, start: i32): i32 {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === LF || bytes[at] === CR || bytes[at] === TAB) at++;
  return at;
}

function pastName(xml: Xml, start: i32, name: i32): i32 {
  const bytes = xml.text.bytes;
  let at = start;
  for (let index = 0; index < xml.prefix.length; index++) if (bytes[at++] !== xml.prefix.bytes[index]) return NO;
  const length = (39 - clz(name)) >> 3;
  return (load<i32>(xml.text.at(at)) & ((1 << (8 * length)) - 1)) === name ? at + length : NO;
}

/** Past `<name`. */
export function openTag(xml: Xml, start: i32, name: i32): i32 {
  if (start === NO) return NO;
  const bytes = xml.text.bytes;
  const at = bytes[start] === LESS_THAN ? start : pastSpace(bytes, start);
  const end = bytes[at] === LESS_THAN ? pastName(xml, at + 1, name) : NO;
  return end !== NO && (bytes[end] === GREATER_THAN || bytes[end] === SPACE || bytes[end] === SLASH) ? end : NO;
}

export function closeTag(xml: Xml, start: i32, name: i32): i32 {
  if (start === NO) return NO;
  const bytes = xml.text.bytes;
  const at = bytes[start] === LESS_THAN ? start : pastSpace(bytes, start);
  const end = bytes[at] === LESS_THAN && bytes[at + 1] === SLASH ? pastName(xml, at + 2, name) : NO;
  return end !== NO && bytes[end] === GREATER_THAN ? end + 1 : NO;
}

/** Past the attributes and the `>` of an opening tag. */
export function pastAttributes(bytes: Bytes, start: i32): i32 {
  if (start === NO) return NO;
  tag.r = NO;
  tag.s = NO;
  tag.t = NO;
  let at = start;
  while (bytes[at] === SPACE) {
    const name = ++at;
    while (i32(bytes[at]) >= ZERO && u32(i32(bytes[at]) - LESS_THAN) > u32(GREATER_THAN - LESS_THAN)) at++;
    if (at === name) continue;
    if (bytes[at] !== EQUALS || bytes[at + 1] !== QUOTE) return NO;
    at += 2;
    if (at === name + 3) {
      if (bytes[name] === 0x72) tag.r = at;
      else if (bytes[name] === 0x73) tag.s = at;
      else if (bytes[name] === 0x74) tag.t = at;
    }
    at = findMarkup(bytes, at, QUOTE);
    if (bytes[at++] !== QUOTE) return NO;
  }
  tag.isEmpty = bytes[at] === SLASH;
  if (tag.isEmpty) at++;
  return bytes[at] === GREATER_THAN ? at + 1 : NO;
}

/** Where the next `<`, `&`, control character or `stop` is. */
function findMarkup(bytes: Bytes, start: i32, stop: i32): i32 {
  let at = start;
  while (true) {
    const some = v128.load(changetype<usize>(bytes) + usize(at));
    const markup = v128.or(i8x16.eq(some, i8x16.splat(i8(LESS_THAN))), i8x16.eq(some, i8x16.splat(i8(AMPERSAND))));
    const others = v128.or(i8x16.lt_u(some, i8x16.splat(i8(SPACE))), i8x16.eq(some, i8x16.splat(i8(stop))));
    const bits = i8x16.bitmask(v128.or(markup, others));
    if (bits !== 0) return at + ctz(bits);
    at += 16;
  }
}

/** Up to the next tag, if the text before it has no entity, escape or control character to be turned into another. */
function pastPlainText(bytes: Bytes, start: i32): i32 {
  let at = findMarkup(bytes, start, UNDERSCORE);
  while (bytes[at] === UNDERSCORE && (bytes[at + 1] | 0x20) !== 0x78) at = findMarkup(bytes, at + 1, UNDERSCORE);
  return bytes[at] === LESS_THAN ? at : NO;
}

/** Up to the next tag, whatever the text. */
export function pastAnyText(bytes: Bytes, start: i32): i32 {
  let at = start;
  while (bytes[at] !== LESS_THAN && bytes[at] !== 0) at++;
  return at;
}

/** Past an element that holds plain text and nothing else. */
export function pastElement(xml: Xml, start: i32, name: i32): i32 {
  const bytes = xml.text.bytes;
  const opened = openTag(xml, start, name);
  const from = opened !== NO && bytes[opened] === GREATER_THAN ? opened + 1 : pastAttributes(bytes, opened);
  if (from === NO || bytes[from - 2] === SLASH) return NO;
  content.start = from;
  content.end = pastPlainText(bytes, from);
  return closeTag(xml, content.end, name);
}

/** The whole number that fills the text up to `stop`, or `NO`. */
export function wholeNumberAt(bytes: Bytes, start: i32, stop: i32): i32 {
  let value = 0;
  let at = start;
  for (; isDigit(bytes[at]) && at < start + 9; at++) value = value * 10 + (bytes[at] & 15);
  return at > start && bytes[at] === stop ? value : NO;
}
