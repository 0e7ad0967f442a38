// A cell's class follows from its shape and from a few facts about its digits, such as whether it fits an int32, or
// which of its readings are real days. Those facts are its signature: the classifier is asked once for each.

import { lazy } from "../../base/cache.ts";
import type { Settings } from "../../base/options.ts";
import { namedNulls } from "../../convert/absence.ts";
import { SURE_DIGITS, shorten } from "../../convert/learned/floats.ts";
import type { MomentShape } from "../../convert/learned/moment-shape.ts";
import { learnMoment, offsetAt, partAt, secondsAt, yearAt } from "../../convert/learned/moment-shape.ts";
import type { ClockTarget } from "../../convert/learned/moments.ts";
import { isWeekday } from "../../convert/learned/moments.ts";
import type { NumberShape } from "../../convert/learned/number-shape.ts";
import { hasLeadingZero, learnNumber, readNumber, scanTypedNumber } from "../../convert/learned/number-shape.ts";
import { markerDigits, mayBeMarker } from "../../convert/learned/numbers.ts";
import type { ShapeTable } from "../../convert/learned/shape-table.ts";
import { BILLION, dropZeros, hasAtMostDigits, newUnits } from "../../convert/learned/units.ts";
import { BAD_OFFSET } from "../../convert/learned/zone-offsets.ts";
import type { CellClass } from "../../infer/cell-class.ts";
import { DECIMAL_MARKS } from "../../infer/cell-class.ts";
import type { Classifier } from "../../infer/classify.ts";
import { noteDecimal } from "../../infer/lookalikes.ts";
import type { Counter, Profile } from "../../infer/profile.ts";
import { daysSince1970, isRealDay } from "../../scalars/moments/calendar.ts";
import { momentSplitter } from "../../scalars/moments/grammar.ts";
import { numberScanner } from "../../scalars/numbers/grammar.ts";
import { NO, ZERO } from "../ascii.ts";

export interface ClassShape {
  /** It has at most one of these. With neither, it is text whatever its digits. */
  readonly number: NumberShape | undefined;
  readonly moment: MomentShape | undefined;
  /** From `markerDigits`. */
  readonly markers: readonly number[];
  /** For a short decimal such as `2.10`, how many places it has; else 0. */
  readonly places: number;
  /** The counter that each signature adds to. There are few, and a map would take longer than a look at each. */
  readonly signatures: number[];
  readonly counters: Counter[];
}

export function classShapeFinder(settings: Settings, classify: Classifier): ShapeTable<ClassShape>["shapeOf"] {
  const split = lazy(() => momentSplitter(settings));
  const scanners = lazy(() => DECIMAL_MARKS.map((decimalMark) => numberScanner({ ...settings, decimalMark }, false)));
  const markers = markerDigits(namedNulls(settings));
  const shaped = (number?: NumberShape, moment?: MomentShape): ClassShape => ({
    number,
    moment,
    markers,
    places:
      number?.isPlain && !number.negative && number.scale <= 2 && number.places.length - number.scale <= 3
        ? number.scale
        : 0,
    signatures: [],
    counters: [],
  });
  const classOf = (text: string): Partial<CellClass> => {
    const found = classify(text);
    return typeof found === "string" ? {} : found;
  };

  return (sample, isTypedNumber) => {
    const ones = sample.withDigits(() => 1);
    // With ones for its digits it may be a marker, which says nothing of the others.
    const { family, traits } = [classOf(ones), classOf(sample.withDigits(() => 2))].find((found) => found.family) ?? {};
    if (isTypedNumber || family === "number" || family === "code") {
      const number = (isTypedNumber ? [scanTypedNumber] : scanners()).reduce<NumberShape | undefined>(
        (found, scan) => found ?? learnNumber(sample, scan),
        undefined,
      );
      // 192.168.100.200 has the shape of a number, but not its class.
      const isUniform = number?.exponentWidth || String(classOf(sample.withDigits(() => 9)).traits) === String(traits);
      return number && isUniform ? shaped(number) : undefined;
    }
    if (split()(ones)) {
      const moment = learnMoment(sample, split(), settings, undefined);
      return moment && shaped(undefined, moment);
    }
    const isText = family === "text" && classOf(sample.withDigits((index) => Math.min(index, 1))).family === "text";
    return isText ? shaped() : undefined;
  };
}

