import { isRealDay } from "../../scalars/moments/calendar.ts";
import { COLON, DASH, POINT, SPACE } from "../input/ascii.ts";
import type { Window } from "../input/window.ts";
import { type Copier, isDigit, NO, QUOTE, ZERO } from "./copier.ts";
import type { Output } from "./output.ts";
import { copyDigits, nonDigits, pairValue } from "./words.ts";

const PLUS = 0x2b;
const SLASH = 0x2f;
const T = 0x54;
const Z = 0x5a;

/** The two digits `00`, as `getUint16` gives them. */
const NO_SECONDS = 0x3030;

/** Dates, times and both, in ISO 8601 or in the column's own order of day and month. */
export function copyMoment(copier: Copier, window: Window, start: number, out: Output): number {
  let at = start;
  out.bytes[out.length++] = QUOTE;
  if (copier.hasDay) {
    const isIso = nonDigits(window.view.getInt32(at, true)) === 0;
    at = isIso ? copyIsoDay(window, at, out) : copyOrderedDay(copier, window, at, out);
    if (at === NO) return NO;
  }
  if (copier.hasDay && copier.hasClock) {
    const between = window.bytes[at++];
    if (between !== T && (between !== SPACE || copier.isStrict)) return NO;
    out.bytes[out.length++] = T;
  }
  if (copier.hasClock) at = copyClock(copier, window, at, out);
  if (at !== NO && copier.zone !== "none") at = copyZone(copier, window, at, out);
  out.bytes[out.length++] = QUOTE;
  return at;
}

/** Each part is its digits as they stand in the file: four for the year, and two for the others. */
function putDay(year: number, month: number, day: number, out: Output): boolean {
  const { view, length } = out;
  view.setInt32(length, year, true);
  view.setInt32(length + 4, DASH | (month << 8) | (DASH << 24), true);
  view.setUint16(length + 8, day, true);
  out.length = length + 10;
  const yearValue = pairValue(year) * 100 + pairValue(year >> 16);
  const areDigits = (nonDigits(year) | nonDigits(month | (day << 16))) === 0;
  // In the first and last years, an offset could lead out of the calendar.
  return areDigits && yearValue > 1 && yearValue < 9999 && isRealDay(yearValue, pairValue(month), pairValue(day));
}

function copyIsoDay({ bytes, view }: Window, at: number, out: Output): number {
  if (bytes[at + 4] !== DASH || bytes[at + 7] !== DASH) return NO;
  return putDay(view.getInt32(at, true), view.getUint16(at + 5, true), view.getUint16(at + 8, true), out)
    ? at + 10
    : NO;
}

function copyOrderedDay({ dayPlace }: Copier, { bytes, view }: Window, start: number, out: Output): number {
  const middle = start + (isDigit(bytes[start + 1]!) ? 3 : 2);
  const last = middle + (isDigit(bytes[middle + 1]!) ? 3 : 2);
  const separator = bytes[middle - 1];
  if (dayPlace === 0 || bytes[last - 1] !== separator) return NO;
  if (separator !== POINT && separator !== SLASH && separator !== DASH) return NO;

  const first = middle - start === 3 ? view.getUint16(start, true) : ZERO | (bytes[start]! << 8);
  const second = last - middle === 3 ? view.getUint16(middle, true) : ZERO | (bytes[middle]! << 8);
  const year = view.getInt32(last, true);
  return (dayPlace === 1 ? putDay(year, second, first, out) : putDay(year, first, second, out)) ? last + 4 : NO;
}

/** Whether `hh:mm` stands at `at`, with no more hours than a day has. */
function isHoursAndMinutes({ bytes, view }: Window, at: number): boolean {
  const digits = view.getUint16(at, true) | (view.getUint16(at + 3, true) << 16);
  return bytes[at + 2] === COLON && nonDigits(digits) === 0 && pairValue(digits) <= 23 && pairValue(digits >> 16) <= 59;
}

function copyClock({ isStrict }: Copier, window: Window, start: number, out: Output): number {
  const { bytes, view } = window;
  const to = out.length;
  const hasSeconds = bytes[start + 5] === COLON;
  const seconds = hasSeconds ? view.getUint16(start + 6, true) : NO_SECONDS;
  if (!isHoursAndMinutes(window, start) || (nonDigits(seconds) & 0xffff) !== 0 || pairValue(seconds) > 59) return NO;
  out.view.setInt32(to, view.getInt32(start, true), true);
  out.view.setInt32(to + 4, bytes[start + 4]! | (COLON << 8) | (seconds << 16), true);
  out.length = to + 8;
  if (!hasSeconds) return isStrict ? NO : start + 5;
  if (bytes[start + 8] !== POINT) return start + 8;

  const written = copyDigits(view, start + 9, out.view, to + 9);
  let places = written;
  while (places > 0 && out.bytes[to + 8 + places] === ZERO) places--;
  out.bytes[to + 8] = POINT;
  if (places > 0) out.length = to + 9 + places;
  return written === 0 || written > 9 ? NO : start + 9 + written;
}

function copyZone({ zone }: Copier, window: Window, at: number, out: Output): number {
  const { bytes, view } = window;
  const sign = bytes[at]!;
  if (sign === Z) {
    out.bytes[out.length++] = Z;
    return at + 1;
  }
  if (zone === "utc") return at;
  if ((sign !== PLUS && sign !== DASH) || !isHoursAndMinutes(window, at + 1)) return NO;
  if (pairValue(view.getUint16(at + 1, true)) + pairValue(view.getUint16(at + 4, true)) === 0)
    out.bytes[out.length++] = Z;
  else for (let index = 0; index < 6; index++) out.bytes[out.length++] = bytes[at + index]!;
  return at + 6;
}
