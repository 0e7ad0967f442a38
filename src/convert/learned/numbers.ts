// Fits the number that a shape gives to a numeric type.
import { Failure, fail } from "../../base/issues.ts";
import type { Rounding, Settings } from "../../base/options.ts";
import { isDecimal } from "../../scalars/decimal.ts";
import { isFloat } from "../../scalars/float.ts";
import { isInteger } from "../../scalars/integer.ts";
import { type NumberScanner, numberScanner } from "../../scalars/numbers/grammar.ts";
import { numberPatternScanner } from "../../scalars/patterns/number-parse.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { numbersAmong } from "../absence.ts";
import { patternsFor } from "../scalar-reader.ts";
import { SURE_DIGITS, shorten } from "./floats.ts";
import { learnNumber, type NumberShape, scanTypedNumber } from "./number-shape.ts";
import type { Sample } from "./shape-table.ts";
import { BILLION, dropZeros, hasAtMostDigits, limitScale, newUnits, type Units } from "./units.ts";

export interface NumberTarget {
  /** 0 for integers and decimals. */
  readonly floatSize: 0 | 32 | 64;
  readonly mostPlaces: number;
  /** The places that its JSON form always has. */
  readonly leastPlaces: number;
  readonly mostWholeDigits: number;
  readonly isSigned: boolean;
  /** The largest integer. The least, which is one further from zero, is left to the grammar. */
  readonly mostHigh: number;
  readonly mostLow: number;
  readonly rounding: Rounding | undefined;
  /** From `markerDigits`. */
  readonly markers: readonly number[];
}

/** What `decimal` holds whatever the digits are. */
const DECIMAL_DIGITS = 28;

/** Well within the range of each size of float. */
const MOST_FLOAT_SCALE = { 32: 20, 64: 280 } as const;

/** A half has so few digits that nearly every number must be rounded, which is the grammar's work. */
export function hasNumberShapes(scalar: Scalar): boolean {
  return isFloat(scalar) ? scalar.bits > 16 : isInteger(scalar) || isDecimal(scalar);
}

export function numberTarget(scalar: Scalar, { rounding }: Settings, markers: readonly string[] = []): NumberTarget {
  const range = isInteger(scalar) ? scalar.range : undefined;
  const fixed = isDecimal(scalar) ? scalar.fixed : undefined;
  return {
    floatSize: scalar.family !== "float" ? 0 : scalar.name === "float32" ? 32 : 64,
    mostPlaces: isInteger(scalar) ? 0 : (fixed?.scale ?? DECIMAL_DIGITS),
    leastPlaces: fixed?.scale ?? 0,
    mostWholeDigits: fixed ? fixed.precision - fixed.scale : DECIMAL_DIGITS,
    isSigned: range?.min !== 0n,
    mostHigh: range ? Number(range.max / BigInt(BILLION)) : Number.POSITIVE_INFINITY,
    mostLow: range ? Number(range.max % BigInt(BILLION)) : 0,
    rounding,
    markers: markerDigits(markers),
  };
}

/** The digits of each marker that is a number, without the zeros at their end. */
export function markerDigits(markers: readonly string[]): number[] {
  return numbersAmong(markers).map(({ digits }) => Number(digits.replace(/(?<=.)0+$/, "").slice(-9)));
}

const spare = /* @__PURE__ */ newUnits();

/** Whether the units may be a marker's number in another spelling, as `-999.0` is of `-999`. */
export function mayBeMarker(markers: readonly number[], { high, low }: Units): boolean {
  [spare.high, spare.low] = [high, low];
  if (high + low > 0) dropZeros(spare);
  return markers.includes(spare.low);
}

/** Makes the units the type's value, a float's with no zeros at the end; false to leave them to the grammar. */
export function fitNumber(target: NumberTarget, units: Units): boolean {
  if (target.markers.length > 0 && mayBeMarker(target.markers, units)) return false;
  if (target.floatSize !== 0) return fitFloat(target.floatSize, units);
  if ((units.scale > target.mostPlaces || units.scale < 0) && !limitScale(units, target.mostPlaces, target.rounding))
    return false;
  if (units.negative && (!target.isSigned || (units.low === 0 && units.high === 0))) return false;
  if (units.high >= target.mostHigh && (units.high > target.mostHigh || units.low > target.mostLow)) return false;
  return hasAtMostDigits(units, target.mostWholeDigits + units.scale);
}

function fitFloat(size: 32 | 64, units: Units): boolean {
  if (units.low === 0 && units.high === 0) {
    units.scale = 0;
    return !units.negative;
  }
  if (Math.abs(units.scale) > (size === 64 ? MOST_FLOAT_SCALE[64] : MOST_FLOAT_SCALE[32])) return false;
  dropZeros(units);
  if (hasAtMostDigits(units, size === 64 ? SURE_DIGITS[64] : SURE_DIGITS[32])) return true;
  if (!shorten(units, size)) return false;
  dropZeros(units);
  return true;
}

export function numberShapeOf(
  scalar: Scalar,
  settings: Settings,
  sample: Sample,
  isTypedNumber: boolean,
): NumberShape | undefined {
  if (isTypedNumber) return learnNumber(sample, scanTypedNumber);
  const wantsWhole = isInteger(scalar);
  const patterns = settings.strict ? [] : patternsFor(scalar, settings);
  if (patterns.length === 0)
    return learnNumber(sample, strictly(numberScanner(settings, wantsWhole), scalar, settings));
  // Formats are tried in order, so a shape belongs to the first that could read it. Hexadecimal has no shapes.
  for (const pattern of patterns) {
    const scan = numberPatternScanner(pattern, settings, wantsWhole);
    if (!scan) return undefined;
    const texts = [sample.text.trim(), sample.withDigits(() => 1), sample.withDigits(() => 0)];
    if (texts.some((text) => !(scan(text) instanceof Failure))) return learnNumber(sample, scan);
  }
  return undefined;
}

function strictly(scan: NumberScanner, { jsonForm }: Scalar, { strict }: Settings): NumberScanner {
  return strict ? (text) => (jsonForm!.test(text) ? scan(text) : fail("syntax", text, "is not strict")) : scan;
}