export function noteShapedDecimal(
  { lookalikes }: Profile,
  { number, places }: ClassShape,
  bytes: Uint8Array,
  start: number,
): void {
  if (places === 2 && bytes[start + number!.places.at(-1)!] !== ZERO) return;
  readNumber(number!, bytes, start, units);
  noteDecimal(lookalikes, places === 2 ? units.low / 10 : units.low, places);
}

export function isLikeMarker(
  shape: NumberShape,
  markers: readonly number[],
  bytes: Uint8Array,
  start: number,
): boolean {
  readNumber(shape, bytes, start, units);
  return mayBeMarker(markers, units);
}

export function counterFor({ signatures, counters }: ClassShape, signature: number): Counter | undefined {
  for (let place = 0; place < signatures.length; place++) if (signatures[place] === signature) return counters[place];
  return undefined;
}

const units = newUnits();

/** Whole numbers up to each of these fit one type more: int32, a float64 for sure, and int64. */
const BOUNDS = [2n ** 31n, 10n ** 15n, 2n ** 63n].map((bound) => ({
  high: Number(bound / 1_000_000_000n),
  low: Number(bound % 1_000_000_000n),
}));

/** So few digits fit every type. */
const SHORT_DIGITS = 9;

/** Within what `decimal` holds, under either decimal mark. */
const MOST_PLACES = 25;

/** `NO` where only the classifier can tell. `mayBeFloat` is false once the column has a number that no float holds. */
export function numberSignature(shape: NumberShape, bytes: Uint8Array, start: number, mayBeFloat: boolean): number {
  if (shape.places.length <= SHORT_DIGITS && shape.exponentWidth === 0)
    return Number(hasLeadingZero(shape, bytes, start));
  readNumber(shape, bytes, start, units);
  const { high, low, scale } = units;
  if (scale > MOST_PLACES || shape.places.length - scale > MOST_PLACES) return NO;
  let size = 0;
  for (; size < BOUNDS.length; size++) {
    const bound = BOUNDS[size]!;
    if (high < bound.high || (high === bound.high && low < bound.low)) break;
    // A type's least value has one more than its largest.
    if (high === bound.high && low === bound.low) return NO;
  }
  const float = size < 2 || !mayBeFloat ? 0 : floatSignature();
  return float === NO ? NO : (scale << 5) + 2048 + 4 * size + 2 * float + Number(hasLeadingZero(shape, bytes, start));
}

/** 0 if `units` come back from a float64, and 1 if they do not. */
function floatSignature(): number {
  dropZeros(units);
  const { high, low, scale } = units;
  if (hasAtMostDigits(units, SURE_DIGITS[64]) || (scale === 0 && high * BILLION + low <= Number.MAX_SAFE_INTEGER))
    return 0;
  return shorten(units, 64) ? Number(units.high !== high || units.low !== low) : NO;
}

export function momentSignature(
  shape: MomentShape,
  bytes: Uint8Array,
  start: number,
  offsetAllDay: ClockTarget["offsetAllDay"] | undefined,
): number {
  const offset = offsetAt(shape, bytes, start);
  if (secondsAt(shape, bytes, start) < 0 || offset === BAD_OFFSET) return NO;
  let signature = 0;
  let previous = Number.NaN;
  let beforePrevious = Number.NaN;
  for (let index = 0; index < shape.days.length; index++) {
    const reading = shape.days[index]!;
    const year = yearAt(shape, reading, bytes, start);
    const month = partAt(bytes, start, reading.month);
    const day = partAt(bytes, start, reading.day);
    if (year <= 1 || year >= 9999) return NO;
    const days = isRealDay(year, month, day) ? daysSince1970(year, month, day) : Number.NaN;
    signature <<= 5;
    if (Number.isNaN(days)) signature |= day > 31 || month > 31 ? 1 : 0;
    else if (offsetAllDay?.(days) === BAD_OFFSET || shape.offsetInZone?.(days, offset) === BAD_OFFSET) return NO;
    else
      signature |=
        2 |
        (shape.weekday < 0 || isWeekday(days, shape.weekday) ? 4 : 0) |
        (days === previous ? 8 : 0) |
        (days === beforePrevious ? 16 : 0);
    beforePrevious = previous;
    previous = days;
  }
  return signature;
}
