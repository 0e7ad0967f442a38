import { fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { numberCulture } from "./numbers/culture.ts";
import {
  exactNumeralOf,
  isSameNumber,
  isZero,
  type Numeral,
  nearestDouble,
  numeralOf,
  rescale,
  trimmed,
} from "./numbers/numeral.ts";
import { type Narrow, numericReaders } from "./numbers/numeric.ts";
import { numberPrinter } from "./patterns/number-print.ts";
import type { Scalar, TextReader } from "./scalar.ts";

interface FloatFormat {
  readonly largest: number;
  /** How many decimal digits always survive; .NET's custom patterns print no more. */
  readonly precision: number;
  /** The nearest value of this size, as the shortest number that reads back. */
  nearest(numeral: Numeral): number;
  /** The value that such a shortest number stands for. */
  exact(value: number): number;
}

function float(name: string, format: FloatFormat): Scalar<number> {
  const readers = numericReaders((settings) => narrower(name, format, settings));
  return {
    name,
    family: "float",
    zero: 0,
    jsonForm: /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity)$/,
    schema: { anyOf: [{ type: "number" }, { enum: ["NaN", "Infinity", "-Infinity"] }] },
    numberReader: readers.numberReader,
    textReader: (settings) => withWords(readers.textReader(settings)),
    patternReader(pattern, settings) {
      const read = readers.patternReader(pattern, settings);
      return read && withWords(read);
    },
    printer(pattern, settings) {
      const print = numberPrinter(pattern ?? "G", settings, { kind: "float", precision: format.precision });
      if (!print) return undefined;
      const { name: culture, minus } = numberCulture(settings.culture);
      const infinity = culture === "invariant" ? "Infinity" : "∞";
      return (value) => {
        if (Number.isFinite(value)) return print(numeralOf(value), exactNumeralOf(format.exact(value)));
        return Number.isNaN(value) ? "NaN" : (value < 0 ? minus : "") + infinity;
      };
    },
  };
}

function withWords(read: TextReader<number>): TextReader<number> {
  return (text) => {
    if (text.charCodeAt(text.length - 1) <= 0x39) return read(text);
    if (/^nan$/i.test(text)) return Number.NaN;
    if (!/^[+−-]?(?:inf|infinity|∞)$/i.test(text)) return read(text);
    return /^[−-]/.test(text) ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  };
}

function narrower(name: string, format: FloatFormat, { overflow, rounding }: Settings): Narrow<number> {
  return (numeral, input, hasExponent) => {
    const value = format.nearest(numeral);
    if (!Number.isFinite(value)) {
      if (overflow === "clamp") return numeral.negative ? -format.largest : format.largest;
      return fail("range", input, `is outside the range of ${name}, ±${format.largest}`);
    }
    if (rounding) return value;
    if (value === 0 && !isZero(numeral)) return fail("range", input, `is too near zero for ${name}; set rounding`);
    // A whole number is often an id or a count, where the nearest value is simply a wrong one.
    const mayLoseDigits = numeral.digits.length >= format.precision && numeral.scale >= 0 && !hasExponent;
    if (mayLoseDigits && trimmed(numeral).scale <= 0 && !isSameNumber(numeral, numeralOf(value))) {
      return fail("precision", input, `would become ${value} as ${name}; use an integer or decimal, or set rounding`);
    }
    return value;
  };
}

function nearestSingle(numeral: Numeral): number {
  const double = nearestDouble(numeral);
  const single = Math.fround(double);
  if (single === double || !Number.isFinite(double)) return single;
  // Rounding twice goes wrong when the first lands exactly between two singles. Only the digits can then decide.
  const [inner, outer] = [Math.fround(double * (1 - 2 ** -40)), Math.fround(double * (1 + 2 ** -40))];
  if (inner === outer) return single;
  const middle = exactNumeralOf((Math.abs(inner) + Math.min(Math.abs(outer), 2 ** 128)) / 2);
  const scale = Math.max(middle.scale, numeral.scale);
  const beyond = BigInt(rescale(numeral, scale, "truncate").digits) - BigInt(rescale(middle, scale, "truncate").digits);
  return beyond === 0n ? single : beyond > 0n ? outer : inner;
}

function shortestSingle(single: number): number {
  if (single === 0 || !Number.isFinite(single)) return single;
  for (let digits = 1; digits < 9; digits++) {
    const text = single.toPrecision(digits);
    if (nearestSingle(numeralOf(text)) === single) return Number(text);
  }
  return Number(single.toPrecision(9));
}

export const float32 = float("float32", {
  largest: 3.4028235e38,
  precision: 7,
  nearest: (numeral) => shortestSingle(nearestSingle(numeral)),
  exact: (value) => (Number.isFinite(value) ? nearestSingle(numeralOf(value)) : value),
});

export const float64 = float("float64", {
  largest: Number.MAX_VALUE,
  precision: 15,
  nearest: nearestDouble,
  exact: (value) => value,
});
