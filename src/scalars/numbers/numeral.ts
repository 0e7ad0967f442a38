import type { Rounding } from "../../base/options.ts";

/** An exact number, `digits` × 10^-`scale`. Digits stay text, so that `1e999999` costs nothing until it is used. */
export interface Numeral {
  readonly negative: boolean;
  /** No leading zeros; zero is "0". */
  readonly digits: string;
  readonly scale: number;
}

/** Far past every type's range, and small enough that sums of scales stay exact. */
const LARGEST_EXPONENT = 1e9;

export function numeral(negative: boolean, digits: string, scale: number): Numeral {
  let start = 0;
  while (digits.charCodeAt(start) === 0x30) start++;
  return {
    negative,
    digits: digits.slice(start) || "0",
    scale: Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, scale)),
  };
}

/** Reads a finite number's shortest digits, a bigint, or text known to be a JSON number. */
export function numeralOf(value: number | bigint | string): Numeral {
  const text = Object.is(value, -0) ? "-0" : String(value);
  const negative = text.charCodeAt(0) === 0x2d;
  const exponentAt = Math.max(text.indexOf("e"), text.indexOf("E"));
  const body = text.slice(negative ? 1 : 0, exponentAt < 0 ? undefined : exponentAt);
  const exponent = exponentAt < 0 ? 0 : Number(text.slice(exponentAt + 1));
  const point = body.indexOf(".");
  if (point < 0) return numeral(negative, body, 0 - exponent);
  return numeral(negative, body.slice(0, point) + body.slice(point + 1), body.length - point - 1 - exponent);
}

/** Every digit of a finite double: 0.1 is 0.1000000000000000055511151231257827…. */
export function exactNumeralOf(value: number): Numeral {
  let scale = 0;
  let scaled = Math.abs(value);
  for (; !Number.isInteger(scaled); scale++) scaled *= 2;
  return numeral(value < 0 || Object.is(value, -0), String(BigInt(scaled) * 5n ** BigInt(scale)), scale);
}

export function isZero(value: Numeral): boolean {
  return value.digits === "0";
}

/** How many digits stand before the point; negative when zeros follow it. */
export function magnitude(value: Numeral): number {
  return isZero(value) ? 0 : value.digits.length - value.scale;
}

/** The same number with no trailing zeros, so that equal numbers look the same. */
export function trimmed(value: Numeral): Numeral {
  if (isZero(value)) return { negative: false, digits: "0", scale: 0 };
  let end = value.digits.length;
  while (value.digits.charCodeAt(end - 1) === 0x30) end--;
  const scale = value.scale - (value.digits.length - end);
  return { negative: value.negative, digits: value.digits.slice(0, end), scale };
}

export function isSameNumber(left: Numeral, right: Numeral): boolean {
  const [a, b] = [trimmed(left), trimmed(right)];
  return a.digits === b.digits && a.scale === b.scale && a.negative === b.negative;
}

/** The number times 10^`power`. */
export function shifted(value: Numeral, power: number): Numeral {
  return { negative: value.negative, digits: value.digits, scale: value.scale - power };
}

/** The number with exactly `scale` places; undefined if that loses digits and no rounding allows it. */
export function rescale(value: Numeral, scale: number, rounding: Rounding): Numeral;
export function rescale(value: Numeral, scale: number, rounding: Rounding | undefined): Numeral | undefined;
export function rescale(value: Numeral, scale: number, rounding: Rounding | undefined): Numeral | undefined {
  const { negative, digits } = value;
  if (scale === value.scale) return value;
  if (isZero(value)) return { negative, digits, scale };
  if (scale > value.scale) return { negative, digits: digits + "0".repeat(scale - value.scale), scale };

  const keptLength = digits.length - (value.scale - scale);
  const kept = digits.slice(0, Math.max(0, keptLength)) || "0";
  // Of many zeros between the last kept place and the first digit, one tells as much as all.
  const lost = keptLength < 0 ? `0${digits}` : digits.slice(keptLength);
  if (!/[1-9]/.test(lost)) return { negative, digits: kept, scale };
  if (!rounding) return undefined;
  return { negative, digits: roundsAway(rounding, negative, kept, lost) ? String(BigInt(kept) + 1n) : kept, scale };
}

export function toSignificant(value: Numeral, digits: number, rounding: Rounding): Numeral {
  return value.digits.length <= digits ? value : rescale(value, digits - magnitude(value), rounding);
}

/** Whether the digits that are `kept` go up by one when those that are `lost`, not all zeros, are dropped. */
export function roundsAway(rounding: Rounding, negative: boolean, kept: string, lost: string): boolean {
  switch (rounding) {
    case "truncate":
      return false;
    case "floor":
      return negative;
    case "ceiling":
      return !negative;
    case "half-up":
      return lost >= "5";
    case "half-even":
      return /^50*$/.test(lost) ? /[13579]$/.test(kept) : lost > "5";
  }
}

/** The digits before and after the point. The caller has bounded the scale. */
export function wholeAndFraction({ digits, scale }: Numeral): [whole: string, fraction: string] {
  if (scale <= 0) return [digits === "0" ? digits : digits + "0".repeat(-scale), ""];
  const padded = digits.padStart(scale + 1, "0");
  return [padded.slice(0, -scale), padded.slice(-scale)];
}

/** The machine form, with no exponent and no sign on zero. The caller has bounded the scale. */
export function plainText(value: Numeral): string {
  const [whole, fraction] = wholeAndFraction(value);
  return `${value.negative && !isZero(value) ? "-" : ""}${whole}${fraction && "."}${fraction}`;
}

/** The digits with their sign, whatever the scale. */
export function unitsOf(value: Numeral): bigint {
  return value.negative ? -BigInt(value.digits) : BigInt(value.digits);
}

export function nearestDouble(value: Numeral): number {
  return Number(`${value.negative ? "-" : ""}${value.digits}e${-value.scale}`);
}
