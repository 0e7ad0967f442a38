// Arithmetic that loses nothing. A quotient keeps its divisor, so `a / 3 * 3` is `a`; only a field's type rounds.

import { countSteps } from "../../base/budget.ts";
import type { Rounding } from "../../base/options.ts";
import { type Numeral, numeral, numeralOf, rescale, trimmed, unitsOf } from "../../scalars/numbers/numeral.ts";

/** `units` × 10^-`scale` ÷ `divisor`. The scale is kept, as decimal keeps it: 1.50 + 1 is 2.50. */
export interface Exact {
  readonly units: bigint;
  /** Never negative. */
  readonly scale: number;
  /** Positive, and shares no factor with `units` or with 10. */
  readonly divisor: bigint;
}

/** More significant digits than any type holds. */
const QUOTIENT_DIGITS = 60;

/** As many as a double holds for sure. */
const SAFE_DIGITS = 15;

const SMALL = 10n ** 18n;

const SMALL_POWERS = /* @__PURE__ */ Array.from({ length: 29 }, (_, exponent) => 10n ** BigInt(exponent));

const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

function power(exponent: number): bigint {
  countSteps(exponent / 8);
  return SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export function exactOf(value: Numeral): Exact {
  countSteps(4 + value.digits.length / 2);
  const scale = Math.max(0, value.scale);
  return { units: unitsOf(value) * power(scale - value.scale), scale, divisor: 1n };
}

/** A finite value of any numeric type. Rules run for every row of a file, so short ones skip the `Numeral`. */
export function exactOfValue(value: number | bigint | string): Exact {
  if (Number.isSafeInteger(value) || (typeof value === "bigint" && absolute(value) < 10n * SMALL)) {
    countSteps(8);
    return { units: BigInt(value), scale: 0, divisor: 1n };
  }
  const text = String(value);
  if (text.length > SAFE_DIGITS) return exactOf(numeralOf(text));
  let units = 0;
  let scale = 0;
  for (let at = text[0] === "-" ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x39) return exactOf(numeralOf(text));
    if (code === 0x2e) scale = text.length - at - 1;
    else units = units * 10 + (code & 15);
  }
  countSteps(8);
  return { units: BigInt(text[0] === "-" ? -units : units), scale, divisor: 1n };
}

function reduced(units: bigint, scale: number, divisor: bigint): Exact {
  if (divisor === 1n) return { units, scale, divisor };
  let [a, b] = [absolute(units), divisor];
  while (b !== 0n) [a, b] = [b, a % b];
  return { units: units / a, scale, divisor: divisor / a };
}

export function negate(value: Exact): Exact {
  return { ...value, units: -value.units };
}

/** The units that a value has at a larger scale, and over a divisor that is `factor` times its own. */
function unitsOver(value: Exact, scale: number, factor: bigint): bigint {
  const units = scale === value.scale ? value.units : value.units * power(scale - value.scale);
  return factor === 1n ? units : units * factor;
}

export function add(left: Exact, right: Exact): Exact {
  const scale = Math.max(left.scale, right.scale);
  const units = unitsOver(left, scale, right.divisor) + unitsOver(right, scale, left.divisor);
  return reduced(units, scale, left.divisor * right.divisor);
}

export function subtract(left: Exact, right: Exact): Exact {
  return add(left, negate(right));
}

export function multiply(left: Exact, right: Exact): Exact {
  return reduced(left.units * right.units, left.scale + right.scale, left.divisor * right.divisor);
}

/** Undefined for a division by zero. */
export function divide(left: Exact, right: Exact): Exact | undefined {
  if (right.units === 0n) return undefined;
  const sign = right.units < 0n ? -1n : 1n;
  const top = sign * left.units * right.divisor * power(Math.max(0, right.scale - left.scale));
  let { units, scale, divisor } = reduced(
    top,
    Math.max(0, left.scale - right.scale),
    sign * right.units * left.divisor,
  );
  // Halves and fifths end, so they become places.
  for (; divisor % 2n === 0n || divisor % 5n === 0n; scale++) {
    const factor = (divisor % 2n === 0n ? 2n : 1n) * (divisor % 5n === 0n ? 5n : 1n);
    [units, divisor] = [(units * 10n) / factor, divisor / factor];
  }
  return { units, scale, divisor };
}

/** Has the sign of `left`, as in C#. */
export function remainder(left: Exact, right: Exact): Exact | undefined {
  const quotient = divide(left, right);
  return quotient && subtract(left, multiply(round(quotient, 0, "truncate"), right));
}

export function compare(left: Exact, right: Exact): number {
  const scale = Math.max(left.scale, right.scale);
  const [a, b] = [unitsOver(left, scale, right.divisor), unitsOver(right, scale, left.divisor)];
  return a < b ? -1 : a > b ? 1 : 0;
}

export function round(value: Exact, places: number, rounding: Rounding): Exact {
  if (value.divisor === 1n && value.scale <= places) return value;
  return exactOf(rescale(numeralFrom(value, places), places, rounding));
}

/** A quotient that never ends is cut well past `places`, and a last 1 tells any later rounding that there was more. */
export function numeralFrom({ units, scale, divisor }: Exact, places = 0): Numeral {
  if (divisor === 1n) return numeral(units < 0n, String(absolute(units)), scale);
  const extra = places + QUOTIENT_DIGITS + String(divisor).length;
  return trimmed(numeral(units < 0n, `${(absolute(units) * power(extra)) / divisor}1`, scale + extra + 1));
}

/** Roughly how many digits it takes to write. */
export function digitCount({ units, scale, divisor }: Exact): number {
  const digitsOf = (value: bigint): number =>
    absolute(value) < SMALL ? 18 : Math.ceil(value.toString(16).length * Math.log10(16));
  return Math.max(digitsOf(units), digitsOf(divisor), scale);
}
