import { isRealDay } from "../../scalars/moments/calendar.ts";
import { type Copier, isDigit, NO, QUOTE, ZERO } from "./copier.ts";
import type { Output } from "./output.ts";

const SPACE = 0x20;
const PLUS = 0x2b;
const DASH = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const T = 0x54;
const Z = 0x5a;

/** Dates, times and both, in ISO 8601 or in the column's own order of day and month. */
export function copyMoment(copier: Copier, input: Uint8Array, start: number, out: Output): number {
  let at = start;
  out.bytes[out.length++] = QUOTE;
  if (copier.hasDay)
    at =
      input[at + 4] === DASH && isDigit(input[at + 2]!) && isDigit(input[at + 1]!)
        ? copyIsoDay(input, at, out)
        : copyOrderedDay(copier, input, at, out);
  if (at === NO) return NO;
  if (copier.hasDay && copier.hasClock) {
    const between = input[at++];
    if (between !== T && (between !== SPACE || copier.isStrict)) return NO;
    out.bytes[out.length++] = T;
  }
  if (copier.hasClock) at = copyClock(copier, input, at, out);
  if (at !== NO && copier.zone !== "none") at = copyZone(copier, input, at, out);
  out.bytes[out.length++] = QUOTE;
  return at;
}

/** Copies two digits and gives their value, which is too large for any field if they are not digits. */
function copyPair(input: Uint8Array, at: number, output: Uint8Array, to: number): number {
  const tens = input[at]!;
  const units = input[at + 1]!;
  output[to] = tens;
  output[to + 1] = units;
  return isDigit(tens) && isDigit(units) ? (tens - ZERO) * 10 + units - ZERO : 10_000;
}

function finishDay(year: number, month: number, day: number, out: Output): boolean {
  const { bytes, length } = out;
  bytes[length + 4] = DASH;
  bytes[length + 7] = DASH;
  out.length = length + 10;
  // In the first and last years, an offset could lead out of the calendar.
  return year > 1 && year < 9999 && isRealDay(year, month, day);
}

function copyIsoDay(input: Uint8Array, at: number, out: Output): number {
  const { bytes: output, length: to } = out;
  const year = copyPair(input, at, output, to) * 100 + copyPair(input, at + 2, output, to + 2);
  const month = copyPair(input, at + 5, output, to + 5);
  const day = copyPair(input, at + 8, output, to + 8);
  return input[at + 7] === DASH && finishDay(year, month, day, out) ? at + 10 : NO;
}

function copyOrderedDay({ dayPlace }: Copier, input: Uint8Array, start: number, out: Output): number {
  if (dayPlace === 0) return NO;
  const { bytes: output, length: to } = out;
  const firstLength = isDigit(input[start + 1]!) ? 2 : 1;
  const separator = input[start + firstLength];
  const middle = start + firstLength + 1;
  const middleLength = isDigit(input[middle + 1]!) ? 2 : 1;
  const last = middle + middleLength + 1;
  if ((separator !== POINT && separator !== SLASH && separator !== DASH) || input[last - 1] !== separator) return NO;

  const first = copyPadded(input, start, firstLength, output, to + (dayPlace === 1 ? 8 : 5));
  const second = copyPadded(input, middle, middleLength, output, to + (dayPlace === 1 ? 5 : 8));
  const year = copyPair(input, last, output, to) * 100 + copyPair(input, last + 2, output, to + 2);
  return finishDay(year, dayPlace === 1 ? second : first, dayPlace === 1 ? first : second, out) ? last + 4 : NO;
}

function copyPadded(input: Uint8Array, at: number, length: number, output: Uint8Array, to: number): number {
  if (length === 2) return copyPair(input, at, output, to);
  output[to] = ZERO;
  output[to + 1] = input[at]!;
  return isDigit(input[at]!) ? input[at]! - ZERO : 0;
}

function copyClock({ isStrict }: Copier, input: Uint8Array, start: number, out: Output): number {
  const output = out.bytes;
  let to = out.length;
  if (
    copyPair(input, start, output, to) > 23 ||
    input[start + 2] !== COLON ||
    copyPair(input, start + 3, output, to + 3) > 59
  )
    return NO;
  output[to + 2] = COLON;
  output[to + 5] = COLON;
  out.length = to + 8;
  if (input[start + 5] !== COLON) {
    output[to + 6] = ZERO;
    output[to + 7] = ZERO;
    return isStrict ? NO : start + 5;
  }
  if (copyPair(input, start + 6, output, to + 6) > 59) return NO;
  if (input[start + 8] !== POINT) return start + 8;

  to += 8;
  output[to++] = POINT;
  let at = start + 9;
  for (let byte = input[at]!; isDigit(byte); byte = input[++at]!) output[to++] = byte;
  if (at === start + 9 || at > start + 18) return NO;
  while (output[to - 1] === ZERO) to--;
  out.length = output[to - 1] === POINT ? to - 1 : to;
  return at;
}

function copyZone({ zone }: Copier, input: Uint8Array, at: number, out: Output): number {
  const { bytes: output, length: to } = out;
  const sign = input[at]!;
  if (sign === Z) {
    output[out.length++] = Z;
    return at + 1;
  }
  if (zone === "utc") return at;
  const hours = copyPair(input, at + 1, output, to + 1);
  const minutes = copyPair(input, at + 4, output, to + 4);
  if ((sign !== PLUS && sign !== DASH) || input[at + 3] !== COLON || hours > 23 || minutes > 59) return NO;
  output[to] = hours + minutes === 0 ? Z : sign;
  output[to + 3] = COLON;
  out.length = to + (hours + minutes === 0 ? 1 : 6);
  return at + 6;
}
