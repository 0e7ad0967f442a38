import { type DateOrder, DEFAULT_TWO_DIGIT_YEAR_MAX, type Settings } from "../../base/options.ts";
import { fullYear, pad } from "../../scalars/moments/calendar.ts";
import { type MomentSplitter, possibleReadings, type WrittenMoment } from "../../scalars/moments/grammar.ts";
import { readOffset } from "../../scalars/moments/zones.ts";
import { digitsAt, type Sample } from "./shape-table.ts";
import { BAD_OFFSET, NO_OFFSET, namedOffsets } from "./zone-offsets.ts";

/** Where a part's digits are, times 16, plus how many they are. With none, as for a month's name, its value times 16. */
type Part = number;

/** One way to read the date. */
export interface DayShape {
  readonly year: Part;
  readonly month: Part;
  readonly day: Part;
}

export interface MomentShape {
  /** Every reading that the grammar has, and those among them that count in the column's order. */
  readonly days: readonly DayShape[];
  readonly likelyDays: readonly DayShape[];
  readonly lastShortYear: number;
  /** 0 is Sunday; -1 where none is named. */
  readonly weekday: number;
  readonly hour: Part;
  readonly minute: Part;
  readonly second: Part;
  readonly fraction: Part;
  readonly clock: typeof DAY_CLOCK | typeof MORNING | typeof AFTERNOON | typeof EITHER_HALF;
  /** 1 east of Greenwich, -1 west, and 0 where no zone is named. */
  readonly zoneSign: number;
  readonly zoneHours: Part;
  readonly zoneMinutes: Part;
  /** Where it names its zone: the offset on a day, given the written one. `BAD_OFFSET` leaves it to the grammar. */
  readonly offsetInZone: ((day: number, written: number) => number) | undefined;
  /** Its parts stand where ISO 8601 has them. */
  readonly isInIsoOrder: boolean;
}

const DAY_CLOCK = 0;
const MORNING = 1;
const AFTERNOON = 2;
/** `hh` with no `tt`. */
const EITHER_HALF = 3;

const LONGEST_FRACTION = 9;
const CLOCK_PARTS = 6;

/** The digits of each part: the clock's, the zone's, and then the year, month and day of each reading. */
function partsOf({ day, clock }: WrittenMoment, yearWidth: number): string[] {
  const offset = Math.abs(readOffset(clock?.zone ?? "Z") ?? Number.NaN);
  const numbers = [clock?.hour ?? 0, clock?.minute ?? 0, clock?.second ?? 0, Math.floor(offset / 60), offset % 60];
  const days = (day?.readings ?? []).map(({ year, month, day }) => [
    pad(year, 4).slice(-yearWidth),
    pad(month, 2),
    pad(day, 2),
  ]);
  return [...numbers.map((number) => pad(number, 2)), clock?.fraction ?? "", ...days.flat()];
}

/**
 * The grammar takes the shape apart with all its digits 1, and then a few times with some of them 0. Digit `n` is 0 in
 * the trials that are the bits of `n + 1`, so the trials in which a part's digit changes spell out where it came from.
 */
