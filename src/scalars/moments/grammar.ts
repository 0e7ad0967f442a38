// The one grammar for dates and times as people write them. Each of the four types narrows what it gives.
import { lazy } from "../../base/cache.ts";
import { Failure, fail } from "../../base/issues.ts";
import { type DateOrder, DEFAULT_TWO_DIGIT_YEAR_MAX, type Settings } from "../../base/options.ts";
import { numeral, rescale } from "../numbers/numeral.ts";
import { escapeRegExp } from "../patterns/literals.ts";
import {
  clockSeconds,
  type Day,
  dayNumber,
  FIRST_DAY,
  isRealDay,
  type Moment,
  momentAt,
  weekdayOf,
} from "./calendar.ts";
import { type DateCulture, dateCulture, invariantDates, plainSpaces } from "./culture.ts";
import { type DayReading, dayWordsOf, splitDay, type WrittenDay } from "./day-grammar.ts";
import { outsideCalendar, readOffset } from "./zones.ts";

export interface WrittenClock {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly fraction: string;
  readonly isAfternoon: boolean | undefined;
  readonly zone: string | undefined;
}

/** A date, a time or both, taken apart but not yet checked. */
export interface WrittenMoment {
  readonly day: WrittenDay | undefined;
  readonly clock: WrittenClock | undefined;
}

export type MomentSplitter = (text: string) => WrittenMoment | undefined;

/** No date is this long, and the bound keeps the patterns below from backtracking far. */
export const LONGEST_MOMENT = 120;

const ISO_BASIC = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)?(?![\d:])|(?=T)|$)/i;

function clockPattern({ timeSeparator, designators }: DateCulture): RegExp {
  const period = `[ap]\\.? ?m\\.?|${designators.map(escapeRegExp).join("|")}`;
  const separator = timeSeparator === ":" ? ":" : "[:.]";
  const day = "(?:(.+?)(?:(?<=\\d)T|,? +(?:at )?))??";
  const digits = `(\\d{1,2})(?:${separator}(\\d\\d)(?:${separator}(\\d\\d)(?:[.,](\\d+))?)?|(?= ?(?:${period})))`;
  return new RegExp(
    `^${day}(?:(${period}) ?)?${digits}(?: ?(${period}))?(?: ?(z|utc|gmt|(?:utc|gmt)?[+−-][\\d:]+))?$`,
    "i",
  );
}

/** `wantsClock` settles `9.30.15`, in cultures that write both dates and times with full stops. */
export function momentSplitter(settings: Settings, wantsClock = false): MomentSplitter {
  const culture = dateCulture(settings.culture);
  const words = lazy(() => dayWordsOf(culture));
  const withClock = clockPattern(culture);
  const afternoon = culture.designators[1].toLowerCase();
  const readDay = (text: string): WrittenDay | undefined =>
    splitDay(text, words, settings.twoDigitYearMax ?? DEFAULT_TWO_DIGIT_YEAR_MAX);

  return (given) => {
    if (given.length > LONGEST_MOMENT) return undefined;
    const text = plainSpaces(given).replace(ISO_BASIC, (_, year, month, day, hour, minute, second) => {
      return `${year}-${month}-${day}${hour ? `T${hour}:${minute}:${second ?? "00"}` : ""}`;
    });
    const dayAlone = wantsClock ? undefined : readDay(text);
    if (dayAlone) return { day: dayAlone, clock: undefined };

    const [, dayText, before, hour, minute = 0, second = 0, fraction = "", after, zone] = withClock.exec(text) ?? [];
    const day = dayText === undefined ? undefined : readDay(dayText);
    if (hour === undefined || (dayText !== undefined && !day) || (before && after)) return undefined;
    const period = (before ?? after)?.toLowerCase();
    const isAfternoon = period === undefined ? undefined : period === afternoon || /^p\.? ?m/.test(period);
    const clock = { hour: Number(hour), minute: Number(minute), second: Number(second), fraction, isAfternoon, zone };
    return { day, clock };
  };
}

