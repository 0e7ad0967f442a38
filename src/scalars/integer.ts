import { fail } from "../base/issues.ts";
import { limits } from "../base/limits.ts";
import type { Settings } from "../base/options.ts";
import { MOST_FIXED_DIGITS } from "./decimal.ts";
import { tooManyDigits } from "./numbers/grammar.ts";
import { magnitude, numeralOf, rescale, unitsOf } from "./numbers/numeral.ts";
import { type Narrow, numericReaders } from "./numbers/numeric.ts";
import { numberPrinter } from "./patterns/number-print.ts";
import { radixPrinter, radixScanner } from "./patterns/radix.ts";
import type { Scalar } from "./scalar.ts";

export interface IntegerRange {
  readonly bits: number;
  readonly min: bigint;
  readonly max: bigint;
}

export interface IntegerScalar extends Scalar<number | bigint> {
  /** Undefined for `bigint`. */
  readonly range: IntegerRange | undefined;
}

const JSON_FORM = /^-?(?:0|[1-9]\d*)$/;

function integer(name: string, range?: IntegerRange): IntegerScalar {
  const fitsNumber = range !== undefined && range.bits <= 32;
  const readers = numericReaders((settings) => narrower(name, range, settings), true);
  return {
    name,
    family: "integer",
    range,
    zero: fitsNumber ? 0 : 0n,
    jsonForm: JSON_FORM,
    schema: fitsNumber
      ? { type: "integer", minimum: Number(range.min), maximum: Number(range.max) }
      : { type: "string", pattern: JSON_FORM.source },
    ...readers,
    patternReader(pattern, settings) {
      const scan = radixScanner(pattern, range);
      if (!scan) return readers.patternReader(pattern, settings);
      const narrow = narrower(name, range, settings);
      return (text) => {
        const value = scan(text);
        return typeof value === "bigint" ? narrow(numeralOf(value), text) : value;
      };
    },
    printer(pattern = "G", settings) {
      // .NET's BigInteger never drops a digit for G: it takes it for D.
      const print = numberPrinter(range ? pattern : pattern.replace(/^[GR](?=\d*$)/i, "D"), settings, {
        kind: "integer",
      });
      return radixPrinter(pattern, range) ?? (print && ((value) => print(numeralOf(value))));
    },
  };
}

function narrower(name: string, range: IntegerRange | undefined, settings: Settings): Narrow<number | bigint> {
  const { rounding, overflow } = settings;
  const held = range && range.bits <= 32 ? Number : BigInt;
  const outside = range ? `is outside the range of ${name}, ${range.min} to ${range.max}` : "";
  return (numeral, input) => {
    if (magnitude(numeral) > limits.numberDigits) {
      if (!range || overflow === "wrap") return tooManyDigits(input);
      return overflow === "clamp" ? held(numeral.negative ? range.min : range.max) : fail("range", input, outside);
    }
    const whole = rescale(numeral, 0, rounding);
    if (!whole) {
      // Rounding would make 1 of a German 1.234.
      const mayGroup = typeof input === "string" && /^\D*[1-9]\d{0,2}\.\d{3}\D*$/.test(input);
      const wayOut = mayGroup ? "set culture if the point groups thousands, or else rounding" : "set rounding";
      return fail("precision", input, `has a fraction, which ${name} cannot hold; ${wayOut}`);
    }
    if (settings.isPortable && (!range || range.bits > 64) && whole.digits.length > MOST_FIXED_DIGITS)
      return fail("range", input, `has more than the ${MOST_FIXED_DIGITS} digits of a Parquet decimal; use string`);
    const value = unitsOf(whole);
    if (!range || (value >= range.min && value <= range.max)) return held(value);
    if (overflow === "clamp") return held(value < 0n ? range.min : range.max);
    if (overflow === "wrap") return held((range.min < 0n ? BigInt.asIntN : BigInt.asUintN)(range.bits, value));
    return fail("range", input, outside);
  };
}

function signed(bits: number): IntegerScalar {
  const half = 1n << BigInt(bits - 1);
  return integer(`int${bits}`, { bits, min: -half, max: half - 1n });
}

function unsigned(bits: number): IntegerScalar {
  return integer(`uint${bits}`, { bits, min: 0n, max: (1n << BigInt(bits)) - 1n });
}

export const int8 = signed(8);
export const int16 = signed(16);
export const int32 = signed(32);
export const int64 = signed(64);
export const int128 = signed(128);
export const uint8 = unsigned(8);
export const uint16 = unsigned(16);
export const uint32 = unsigned(32);
export const uint64 = unsigned(64);
export const uint128 = unsigned(128);
export const bigint = integer("bigint");

export function isInteger(scalar: Scalar): scalar is IntegerScalar {
  return scalar.family === "integer";
}
