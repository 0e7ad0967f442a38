// The steps of a scanner for plain XML. Each gives the place after what it has read, or `NO`, and gives `NO` for `NO`.
import { CR, isDigit, LF, NO, QUOTE, SPACE, ZERO } from "../../ascii.ts";
import type { Xml } from "./xml.ts";

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const SLASH = 0x2f;
const AMPERSAND = 0x26;
const UNDERSCORE = 0x5f;

/** A tag's name, as bytes. */
export const tagName = (name: string): Uint8Array => new TextEncoder().encode(name);

export function pastSpace(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === LF || bytes[at] === CR || bytes[at] === 0x09) at++;
  return at;
}

function pastName(bytes: Uint8Array, start: number, prefix: Uint8Array, name: Uint8Array): number {
  let at = start;
  for (let index = 0; index < prefix.length; index++) if (bytes[at++] !== prefix[index]) return NO;
  for (let index = 0; index < name.length; index++) if (bytes[at++] !== name[index]) return NO;
  return at;
}

/** Past `<name`. */
export function openTag({ text: { bytes }, prefix }: Xml, start: number, name: Uint8Array): number {
  if (start === NO) return NO;
  const at = bytes[start] === LESS_THAN ? start : pastSpace(bytes, start);
  const end = bytes[at] === LESS_THAN ? pastName(bytes, at + 1, prefix, name) : NO;
  return end !== NO && (bytes[end] === GREATER_THAN || bytes[end] === SPACE || bytes[end] === SLASH) ? end : NO;
}

export function closeTag({ text: { bytes }, prefix }: Xml, start: number, name: Uint8Array): number {
  if (start === NO) return NO;
  const at = bytes[start] === LESS_THAN ? start : pastSpace(bytes, start);
  const end = bytes[at] === LESS_THAN && bytes[at + 1] === SLASH ? pastName(bytes, at + 2, prefix, name) : NO;
  return end !== NO && bytes[end] === GREATER_THAN ? end + 1 : NO;
}

/** What the last tag had: where the values of its `r`, `s` and `t` start, or `NO`, and whether it closed itself. */
export const tag = { r: NO, s: NO, t: NO, isEmpty: false };

/** Past the attributes and the `>` of an opening tag. */
export function pastAttributes(bytes: Uint8Array, start: number): number {
  if (start === NO) return NO;
  tag.r = NO;
  tag.s = NO;
  tag.t = NO;
  let at = start;
  while (bytes[at] === SPACE) {
    const name = ++at;
    while (bytes[at]! >= ZERO && bytes[at] !== 0x3d && bytes[at] !== GREATER_THAN && bytes[at] !== LESS_THAN) at++;
    if (at === name) continue;
    if (bytes[at] !== 0x3d || bytes[at + 1] !== QUOTE) return NO;
    at += 2;
    if (at === name + 3) {
      if (bytes[name] === 0x72) tag.r = at;
      else if (bytes[name] === 0x73) tag.s = at;
      else if (bytes[name] === 0x74) tag.t = at;
    }
    for (; bytes[at] !== QUOTE; at++)
      if (bytes[at]! < SPACE || bytes[at] === LESS_THAN || bytes[at] === AMPERSAND) return NO;
    at++;
  }
  tag.isEmpty = bytes[at] === SLASH;
  if (tag.isEmpty) at++;
  return bytes[at] === GREATER_THAN ? at + 1 : NO;
}

/** Up to the next tag, if the text before it has no entity, escape or control character to be turned into another. */
export function pastPlainText(bytes: Uint8Array, start: number): number {
  for (let at = start; ; at++) {
    const byte = bytes[at]!;
    if (byte === LESS_THAN) return at;
    if (byte < SPACE || byte === AMPERSAND || (byte === UNDERSCORE && (bytes[at + 1]! | 0x20) === 0x78)) return NO;
  }
}

/** Up to the next tag, whatever the text. */
export function pastAnyText(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] !== LESS_THAN && bytes[at] !== 0) at++;
  return at;
}

/** The span of the text that `pastElement` last read. */
export const content = { start: 0, end: 0 };

/** Past an element that holds plain text and nothing else. */
export function pastElement(xml: Xml, start: number, name: Uint8Array): number {
  const { bytes } = xml.text;
  const opened = openTag(xml, start, name);
  const from = opened !== NO && bytes[opened] === GREATER_THAN ? opened + 1 : pastAttributes(bytes, opened);
  if (from === NO || bytes[from - 2] === SLASH) return NO;
  content.start = from;
  content.end = pastPlainText(bytes, from);
  return closeTag(xml, content.end, name);
}

/** The whole number that fills the text up to `stop`, or `NO`. */
export function wholeNumberAt(bytes: Uint8Array, start: number, stop: number): number {
  let value = 0;
  let at = start;
  for (; isDigit(bytes[at]!) && at < start + 9; at++) value = value * 10 + (bytes[at]! & 15);
  return at > start && bytes[at] === stop ? value : NO;
}
