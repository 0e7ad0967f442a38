import { DASH, POINT } from "../input/ascii.ts";
import type { Window } from "../input/window.ts";
import { type Copier, NO, QUOTE, ZERO } from "./copier.ts";
import type { Output } from "./output.ts";
import { copyDigits } from "./words.ts";

/** A double gives back this many digits as they were, so they are its shortest form already. */
const DOUBLE_DIGITS = 15;
/** With more zeros than this after the point, JSON writes an exponent. */
const MOST_LEADING_ZEROS = 5;

/** Integers, decimals and floats: a sign, digits that may be grouped in threes, and a fraction. */
export function copyNumber(copier: Copier, { bytes: input, view }: Window, start: number, out: Output): number {
  const output = out.bytes;
  let at = start;
  let to = out.length;
  if (copier.isQuoted) output[to++] = QUOTE;
  const isNegative = input[at] === DASH;
  if (isNegative) {
    if (!copier.isSigned) return NO;
    output[to++] = input[at++]!;
  }

  const first = to;
  const startsWithZero = input[at] === ZERO;
  const leading = copyDigits(view, at, out.view, to);
  if (leading === 0 || (startsWithZero && leading > 1)) return NO;
  at += leading;
  to += leading;
  for (; input[at] === copier.group; at += 4, to += 3) {
    if (leading > 3 || startsWithZero || copyDigits(view, at + 1, out.view, to) !== 3) return NO;
  }
  const whole = startsWithZero ? 0 : to - first;
  if (whole >= copier.mostWholeDigits && !isInRange(copier, output, first, whole)) return NO;

  let places = 0;
  if (input[at] === copier.decimal) {
    places = copyDigits(view, at + 1, out.view, to + 1);
    if (places === 0 || places > copier.mostPlaces) return NO;
    at += 1 + places;
  }
  if (startsWithZero && changesForm(copier, output, to + 1, places, isNegative)) return NO;
  if (copier.isFloat) {
    while (places > 0 && output[to + places] === ZERO) places--;
    if (whole + places > DOUBLE_DIGITS) return NO;
  }
  while (places < copier.leastPlaces) output[to + ++places] = ZERO;
  if (places > 0) {
    output[to] = POINT;
    to += 1 + places;
  }
  if (copier.isQuoted) output[to++] = QUOTE;
  out.length = to;
  return at;
}

function isInRange({ mostWholeDigits, largest }: Copier, digits: Uint8Array, first: number, count: number): boolean {
  if (count > mostWholeDigits) return false;
  for (let index = 0; index < largest.length; index++) {
    if (digits[first + index] !== largest[index]) return digits[first + index]! < largest[index]!;
  }
  return true;
}

/** Of numbers below one: zero loses its sign, and a tiny float gains an exponent. */
function changesForm(
  { isFloat }: Copier,
  digits: Uint8Array,
  first: number,
  places: number,
  isNegative: boolean,
): boolean {
  let zeros = 0;
  while (zeros < places && digits[first + zeros] === ZERO) zeros++;
  return zeros === places ? isNegative : isFloat && zeros > MOST_LEADING_ZEROS;
}
