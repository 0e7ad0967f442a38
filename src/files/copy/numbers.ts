import { type Copier, isDigit, NO, QUOTE, ZERO } from "./copier.ts";
import type { Output } from "./output.ts";

const MINUS = 0x2d;
const POINT = 0x2e;

/** A double gives back this many digits as they were, so they are its shortest form already. */
const DOUBLE_DIGITS = 15;
/** With more zeros than this after the point, JSON writes an exponent. */
const MOST_LEADING_ZEROS = 5;

/** Integers, decimals and floats: a sign, digits that may be grouped in threes, and a fraction. */
export function copyNumber(copier: Copier, input: Uint8Array, start: number, out: Output): number {
  const output = out.bytes;
  let at = start;
  let to = out.length;
  if (copier.isQuoted) output[to++] = QUOTE;
  const isNegative = input[at] === MINUS;
  if (isNegative) {
    if (!copier.isSigned) return NO;
    output[to++] = input[at++]!;
  }

  const first = to;
  let byte = input[at]!;
  for (; isDigit(byte); byte = input[++at]!) output[to++] = byte;
  const startsWithZero = output[first] === ZERO;
  if (to === first || (startsWithZero && to - first > 1)) return NO;
  if (byte === copier.group && (to - first > 3 || startsWithZero)) return NO;
  while (byte === copier.group) {
    const group = to;
    for (byte = input[++at]!; isDigit(byte); byte = input[++at]!) output[to++] = byte;
    if (to - group !== 3) return NO;
  }
  const whole = startsWithZero ? 0 : to - first;
  if (whole >= copier.mostWholeDigits && !isInRange(copier, output, first, whole)) return NO;

  const point = to;
  output[to++] = POINT;
  if (byte === copier.decimal) {
    for (byte = input[++at]!; isDigit(byte); byte = input[++at]!) output[to++] = byte;
    if (to - point === 1 || to - point - 1 > copier.mostPlaces) return NO;
  }
  // Zero loses its sign, and a tiny float gains an exponent.
  if (startsWithZero && (isNegative || copier.isFloat)) {
    let zeros = 0;
    while (point + 1 + zeros < to && output[point + 1 + zeros] === ZERO) zeros++;
    if (point + 1 + zeros === to ? isNegative : copier.isFloat && zeros > MOST_LEADING_ZEROS) return NO;
  }
  if (copier.isFloat) {
    while (output[to - 1] === ZERO) to--;
    if (whole + to - point - 1 > DOUBLE_DIGITS) return NO;
  } else {
    while (to - point - 1 < copier.leastPlaces) output[to++] = ZERO;
  }
  if (to - point === 1) to = point;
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
