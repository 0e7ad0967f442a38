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
  toSignificant,
  trimmed,
} from "./numbers/numeral.ts";
import { type Narrow, numericReaders } from "./numbers/numeric.ts";
import { type FloatDigits, numberPrinter } from "./patterns/number-print.ts";
import type { Scalar, TextReader } from "./scalar.ts";

export interface FloatScalar extends Scalar<number> {
  readonly bits: 16 | 32 | 64;
  /** A value is held as the shortest digits that read back. This gives the binary value that they stand for. */
  exact(value: number): number;
}

interface FloatFormat extends FloatDigits, Pick<FloatScalar, "bits" | "exact"> {
  readonly largest: number;
  /** The nearest value of this size, as the shortest number that reads back. */
  nearest(numeral: Numeral): number;
}

function float(name: string, format: FloatFormat): FloatScalar {
  const readers = numericReaders((settings) => narrower(name, format, settings));
  return {
    name,
    family: "float",
    bits: format.bits,
    exact: format.exact,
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
      const print = numberPrinter(pattern ?? "G", settings, { kind: "float", ...format });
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
    if (!/^\p{Cf}?[+−-]?(?:inf|infinity|∞)$/iu.test(text)) return read(text);
    return /[−-]/.test(text) ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  };
}

function narrower(name: string, format: FloatFormat, settings: Settings): Narrow<number> {
  const { overflow, rounding } = settings;
  // G9 and G17, .NET's formats for a round trip, print a whole number by its binary value and not its shortest digits.
  // A half's largest value is known as 65504, though its shortest digits are 65500.
  const takesBinaryDigits =
    format.bits === 16 || [settings.format ?? []].flat().some((pattern) => /^G(?:9|17)$/i.test(pattern));
  const comesBack = (numeral: Numeral, value: number): boolean =>
    isSameNumber(numeral, numeralOf(value)) ||
    (takesBinaryDigits && isSameNumber(numeral, exactNumeralOf(format.exact(value))));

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
    if (mayLoseDigits && trimmed(numeral).scale <= 0 && !comesBack(numeral, value)) {
      return fail("precision", input, `would become ${value} as ${name}; use an integer or decimal, or set rounding`);
    }
    return value;
  };
}

/** A size narrower than a double. `round` takes a double to that size, and `overflow` is its first power of 2 too many. */
function narrowFormat(
  round: (double: number) => number,
  overflow: number,
  isSure: (numeral: Numeral) => boolean,
): Pick<FloatFormat, "nearest" | "exact"> {
  function nearest(numeral: Numeral): number {
    const double = nearestDouble(numeral);
    const narrow = round(double);
    if (narrow === double || !Number.isFinite(double)) return narrow;
    // Rounding twice goes wrong when the first lands exactly between two values. Only the digits can then decide.
    const [inner, outer] = [round(double * (1 - 2 ** -40)), round(double * (1 + 2 ** -40))];
    if (inner === outer) return narrow;
    const middle = exactNumeralOf((Math.abs(inner) + Math.min(Math.abs(outer), overflow)) / 2);
    const scale = Math.max(middle.scale, numeral.scale);
    const beyond =
      BigInt(rescale(numeral, scale, "truncate").digits) - BigInt(rescale(middle, scale, "truncate").digits);
    if (beyond === 0n) return narrow;
    return beyond > 0n ? outer : inner;
  }

  function shortest(numeral: Numeral): number {
    if (isSure(numeral)) return nearestDouble(numeral);
    const narrow = nearest(numeral);
    if (narrow === 0 || !Number.isFinite(narrow)) return narrow;
    const exact = exactNumeralOf(narrow);
    for (let digits = 1; ; digits++) {
      const candidate = toSignificant(exact, digits, "half-even");
      if (nearest(candidate) === narrow) return nearestDouble(candidate);
    }
  }

  return { nearest: shortest, exact: (value) => (Number.isFinite(value) ? nearest(numeralOf(value)) : value) };
}

/** Node 20 has no `Math.f16round`. */
function roundToHalf(double: number): number {
  const size = Math.abs(double);
  if (size >= 65_520) return double * Number.POSITIVE_INFINITY;
  let step = 2 ** -24;
  while (size >= 2048 * step) step *= 2;
  // A double this large has no place for less than one step, so the sum is rounded, and a tie goes to even.
  const shift = step * 2 ** 52;
  return Math.sign(double) * (size + shift - shift);
}

export const float16 = float("float16", {
  bits: 16,
  largest: 65_500,
  precision: 4,
  roundTripDigits: 5,
  ...narrowFormat(roundToHalf, 2 ** 16, () => false),
});

export const float32 = float("float32", {
  bits: 32,
  largest: 3.4028235e38,
  precision: 7,
  roundTripDigits: 9,
  // Six digits always come back from a single, away from the ends of its range.
  ...narrowFormat(Math.fround, 2 ** 128, ({ digits, scale }) => digits.length <= 6 && Math.abs(scale) < 30),
});

export const float64 = float("float64", {
  bits: 64,
  largest: Number.MAX_VALUE,
  precision: 15,
  roundTripDigits: 17,
  nearest: nearestDouble,
  exact: (value) => value,
});

export function isFloat(scalar: Scalar): scalar is FloatScalar {
  return scalar.family === "float";
}