/** The readings that are real days. With no order named, a leading two-digit year counts only where it is likely. */
export function possibleReadings({ readings, mayLeadWithYear }: WrittenDay, order?: DateOrder): DayReading[] {
  const real = readings.filter(({ year, month, day }) => isRealDay(year, month, day));
  if (order) return real.filter((reading) => reading.order === undefined || reading.order === order);
  const isYearFirstOnly = readings.every(
    (reading) => reading.order === "ymd" || reading.day > 31 || reading.month > 31,
  );
  return mayLeadWithYear || isYearFirstOnly ? real : real.filter((reading) => reading.order !== "ymd");
}

/** Checks a written moment and settles its day. One with no day falls on the first day of the calendar. */
export function momentSettler(settings: Settings): (written: WrittenMoment, text: string) => Moment | Failure {
  const isNamed = settings.culture !== undefined || settings.format !== undefined;
  const takesShortYears = isNamed || settings.twoDigitYearMax !== undefined;
  const order =
    settings.dateOrder ?? (settings.culture === undefined ? undefined : dateCulture(settings.culture).order);

  function settleDay(written: WrittenDay, text: string): Day | Failure {
    const readings = possibleReadings(written, order);
    const [first] = readings;
    if (!first) {
      const other = order && possibleReadings(written)[0]?.order;
      return fail(
        "syntax",
        text,
        other ? `is not a date in the order ${order}, only in ${other}` : "is not a real date",
      );
    }
    const rival = readings.find((reading) => dayNumber(reading) !== dayNumber(first));
    if (rival) {
      const name = (day: Day): string => dayInWords(day, first.year !== rival.year);
      return fail("ambiguous", text, `could be ${name(first)} or ${name(rival)}; set dateOrder or culture`);
    }
    if (written.hasShortYear && !takesShortYears) {
      const year = first.year % 100;
      return fail("ambiguous", text, `could be in ${1900 + year} or ${2000 + year}; set twoDigitYearMax or culture`);
    }
    if (written.weekday === undefined || written.weekday === weekdayOf(first)) return first;
    return fail("syntax", text, `names the wrong weekday: it is a ${invariantDates.weekdays.long[weekdayOf(first)]}`);
  }

  return (written, text) => {
    const day = written.day ? settleDay(written.day, text) : FIRST_DAY;
    if (day instanceof Failure) return day;
    const midnight = { year: day.year, month: day.month, day: day.day, seconds: 0, nanos: 0, offset: undefined };
    return written.clock ? setClock(midnight, written.clock, settings, text) : midnight;
  };
}

function setClock(midnight: Moment, clock: WrittenClock, { rounding }: Settings, text: string): Moment | Failure {
  const { minute, second, isAfternoon, zone } = clock;
  if (second === 60) return fail("syntax", text, "is a leap second, which no type here holds");
  const isBadHour = isAfternoon === undefined ? clock.hour > 23 : clock.hour > 12 || (clock.hour === 0 && isAfternoon);
  if (isBadHour || minute > 59 || second > 59) return fail("syntax", text, "is not a real time of day");
  const offset = zone === undefined ? undefined : readOffset(zone);
  if (zone !== undefined && offset === undefined) return fail("syntax", text, "has no real offset from UTC");
  const nanos = rescale(numeral(false, clock.fraction, clock.fraction.length), 9, rounding);
  if (!nanos) return fail("precision", text, "has more than 9 digits after the seconds; set rounding");

  const hour = isAfternoon === undefined ? clock.hour : (clock.hour % 12) + (isAfternoon ? 12 : 0);
  const moment = { ...midnight, seconds: hour * 3600 + minute * 60 + second, nanos: Number(nanos.digits), offset };
  return moment.nanos < 1e9 ? moment : (momentAt(clockSeconds(moment) + 1, 0, offset) ?? outsideCalendar(text));
}

function dayInWords({ year, month, day }: Day, withYear: boolean): string {
  return `${day} ${invariantDates.months.long[month - 1]}${withYear ? ` ${year}` : ""}`;
}
