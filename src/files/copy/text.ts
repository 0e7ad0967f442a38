import { BACKSLASH, SPACE } from "../input/ascii.ts";
import type { Window } from "../input/window.ts";
import { type Copier, NO, QUOTE } from "./copier.ts";
import type { Output } from "./output.ts";
import { bytesBefore, spread } from "./words.ts";

/** A mask of the bytes that JSON cannot hold as they are, or that equal a byte of `stop` or `quote`. */
function specials(word: number, stop: number, quote: number): number {
  // Taking one from a byte sets its high bit only if it was zero, or had that bit before.
  const forJson = (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return (forJson | ((word ^ stop) - 0x01010101) | ((word ^ quote) - 0x01010101)) & ~word & 0x80808080;
}

/** The escapes that JSON.stringify would write back the same: `\"`, `\\`, `\n`, `\r` and `\t`. */
function keepsEscape(letter: number): boolean {
  return letter === QUOTE || letter === BACKSLASH || letter === 0x6e || letter === 0x72 || letter === 0x74;
}

/** The window has been checked to be UTF-8, so bytes beyond ASCII need no decoding. */
export function copyText(copier: Copier, { bytes: input, view }: Window, start: number, out: Output): number {
  const { bytes: output, view: outputView } = out;
  const stop = spread(copier.stop);
  const quote = spread(copier.quote);
  let at = start;
  let to = out.length;
  output[to++] = QUOTE;
  for (;;) {
    const word = view.getInt32(at, true);
    outputView.setInt32(to, word, true);
    const mask = specials(word, stop, quote);
    const plain = mask === 0 ? 4 : bytesBefore(mask);
    at += plain;
    to += plain;
    if (mask === 0) continue;
    if (input[at] !== copier.escape) break;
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
