// Numbers and dates that are in their JSON form already. Each is checked in one pass, and its span is its value. A shape
// would do the same, but these are most of the cells of most files, and the lookup would take longer than the check.

import { SURE_DIGITS } from "../../convert/learned/floats.ts";
import { NANOS_PER_DIGIT } from "../../convert/learned/moment-shape.ts";
import type { ClockTarget } from "../../convert/learned/moments.ts";
import type { NumberTarget } from "../../convert/learned/numbers.ts";
import { BILLION, POWERS_OF_TEN } from "../../convert/learned/units.ts";
import { daysSince1970, isRealDay, SECONDS_PER_DAY } from "../../scalars/moments/calendar.ts";
import { COLON, DASH, isDigit, POINT, ZERO } from "../ascii.ts";
import type { Vector } from "../batch.ts";
import { PLAIN_VALUE, TEXT_VALUE } from "../batch.ts";
import type { CellBatch } from "../read/cells.ts";
import { NUMBER_CELL, TEXT_CELL } from "../read/cells.ts";

/** As many as a double holds for sure, and as many as an int64 can have. */
const MOST_WITH_POINT = 15;
const MOST_WHOLE = 19;

export interface PlainNumbers {
  readonly target: NumberTarget;
  /** The grammar has taken a point in this column's text for a decimal point. In a typed number it always is one. */
  hasDecimalPoint: boolean;
}

export function takePlainNumbers(
  { target, hasDecimalPoint }: PlainNumbers,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { kinds, starts: cellStarts, ends: cellEnds } = batch;
  const { bytes } = batch.text;
  const { states, starts, ends, highs, lows, scales } = vector;
  const { isSigned, leastPlaces, mostHigh, mostLow } = target;
  const isFloat = target.floatSize !== 0;
  const mostDigits = isFloat ? SURE_DIGITS[target.floatSize as 32 | 64] : MOST_WITH_POINT;
  const mostPlaces = isFloat ? mostDigits : target.mostPlaces;
  const mostWhole = Math.min(target.mostWholeDigits, isFloat ? mostDigits : MOST_WHOLE);

  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const kind = kinds[cell]!;
    const start = cellStarts[cell]!;
    let end = cellEnds[cell]!;
    const isNegative = bytes[start] === DASH;
    const first = isNegative ? start + 1 : start;
    if ((kind !== TEXT_CELL && kind !== NUMBER_CELL) || end - first > MOST_WHOLE || (isNegative && !isSigned))
      return index;

    // The last nine bytes hold no more digits than `low` does.
    let high = 0;
    let low = 0;
    let point = end;
    let at = first;
    for (; at < end - 9 && (bytes[at]! - ZERO) >>> 0 <= 9; at++) high = high * 10 + (bytes[at]! - ZERO);
    const lowStart = at;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >>> 0 <= 9) low = low * 10 + digit;
      else if (digit === POINT - ZERO && point === end) point = at;
      else return index;
    }
    let scale = point === end ? 0 : end - point - 1;
    const whole = point - first;
    if (
      whole === 0 ||
      whole > mostWhole ||
      (bytes[first] === ZERO && whole > 1) ||
      scale < leastPlaces ||
      scale > mostPlaces
    )
      return index;
    if (point !== end) {
      if (scale === 0 || whole + scale > mostDigits || !(hasDecimalPoint || kind === NUMBER_CELL)) return index;
      let units = high * POWERS_OF_TEN[end - lowStart - 1]! + low;
      if (isFloat) {
        for (; scale > 0 && bytes[end - 1] === ZERO; scale--, end--) units /= 10;
        if (scale === 0) end--;
        // A tiny float is written with an exponent.
        else if (scale > 6 && units < POWERS_OF_TEN[scale - 6]!) return index;
      }
      high = Math.floor(units / BILLION);
      low = units - high * BILLION;
    }
    if (high >= mostHigh && (high > mostHigh || low > mostLow)) return index;
    if (isNegative && high === 0 && low === 0) return index;
    states[index] = PLAIN_VALUE;
    starts[index] = start;
    ends[index] = end;
    highs[index] = isNegative ? -high : high;
    lows[index] = isNegative ? -low : low;
    scales[index] = scale;
  }
  return to;
}

