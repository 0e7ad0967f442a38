// Fits the date and time that a shape gives, or a count since an epoch, to one of the four types.
import { type Settings, secondPlaces } from "../../base/options.ts";
import { grammarSplitter } from "../../scalars/moment.ts";
import { daysSince1970, isRealDay, SECONDS_PER_DAY } from "../../scalars/moments/calendar.ts";
import { JSON_DATE } from "../../scalars/moments/counted-days.ts";
import { EPOCH_PLACES, EXCEL_1970, EXCEL_FALSE_LEAP_DAY, TICKS_START } from "../../scalars/moments/epoch.ts";
import { dateOrderOf } from "../../scalars/moments/validate.ts";
import { numberScanner } from "../../scalars/numbers/grammar.ts";
import { momentPatternSplitter } from "../../scalars/patterns/moment-parse.ts";
import type { MomentKind } from "../../scalars/patterns/moment-tokens.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { patternsFor } from "../scalar-reader.ts";
import { learnMoment, type MomentShape, nanosAt, offsetAt, partAt, secondsAt, yearAt } from "./moment-shape.ts";
import { learnNumber, type NumberShape, readNumber, scanTypedNumber } from "./number-shape.ts";
import type { Sample } from "./shape-table.ts";
import { BILLION, newUnits, POWERS_OF_TEN } from "./units.ts";
import { BAD_OFFSET, NO_OFFSET, offsetsAllDay } from "./zone-offsets.ts";

/** A reading of a wall clock. A reader fills the same one again for each value. */
export interface Clock {
  /** Since 1970; 0 for a time of day. */
  days: number;
  seconds: number;
  nanos: number;
  /** Minutes east of UTC, or `NO_OFFSET`. */
  offset: number;
}

/** It has one of `written` and `count`. */
export interface ClockShape {
  readonly written: MomentShape | undefined;
  readonly count: NumberShape | undefined;
  readonly epoch: Settings["epoch"];
  /** It is the type's JSON form, but for zeros that end its fraction or make up its offset. */
  readonly isPlain: boolean;
}

export interface ClockTarget {
  readonly kind: MomentKind;
  /** A date may lose its time of day. */
  readonly truncates: boolean;
  /** The finest step that the type holds. */
  readonly nanosPerStep: number;
  /** The offset of `timeZone` all through a day; `BAD_OFFSET` if it changes about then, or no zone is set. */
  offsetAllDay(day: number): number;
}

/** In the first and last years, an offset could lead out of the calendar. */
const [FIRST_DAY, LAST_DAY] = [daysSince1970(2, 1, 1), daysSince1970(9998, 12, 31)];

const NO_DAY = -(2 ** 30);

export function newClock(): Clock {
  return { days: 0, seconds: 0, nanos: 0, offset: 0 };
}

export function clockTarget({ name }: Scalar, settings: Settings): ClockTarget {
  const { rounding, timeZone } = settings;
  return {
    kind: name as MomentKind,
    truncates: rounding === "truncate" || rounding === "floor",
    nanosPerStep: 10 ** (9 - secondPlaces(settings)),
    offsetAllDay: offsetsAllDay(timeZone),
  };
}

export function clockShapeOf(
  scalar: Scalar,
  settings: Settings,
  sample: Sample,
  isTypedNumber: boolean,
): ClockShape | undefined {
  const kind = scalar.name as MomentKind;
  const patterns = settings.strict ? [] : patternsFor(scalar, settings);
  const splitters =
    patterns.length > 0
      ? patterns.map((pattern) => momentPatternSplitter(pattern, kind, settings)!)
      : [grammarSplitter(kind, settings)];
  // Formats are tried in order, so a shape belongs to the first that could read it.
  const split = isTypedNumber ? undefined : splitters.find((candidate) => candidate(sample.withDigits(() => 1)));
  if (split && patterns.length === 0 && JSON_DATE.test(sample.text)) {
    const count = learnNumber(sample, (text) => scanTypedNumber(JSON_DATE.exec(text)![1]!));
    return count && !count.negative && count.exponentWidth === 0
      ? { written: undefined, count, epoch: "milliseconds", isPlain: false }
      : undefined;
  }
  if (split) {
    const written = learnMoment(sample, split, settings, dateOrderOf(settings));
    return (
      written && {
        written,
        count: undefined,
        epoch: undefined,
        isPlain: written.isInIsoOrder && scalar.jsonForm!.test(sample.text),
      }
    );
  }
  const isCount = isTypedNumber || (patterns.length === 0 && /^\s*[\d.,]+\s*$/.test(sample.text));
  const count = isCount
    ? learnNumber(sample, isTypedNumber ? scanTypedNumber : numberScanner(settings, false))
    : undefined;
  return count && settings.epoch && !count.negative
    ? { written: undefined, count, epoch: settings.epoch, isPlain: false }
    : undefined;
}