export function learnMoment(
  sample: Sample,
  split: MomentSplitter,
  { twoDigitYearMax = DEFAULT_TWO_DIGIT_YEAR_MAX, timeZone }: Settings,
  order: DateOrder | undefined,
): MomentShape | undefined {
  const ones = split(sample.withDigits(() => 1));
  if (!ones || ones.day?.isCounted || (ones.clock?.fraction.length ?? 0) > LONGEST_FRACTION) return undefined;
  const { day, clock } = ones;
  const yearWidth = split(sample.withDigits(() => 0))?.day?.readings.some(({ year }) => year !== 0) ? 2 : 4;
  const trials = Array.from({ length: 32 - Math.clz32(sample.places.length) }, (_, bit) => {
    const written = split(sample.withDigits((index) => (((index + 1) >> bit) & 1) ^ 1));
    return written && partsOf(written, yearWidth);
  });
  const unclaimed = new Set(sample.places);
  const base = partsOf(ones, yearWidth);
  if (trials.some((trial) => trial?.length !== base.length)) return undefined;

  const parts = base.map((digits, part): Part => {
    const sourceOf = (at: number): number =>
      trials.reduce((source, trial, bit) => (trial![part]![at] === digits[at] ? source : source | (1 << bit)), 0);
    const sources = Array.from(digits, (_, at) => sourceOf(at));
    const first = sources.findIndex(Boolean);
    if (first < 0) return 16 * Number(digits);
    const places = sources.slice(first).map((source) => sample.places[source - 1] ?? Number.NaN);
    const isRun = places.every((place, index) => place === places[0]! + index) && /^0*$/.test(digits.slice(0, first));
    for (const place of places) unclaimed.delete(place);
    return isRun ? 16 * places[0]! + places.length : Number.NaN;
  });
  if (unclaimed.size > 0 || parts.some(Number.isNaN)) return undefined;

  const [hour = 0, minute = 0, second = 0, zoneHours = 0, zoneMinutes = 0, fraction = 0] = parts;
  const days = (day?.readings ?? []).map((_, index): DayShape => {
    const [year = 0, month = 0, day = 0] = parts.slice(CLOCK_PARTS + 3 * index);
    return { year, month, day };
  });
  if (days.some(({ year }) => (year & 15) !== yearWidth)) return undefined;
  const likely = day ? possibleReadings(day, order).map((reading) => days[day.readings.indexOf(reading)]!) : [];
  const inOrder = [...likely.flatMap(Object.values), ...(clock ? [hour, minute, second] : [])] as Part[];
  const halfOfDay = clock?.isAfternoon ? AFTERNOON : MORNING;
  return {
    days,
    likelyDays: likely,
    lastShortYear: twoDigitYearMax,
    weekday: day?.weekday ?? -1,
    hour,
    minute,
    second,
    fraction,
    clock: clock?.isAfternoon !== undefined ? halfOfDay : clock?.isTwelveHour ? EITHER_HALF : DAY_CLOCK,
    zoneSign: clock?.zone === undefined ? 0 : readOffset(clock.zone)! < 0 ? -1 : 1,
    zoneHours,
    zoneMinutes,
    offsetInZone: clock?.zoneNames && namedOffsets(clock.zoneNames, timeZone),
    isInIsoOrder: inOrder.every((part, index) => part > (inOrder[index - 1] ?? 0)),
  };
}

export function partAt(bytes: Uint8Array, start: number, part: Part): number {
  return (part & 15) === 0 ? part >> 4 : digitsAt(bytes, start + (part >> 4), part & 15);
}

export function yearAt({ lastShortYear }: MomentShape, { year }: DayShape, bytes: Uint8Array, start: number): number {
  const at = start + (year >> 4);
  const digits = digitsAt(bytes, at, 2);
  return (year & 15) === 2 ? fullYear(digits, lastShortYear) : digits * 100 + digitsAt(bytes, at + 2, 2);
}

/** Seconds since midnight; -1 to leave the text to the grammar. */
export function secondsAt(shape: MomentShape, bytes: Uint8Array, start: number): number {
  let hour = partAt(bytes, start, shape.hour);
  const minute = partAt(bytes, start, shape.minute);
  const second = partAt(bytes, start, shape.second);
  if (hour > 23 || minute > 59 || second > 59) return -1;
  if (shape.clock !== DAY_CLOCK) {
    if (hour === 0 || hour > (shape.clock === EITHER_HALF ? 11 : 12)) return -1;
    hour = (hour === 12 ? 0 : hour) + (shape.clock === AFTERNOON ? 12 : 0);
  }
  return hour * 3600 + minute * 60 + second;
}

const NANOS_PER_DIGIT = /* @__PURE__ */ Int32Array.from({ length: 10 }, (_, width) => 10 ** (9 - width));

export function nanosAt({ fraction }: MomentShape, bytes: Uint8Array, start: number): number {
  return Math.imul(partAt(bytes, start, fraction), NANOS_PER_DIGIT[fraction & 15]!);
}

/** Minutes east of UTC. */
export function offsetAt(shape: MomentShape, bytes: Uint8Array, start: number): number {
  if (shape.zoneSign === 0) return NO_OFFSET;
  const hours = partAt(bytes, start, shape.zoneHours);
  const minutes = partAt(bytes, start, shape.zoneMinutes);
  return hours > 23 || minutes > 59 ? BAD_OFFSET : Math.imul(shape.zoneSign, hours * 60 + minutes);
}
