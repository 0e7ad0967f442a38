import { RequestError } from "../base/errors.ts";
import { fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { magnitude, type Numeral, numeralOf, plainText, rescale, trimmed } from "./numbers/numeral.ts";
import { type Narrow, numericReaders } from "./numbers/numeric.ts";
import { numberPrinter } from "./patterns/number-print.ts";
import type { Scalar } from "./scalar.ts";

export interface DecimalScalar extends Scalar<string> {
  /** Undefined for plain `decimal`, whose point floats. */
  readonly fixed: { readonly precision: number; readonly scale: number } | undefined;
}

const JSON_FORM = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** .NET's decimal holds 96 bits of digits, and at most 28 of them after the point. */
const LARGEST = "79228162514264337593543950335";
const MOST_PLACES = 28;
export const MOST_FIXED_DIGITS = 38;

function decimalScalar(
  name: string,
  fixed: DecimalScalar["fixed"],
  narrower: (settings: Settings) => Narrow<string>,
): DecimalScalar {
  return {
    name,
    family: "decimal",
    fixed,
    zero: plainText({ negative: false, digits: "0", scale: fixed?.scale ?? 0 }),
    jsonForm: JSON_FORM,
    schema: { type: "string", pattern: JSON_FORM.source },
    ...numericReaders(narrower),
    printer(pattern, settings) {
      const print = numberPrinter(pattern ?? "G", settings, { kind: "decimal" });
      return print && ((value) => print(numeralOf(value)));
    },
    keyOf: (value) => plainText(trimmed(numeralOf(value))),
  };
}

function outOfRange(name: string, largest: string, settings: Settings): Narrow<string> {
  return (numeral, input) => {
    if (settings.overflow === "clamp") return numeral.negative ? `-${largest}` : largest;
    return fail("range", input, `is outside the range of ${name}, ±${largest}`);
  };
}

function fits96Bits({ digits }: Numeral): boolean {
  return digits.length < LARGEST.length || (digits.length === LARGEST.length && digits <= LARGEST);
}

export const decimal = decimalScalar("decimal", undefined, (settings) => {
  const overflow = outOfRange("decimal", LARGEST, settings);
  return (numeral, input) => {
    if (magnitude(numeral) > LARGEST.length) return overflow(numeral, input);
    const places = Math.max(0, Math.min(numeral.scale, MOST_PLACES, LARGEST.length - magnitude(numeral)));
    // With all 29 digits in use the last may still not fit, and then one more place has to go.
    for (let scale = places; scale >= 0; scale--) {
      if (!fits96Bits(rescale(numeral, scale, settings.rounding ?? "truncate"))) continue;
      const kept = rescale(numeral, scale, settings.rounding);
      return kept ? plainText(kept) : fail("precision", input, "has more digits than decimal holds; set rounding");
    }
    return overflow(numeral, input);
  };
});

/** `decimal(precision, scale)`, as in SQL. */
export function fixedDecimal(precision: number, scale: number): DecimalScalar {
  const name = `decimal(${precision},${scale})`;
  if (precision < 1 || precision > MOST_FIXED_DIGITS || scale > precision) {
    throw new RequestError(`${name} needs a precision from 1 to ${MOST_FIXED_DIGITS}, and a scale no larger`);
  }
  const largest = plainText({ negative: false, digits: "9".repeat(precision), scale });
  return decimalScalar(name, { precision, scale }, (settings) => {
    const overflow = outOfRange(name, largest, settings);
    return (numeral, input) => {
      if (magnitude(numeral) > precision - scale) return overflow(numeral, input);
      const kept = rescale(numeral, scale, settings.rounding);
      if (!kept) return fail("precision", input, `has more than the ${scale} places of ${name}; set rounding`);
      return kept.digits.length > precision ? overflow(numeral, input) : plainText(kept);
    };
  });
}

export function isDecimal(scalar: Scalar): scalar is DecimalScalar {
  return scalar.family === "decimal";
}
