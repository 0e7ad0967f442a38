// The usual numbers of a worksheet, turned into cells without a string being made. `sheet/cell-text.ts` has the rules.

import { SURE_DIGITS, shorten } from "../../../convert/learned/floats.ts";
import { newClock, readExcelDays } from "../../../convert/learned/moments.ts";
import {
  BILLION,
  countDigits,
  dropZeros,
  hasAtMostDigits,
  limitScale,
  newUnits,
  POWERS_OF_TEN,
} from "../../../convert/learned/units.ts";
import { DASH, isDigit, NO, POINT } from "../../ascii.ts";
import type { ByteBuffer } from "../../byte-buffer.ts";
import { reserve } from "../../byte-buffer.ts";
import { NUMBER_CELL, TEXT_CELL } from "../../codes.ts";
import { LONGEST_PRINTED, putClock, putDecimal } from "../../fast/print.ts";
import type { CellFormat } from "../sheet/cell-format.ts";
import { DAYS_TO_1904, NOISELESS_DIGITS } from "../sheet/cell-text.ts";

const units = newUnits();
const clock = newClock();

/** Adds the cell's text and gives its kind; `NO`, with nothing added, to leave it to `addNumberCell`. */
export function putPlainNumber(
  into: ByteBuffer,
  from: ByteBuffer,
  start: number,
  end: number,
  format: CellFormat["kind"],
  is1904: boolean,
): number {
  if (!readDigits(from.bytes, start, end)) return NO;
  reserve(into, LONGEST_PRINTED);
  if (format === "date" || format === "datetime") return putDate(into, format, is1904);
  if (format !== "number") return NO;
  if (units.scale > 0) dropZeros(units);
  if (!hasAtMostDigits(units, SURE_DIGITS[64]) && !dropNoise()) return NO;
  putDecimal(into, units, 0);
  return NUMBER_CELL;
}

/** Takes up to 18 digits that are not all zeros, with at most a minus before them and a point among them. */
function readDigits(bytes: Uint8Array, start: number, end: number): boolean {
  units.negative = bytes[start] === DASH;
  let point = NO;
  let high = 0;
  let low = 0;
  let count = 0;
  for (let at = units.negative ? start + 1 : start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte === POINT && point === NO) point = at;
    else if (!isDigit(byte) || ++count > 18) return false;
    else {
      const overflow = count > 9 ? (low / 100_000_000) | 0 : 0;
      high = high * 10 + overflow;
      low = (low - overflow * 100_000_000) * 10 + (byte & 15);
    }
  }
  units.high = high;
  units.low = low;
  units.scale = point === NO ? 0 : end - point - 1;
  return high + low > 0 || (count === 1 && point === NO && !units.negative);
}

/** Leaves the digits that Excel shows where they are few, and else the fewest that stand for the stored double. */
function dropNoise(): boolean {
  if (!shorten(units, 64)) return false;
  dropZeros(units);
  const hidden = countDigits(units) - NOISELESS_DIGITS;
  if (hidden <= SURE_DIGITS[64] - NOISELESS_DIGITS) return true;
  // How far it is from a number of few digits, counted in the last digit that Excel shows.
  const step = POWERS_OF_TEN[hidden]!;
  const rest = units.low % step;
  const noise = (Math.min(rest, step - rest) / step) * POWERS_OF_TEN[SURE_DIGITS[64] - NOISELESS_DIGITS]!;
  if (noise > 0.35) return noise > 0.65;
  if (units.scale < hidden) return false;
  limitScale(units, units.scale - hidden, "half-up");
  dropZeros(units);
  return true;
}

function putDate(into: ByteBuffer, format: CellFormat["kind"], is1904: boolean): number {
  const days = (units.high * BILLION + units.low) / POWERS_OF_TEN[units.scale]!;
  if (units.negative || days < 1 || !readExcelDays(is1904 ? days + DAYS_TO_1904 : days, clock)) return NO;
  putClock(into, clock, format === "date" && clock.seconds + clock.nanos === 0 ? "date" : "datetime");
  return TEXT_CELL;
}
