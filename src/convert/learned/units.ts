// An exact number in two machine words, for the paths on which a `Numeral` or a bigint for each value is too slow.
import type { Rounding } from "../../base/options.ts";
import { roundsAway } from "../../scalars/numbers/numeral.ts";

/** (`high` × 10⁹ + `low`) × 10^-`scale`. A reader fills the same one again for each value. */
export interface Units {
  negative: boolean;
  high: number;
  low: number;
  scale: number;
}

export const BILLION = 1_000_000_000;

/** Nine in `low`, and as many in `high` as a double holds for sure. */
export const MOST_DIGITS = 24;

/** Those that a double holds exactly. */
export const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function newUnits(): Units {
  // A fraction, so that the engine stores `high` as a double from the start.
  return { negative: false, high: 0.5, low: 0, scale: 0 };
}

/** Whether the units, whatever their scale, have at most this many digits. */
export function hasAtMostDigits({ high, low }: Units, count: number): boolean {
  if (count >= MOST_DIGITS) return true;
  return count > 9 ? high < POWERS_OF_TEN[count - 9]! : high === 0 && low < POWERS_OF_TEN[count]!;
}

export function countDigits({ high, low }: Units): number {
  const leading = high > 0 ? high : low;
  let count = 1;
  while (leading >= POWERS_OF_TEN[count]!) count++;
  return high > 0 ? count + 9 : count;
}

/** Takes the last digit off, and gives it. */
function dropDigit(units: Units): number {
  const high = Math.floor(units.high / 10);
  const digit = units.low % 10;
  units.low = (((units.low / 10) | 0) + (units.high - high * 10) * 100_000_000) | 0;
  units.high = high;
  units.scale--;
  return digit;
}

/** For units that are not zero. */
export function dropZeros(units: Units): void {
  while (units.low % 10 === 0) dropDigit(units);
}

export function carry(units: Units): void {
  if (units.low < BILLION) return;
  units.low -= BILLION;
  units.high++;
}

/** By the first digit that is lost, and whether any but zeros follow it. */
const LOST_DIGITS = /* @__PURE__ */ Array.from({ length: 20 }, (_, index) => `${index >> 1}${index & 1}`);

/** Brings the scale to between 0 and `most`; false if that loses digits and no rounding allows it. */
export function limitScale(units: Units, most: number, rounding: Rounding | undefined): boolean {
  if (units.scale < 0) return multiplyOut(units);
  if (units.scale <= most) return true;
  if (units.scale - most > MOST_DIGITS) return false;
  let later = 0;
  while (units.scale > most + 1) later |= dropDigit(units);
  const first = dropDigit(units);
  if (first === 0 && later === 0) return true;
  if (rounding === undefined) return false;
  const lost = LOST_DIGITS[2 * first + (later === 0 ? 0 : 1)]!;
  if (roundsAway(rounding, units.negative, units.low & 1 ? "1" : "0", lost)) units.low++;
  carry(units);
  return true;
}

function multiplyOut(units: Units): boolean {
  const whole = (units.high * BILLION + units.low) * (POWERS_OF_TEN[-units.scale] ?? Number.NaN);
  if (!(whole <= Number.MAX_SAFE_INTEGER)) return false;
  units.low = (whole % BILLION) | 0;
  units.high = (whole - units.low) / BILLION;
  units.scale = 0;
  return true;
}
