// Between decimal digits and binary floats, without going through a string. Where the answer is a close call, these
// functions give up, and the grammar decides.
import { BILLION, carry, countDigits, POWERS_OF_TEN, type Units } from "./units.ts";

/** The digits that always come back from a float of each size. */
export const SURE_DIGITS = { 32: 6, 64: 15 } as const;

const MOST_DIGITS = { 32: 15, 64: 21 } as const;

/** Far above the error of the arithmetic here, relative to the distance between two floats. */
const MARGIN = 1e-6;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** What the rounded product `a * b` lacks of the true one (Dekker's method: split each in halves that multiply exactly). */
function productError(a: number, b: number): number {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** How far the units lie above a float, counted in their last digit. */
function distance(high: number, low: number, power: number, float: number): number {
  return high * BILLION - float * power + low + productError(high, BILLION) - productError(float, power);
}

/** Half the distance from a positive float to the next; NaN at a power of two, where the one below is nearer. */
function halfGap(float: number, size: 32 | 64): number {
  bits.setFloat64(0, float);
  const top = bits.getInt32(0);
  if ((top & 0xfffff) === 0 && bits.getInt32(4) === 0) return Number.NaN;
  bits.setInt32(0, top & 0x7ff00000);
  bits.setInt32(4, 0);
  return bits.getFloat64(0) * (size === 64 ? 2 ** -53 : 2 ** -24);
}

function nearestFloat(high: number, low: number, power: number, size: 32 | 64): number {
  const rough = (high * BILLION + low) / power;
  return size === 32 ? Math.fround(rough) : rough + distance(high, low, power, rough) / power;
}

/** The double nearest to (`high` × 10⁹ + `low`) × 10^-`scale`, neither being negative; NaN if that is not sure. */
export function doubleOf(high: number, low: number, scale: number): number {
  const whole = high * BILLION + low;
  const power = POWERS_OF_TEN[Math.abs(scale)] ?? Number.NaN;
  // With both sides exact, one operation rounds once, and so rightly.
  if (whole <= Number.MAX_SAFE_INTEGER) return scale < 0 ? whole * power : whole / power;
  if (scale < 0 || !(high < 1e12)) return Number.NaN;
  const double = nearestFloat(high, low, power, 64);
  const isSure = Math.abs(distance(high, low, power, double)) < halfGap(double, 64) * power * (1 - MARGIN);
  return isSure ? double : Number.NaN;
}

/** Changes a fraction of many digits to the fewest that stand for its nearest float, with zeros after them. */
export function shorten(units: Units, size: 32 | 64): boolean {
  const { high, low, scale } = units;
  const count = countDigits(units);
  if (scale < 0 || scale >= POWERS_OF_TEN.length || count > MOST_DIGITS[size]) return false;
  const power = POWERS_OF_TEN[scale]!;
  const float = nearestFloat(high, low, power, size);
  const reach = halfGap(float, size) * power;
  const above = distance(high, low, power, float);
  // A whole number that would change is an issue, so those are left to the grammar too.
  if (Number.isInteger(float) || !(Math.abs(above) < reach * (1 - MARGIN))) return false;

  for (let dropped = count - SURE_DIGITS[size]; dropped >= 0; dropped--) {
    const step = POWERS_OF_TEN[dropped]!;
    const candidate = Math.round((low - above) / step) * step;
    const miss = Math.abs(candidate - low + above);
    if (miss > reach * (1 + MARGIN)) continue;
    if (miss > reach * (1 - MARGIN) || miss > step * (0.5 - MARGIN) || candidate < 0 || candidate > BILLION)
      return false;
    units.low = candidate | 0;
    carry(units);
    return true;
  }
  return false;
}
