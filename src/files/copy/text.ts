import { type Copier, NO, QUOTE } from "./copier.ts";
import type { Output } from "./output.ts";

const SPACE = 0x20;
const BACKSLASH = 0x5c;

/** 1 for each byte that JSON holds as it is, and that is none of `special`. */
export function textTable(...special: number[]): Uint8Array {
  const table = new Uint8Array(256).fill(1, SPACE);
  for (const byte of [QUOTE, BACKSLASH, ...special]) if (byte !== NO) table[byte] = 0;
  return table;
}

/** The escapes that JSON.stringify would write back the same: `\"`, `\\`, `\n`, `\r` and `\t`. */
function keepsEscape(letter: number): boolean {
  return letter === QUOTE || letter === BACKSLASH || letter === 0x6e || letter === 0x72 || letter === 0x74;
}

/** The window has been checked to be UTF-8, so bytes beyond ASCII need no decoding. */
export function copyText(copier: Copier, input: Uint8Array, start: number, out: Output): number {
  const { table, escape: escapeByte } = copier;
  const output = out.bytes;
  let at = start;
  let to = out.length;
  output[to++] = QUOTE;
  for (;;) {
    let byte = input[at]!;
    for (; table[byte] === 1; byte = input[++at]!) output[to++] = byte;
    if (byte !== escapeByte) break;
    const next = input[at + 1]!;
    if (copier.isJson ? !keepsEscape(next) : next !== QUOTE) break;
    output[to++] = BACKSLASH;
    output[to++] = next;
    at += 2;
  }
  if (copier.isTrimmed && (input[start] === SPACE || input[at - 1] === SPACE)) return NO;
  if (copier.isNullable && (at === start || mayBeSpace(input, start))) return NO;
  output[to++] = QUOTE;
  out.length = to;
  return at;
}

/** Whether a character could be one of Unicode's spaces, or an escaped one, by its first two bytes. */
function mayBeSpace(input: Uint8Array, at: number): boolean {
  const first = input[at]!;
  if (first < 0x80) return first === SPACE || first === BACKSLASH;
  const pair = (first << 8) | input[at + 1]!;
  return pair === 0xc2a0 || pair === 0xe19a || pair === 0xe280 || pair === 0xe281 || pair === 0xe380 || pair === 0xefbb;
}
