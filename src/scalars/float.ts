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

interface FloatFormat extends FloatDigits {
  readonly largest: number;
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
  const takesBinaryDigits = [settings.format ?? []].flat().some((pattern) => /^G(?:9|17)$/i.test(pattern));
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
  if (beyond === 0n) return single;
  return beyond > 0n ? outer : inner;
}

/** The number with the fewest digits that stands for the single nearest to `numeral`. */
function shortestSingle(numeral: Numeral): number {
  // Six digits always come back from a single, away from the ends of its range.
  if (numeral.digits.length <= 6 && Math.abs(numeral.scale) < 30) return nearestDouble(numeral);
  const single = nearestSingle(numeral);
  if (single === 0 || !Number.isFinite(single)) return single;
  const exact = exactNumeralOf(single);
  for (let digits = 1; ; digits++) {
    const candidate = toSignificant(exact, digits, "half-even");
    if (nearestSingle(candidate) === single) return nearestDouble(candidate);
  }
}

/** The single that a value of `float32`, which is held as its shortest digits, stands for. */
export function exactSingle(value: number): number {
  return Number.isFinite(value) ? nearestSingle(numeralOf(value)) : value;
}

export const float32 = float("float32", {
  largest: 3.4028235e38,
  precision: 7,
  roundTripDigits: 9,
  nearest: shortestSingle,
  exact: exactSingle,
});

export const float64 = float("float64", {
  largest: Number.MAX_VALUE,
  precision: 15,
  roundTripDigits: 17,
  nearest: nearestDouble,
  exact: (value) => value,
});