/** Makes the clock the type's value; false to leave the text to the grammar. */
export function readClock(
  target: ClockTarget,
  { written, count, epoch }: ClockShape,
  bytes: Uint8Array,
  start: number,
  into: Clock,
): boolean {
  const isRead = written
    ? readWritten(written, bytes, start, into)
    : target.kind !== "time" && readCount(epoch!, count!, bytes, start, into);
  return isRead && into.days >= FIRST_DAY && into.days <= LAST_DAY && fitClock(target, into);
}

function readWritten(shape: MomentShape, bytes: Uint8Array, start: number, into: Clock): boolean {
  into.days = shape.days.length === 0 ? 0 : onlyDay(shape, bytes, start);
  into.seconds = secondsAt(shape, bytes, start);
  into.nanos = nanosAt(shape, bytes, start);
  into.offset = offsetAt(shape, bytes, start);
  if (shape.offsetInZone && into.days !== NO_DAY) into.offset = shape.offsetInZone(into.days, into.offset);
  return into.seconds >= 0 && into.offset !== BAD_OFFSET;
}

/** The day on which all the real readings agree, or `NO_DAY`. */
function onlyDay(shape: MomentShape, bytes: Uint8Array, start: number): number {
  let found = NO_DAY;
  for (let index = 0; index < shape.likelyDays.length; index++) {
    const reading = shape.likelyDays[index]!;
    const year = yearAt(shape, reading, bytes, start);
    const month = partAt(bytes, start, reading.month);
    const day = partAt(bytes, start, reading.day);
    if (!isRealDay(year, month, day)) continue;
    const days = daysSince1970(year, month, day);
    if (found !== NO_DAY && found !== days) return NO_DAY;
    found = days;
  }
  return shape.weekday < 0 || isWeekday(found, shape.weekday) ? found : NO_DAY;
}

export function isWeekday(days: number, weekday: number): boolean {
  return (days + 4 - weekday) % 7 === 0;
}

const count = /* @__PURE__ */ newUnits();

function readCount(
  epoch: NonNullable<Settings["epoch"]>,
  shape: NumberShape,
  bytes: Uint8Array,
  start: number,
  into: Clock,
): boolean {
  if (!readNumber(shape, bytes, start, count) || count.scale < 0) return false;
  const units = count.high * BILLION + count.low;
  if (epoch === "excel") return readExcelDays(units / (POWERS_OF_TEN[count.scale] ?? Number.NaN), into);
  const places = count.scale + EPOCH_PLACES[epoch];
  if (places > 9) return false;
  const fraction = count.low % POWERS_OF_TEN[places]!;
  const seconds = count.high * POWERS_OF_TEN[9 - places]! + (count.low - fraction) / POWERS_OF_TEN[places]!;
  setSeconds(into, epoch === "ticks" ? seconds + TICKS_START : seconds);
  into.nanos = (fraction * POWERS_OF_TEN[9 - places]!) | 0;
  into.offset = epoch === "ticks" ? NO_OFFSET : 0;
  return true;
}

/** A count of days from March 1900 on, to the millisecond. One that lies near half of one is left to the grammar. */
export function readExcelDays(days: number, into: Clock): boolean {
  const exact = days * SECONDS_PER_DAY * 1000;
  const millis = Math.round(exact);
  if (!(days > EXCEL_FALSE_LEAP_DAY + 1 && days < LAST_DAY + EXCEL_1970 && Math.abs(exact - millis) < 0.3))
    return false;
  const seconds = Math.floor(millis / 1000);
  setSeconds(into, seconds - EXCEL_1970 * SECONDS_PER_DAY);
  into.nanos = ((millis - seconds * 1000) * 1_000_000) | 0;
  into.offset = NO_OFFSET;
  return true;
}

function setSeconds(clock: Clock, since1970: number): void {
  const days = Math.floor(since1970 / SECONDS_PER_DAY);
  clock.days = Math.min(days, LAST_DAY + 1) | 0;
  clock.seconds = (since1970 - days * SECONDS_PER_DAY) | 0;
}

function fitClock(target: ClockTarget, clock: Clock): boolean {
  if (target.kind === "date") {
    const isExact = clock.seconds === 0 && clock.nanos === 0 && (clock.offset === NO_OFFSET || clock.offset === 0);
    clock.seconds = 0;
    clock.nanos = 0;
    clock.offset = NO_OFFSET;
    return isExact || target.truncates;
  }
  if (target.nanosPerStep > 1 && clock.nanos % target.nanosPerStep !== 0) return false;
  if (clock.offset === NO_OFFSET) {
    if (target.kind === "timestamp") clock.offset = target.offsetAllDay(clock.days);
    return clock.offset !== BAD_OFFSET;
  }
  if (target.kind === "datetime" && clock.offset !== 0) {
    setSeconds(clock, clock.days * SECONDS_PER_DAY + clock.seconds - clock.offset * 60);
    clock.offset = 0;
  }
  return true;
}
