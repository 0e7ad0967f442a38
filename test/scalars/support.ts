import fc from "fast-check";
import { expect, test } from "vitest";
import { type Answer, format, type Options, parse } from "../../src/index.ts";

/** The value, or the first issue's code after a `!`. */
export const outcome = (answer: Answer) => (answer.ok ? answer.value : `!${answer.issues[0]!.code}`);

export const read = (text: string, type: string, options?: Options) => outcome(parse(text, type, { options }));
export const print = (value: unknown, type: string, options?: Options) => outcome(format(value, type, { options }));

export function messageFor(text: string, type: string, options?: Options) {
  return parse(text, type, { options }).issues?.[0]?.message;
}

type Case = [text: string, expected: unknown, options?: Options];

/** One test for each text: what it gives as the type. */
export function reads(type: string, cases: Case[]): void {
  for (const [text, expected, options] of cases) {
    test(`${type} ${JSON.stringify(text)} ${options ? JSON.stringify(options) : ""}`, () => {
      expect(read(text, type, options)).toBe(expected);
    });
  }
}

export function refuses(type: string, code: string, texts: string[], options?: Options): void {
  reads(
    type,
    texts.map((text) => [text, `!${code}`, options]),
  );
}

export function holds(property: fc.IProperty<any>, numRuns = 500): void {
  fc.assert(property, { seed: 20240314, numRuns });
}

export const roundings = ["half-even", "half-up", "truncate", "floor", "ceiling"] as const;

/** `units` / 10^`places`, as text. */
export function decimalText(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

/** Division by BigInt arithmetic alone; undefined if there is a remainder and no rounding. */
export function divide(dividend: bigint, divisor: bigint, rounding: Options["rounding"]): bigint | undefined {
  const [quotient, remainder] = [dividend / divisor, dividend % divisor];
  if (remainder === 0n) return quotient;
  const sign = dividend < 0n ? -1n : 1n;
  const twice = 2n * remainder * sign;
  const goesAway = {
    truncate: false,
    floor: sign < 0n,
    ceiling: sign > 0n,
    "half-up": twice >= divisor,
    "half-even": twice > divisor || (twice === divisor && quotient % 2n !== 0n),
  };
  return rounding && (goesAway[rounding] ? quotient + sign : quotient);
}

/** Numbers of every size up to `bits`, many of them ending in 5 or in zeros, where rounding has its edges. */
export const anyUnits = (bits: number) =>
  fc
    .tuple(
      fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)),
      fc.nat(bits),
      fc.constantFrom(1n, 5n, 50n, 500n, 1000n),
    )
    .map(([units, shift, factor]) => (units >> BigInt(shift)) * factor);
