// .NET's standard format strings for numbers, worked on exact digits.
import type { Settings } from "../../base/options.ts";
import { type NumberCulture, numberCulture, type UnitStyle } from "../numbers/culture.ts";
import {
  isZero,
  magnitude,
  type Numeral,
  rescale,
  shifted,
  toSignificant,
  trimmed,
  wholeAndFraction,
} from "../numbers/numeral.ts";
import { customSections, groupDigits, printCustom } from "./number-custom.ts";

export interface FloatDigits {
  /** How many decimal digits always survive. Custom patterns print no more. */
  readonly precision: number;
  /** How many tell every value from its neighbours. `G` turns to an exponent past them. */
  readonly roundTripDigits: number;
}

export type NumberKind = { readonly kind: "integer" | "decimal" } | ({ readonly kind: "float" } & FloatDigits);

/** A float comes as its shortest digits and as all of them; other types have only the one. */
type Print = (shortest: Numeral, exact?: Numeral) => string;

export const STANDARD_NUMBER_PATTERN = /^([a-z])(\d*)$/i;
const MOST_PLACES = 999;

export function numberPrinter(pattern: string, settings: Settings, type: NumberKind): Print | undefined {
  const culture = numberCulture(settings.culture);
  const isFloat = type.kind === "float";
  const [, letter, count] = STANDARD_NUMBER_PATTERN.exec(pattern) ?? [];
  if (!letter) {
    const sections = customSections(pattern);
    if (!sections) return undefined;
    return (shortest, exact = shortest) => {
      const value = isFloat ? toSignificant(exact, type.precision, "half-even") : exact;
      return printCustom(value, sections, culture, isFloat, settings.rounding);
    };
  }

  const places = count ? Number(count) : undefined;
  if (places !== undefined && places > MOST_PLACES) return undefined;
  // A float that lies exactly halfway is printed to even, and a decimal away from zero, as .NET does.
  const rounding = settings.rounding ?? (isFloat ? "half-even" : "half-up");
  const isNegative = (value: Numeral): boolean => value.negative && (isFloat || !isZero(value));
  const signed = (value: Numeral, text: string): string => (isNegative(value) ? culture.minus : "") + text;
  const withUnit = (value: Numeral, style: UnitStyle): string => {
    const rounded = rescale(value, places ?? style.places, rounding);
    const [prefix, suffix] = isNegative(rounded) ? style.negative : style.positive;
    return prefix + fixedPoint(rounded, { ...culture, group: style.group }, true) + suffix;
  };
  const exponentLetter = letter === letter.toUpperCase() ? "E" : "e";

  switch (letter.toUpperCase()) {
    case "D":
      return type.kind === "integer" ? (value) => signed(value, value.digits.padStart(places ?? 0, "0")) : undefined;
    case "F":
    case "N":
      return (shortest, exact = shortest) => {
        const rounded = rescale(exact, places ?? culture.places, rounding);
        return signed(rounded, fixedPoint(rounded, culture, /n/i.test(letter)));
      };
    case "C":
      return (shortest, exact = shortest) => withUnit(exact, culture.currency());
    case "P":
      return (shortest, exact = shortest) => withUnit(shifted(exact, 2), culture.percent());
    case "E":
      return (shortest, exact = shortest) => {
        const length = (places ?? 6) + 1;
        const rounded = trimmed(toSignificant(exact, length, rounding));
        return signed(exact, scientific(rounded, length, exponentLetter, 3, culture));
      };
    case "G":
    case "R":
      return (shortest, exact = shortest) => {
        const length = /g/i.test(letter) && places ? places : undefined;
        if (!length && !isFloat && places !== 0) return signed(exact, fixedPoint(exact, culture, false));
        const value = trimmed(length ? toSignificant(exact, length, rounding) : shortest);
        const widest = length ?? (isFloat ? type.roundTripDigits : Number.POSITIVE_INFINITY);
        const isPlain = magnitude(value) <= widest && magnitude(value) >= -3;
        return signed(
          exact,
          isPlain ? fixedPoint(value, culture, false) : scientific(value, 0, exponentLetter, 2, culture),
        );
      };
    default:
      return undefined;
  }
}

function fixedPoint(value: Numeral, culture: NumberCulture, isGrouped: boolean): string {
  const [whole, fraction] = wholeAndFraction(value);
  return (isGrouped ? groupDigits(whole, culture).join("") : whole) + (fraction && culture.decimal + fraction);
}

function scientific(
  value: Numeral,
  length: number,
  letter: string,
  exponentWidth: number,
  culture: NumberCulture,
): string {
  const digits = value.digits.padEnd(length, "0");
  const exponent = isZero(value) ? 0 : magnitude(value) - 1;
  const mantissa = digits.length > 1 ? digits[0] + culture.decimal + digits.slice(1) : digits;
  const sign = exponent < 0 ? culture.minus : "+";
  return mantissa + letter + sign + String(Math.abs(exponent)).padStart(exponentWidth, "0");
}