/** Of four bytes, those that are not digits, as a mask of their high bits. */
function nonDigits(word: number): number {
  const values = word ^ 0x30303030;
  return (((values & 0x7f7f7f7f) + 0x76767676) | values) & 0x80808080;
}

/** The value of the two digits in a word's low half. */
function pairValue(word: number): number {
  return (word & 0xf) * 10 + ((word >> 8) & 0xf);
}

const DATE_LENGTH = 10;
const DATETIME_LENGTH = 19;

/** ISO 8601 dates, and dates with a time and a `Z` or no zone. An offset is left to the shapes. */
export function takePlainClocks(
  { kind: type, nanosPerStep }: ClockTarget,
  batch: CellBatch,
  cells: Int32Array,
  from: number,
  to: number,
  vector: Vector,
): number {
  const { kinds, starts: cellStarts, ends: cellEnds } = batch;
  const { bytes, view } = batch.text;
  const { states, starts, ends, highs, lows } = vector;
  const isDate = type === "date";
  const needsZone = type === "timestamp";
  const mostPlaces = nanosPerStep === 1 ? 9 : 6;

  for (let index = from; index < to; index++) {
    const cell = cells[index]!;
    const start = cellStarts[cell]!;
    const end = cellEnds[cell]!;
    if (kinds[cell] !== TEXT_CELL || (isDate ? end - start !== DATE_LENGTH : end - start < DATETIME_LENGTH))
      return index;
    const yearDigits = view.getInt32(start, true);
    const middle = view.getInt32(start + 4, true);
    const monthAndDay = ((middle >> 8) & 0xffff) | (view.getUint16(start + 8, true) << 16);
    const year = pairValue(yearDigits) * 100 + pairValue(yearDigits >> 16);
    const month = pairValue(monthAndDay);
    const day = pairValue(monthAndDay >> 16);
    const isWritten =
      (nonDigits(yearDigits) | nonDigits(monthAndDay)) === 0 && (middle & 0xff0000ff) === (DASH | (DASH << 24));
    if (!isWritten || !isRealDay(year, month, day)) return index;

    let seconds = 0;
    let nanos = 0;
    if (!isDate) {
      // `Thh:` and `mm:s`, and then the digits of the three parts.
      const hours = view.getInt32(start + 10, true);
      const minutes = view.getUint16(start + 14, true) | (view.getUint16(start + 17, true) << 16);
      const hour = pairValue(hours >> 8);
      const minute = pairValue(minutes);
      const second = pairValue(minutes >> 16);
      if ((hours & 0xff0000ff) !== (0x54 | (COLON << 24)) || bytes[start + 16] !== COLON) return index;
      if (((nonDigits(hours) & 0x808000) | nonDigits(minutes)) !== 0 || hour > 23 || minute > 59 || second > 59)
        return index;
      seconds = hour * 3600 + minute * 60 + second;

      const last = bytes[end - 1] === 0x5a ? end - 1 : end;
      const places = last - start - DATETIME_LENGTH - 1;
      if (needsZone && last === end) return index;
      if (places >= 0) {
        if (places > mostPlaces || bytes[last - places - 1] !== POINT || bytes[last - 1]! <= ZERO) return index;
        for (let at = last - places; at < last; at++) {
          if (!isDigit(bytes[at]!)) return index;
          nanos = nanos * 10 + (bytes[at]! - ZERO);
        }
        nanos *= NANOS_PER_DIGIT[places]!;
      }
    }
    states[index] = TEXT_VALUE;
    starts[index] = start;
    ends[index] = end;
    highs[index] = daysSince1970(year, month, day) * SECONDS_PER_DAY + seconds;
    lows[index] = nanos;
  }
  return to;
}
