// From the parts of a written date and time to the one moment that they name, or to the reason why there is none.
import { ambiguous, Failure, fail } from "../../base/issues.ts";
import { type DateOrder, type Settings, secondPlaces } from "../../base/options.ts";
import { numeral, rescale } from "../numbers/numeral.ts";
import { clockSeconds, type Day, FIRST_DAY, type Moment, momentAt, weekdayOf } from "./calendar.ts";
import { type DateCulture, dateCulture, invariantDates } from "./culture.ts";
import type { WrittenDay } from "./day-grammar.ts";
import { possibleReadings, type WrittenClock, type WrittenMoment } from "./grammar.ts";
import { inNamedZone } from "./zone-names.ts";
import { outsideCalendar, readOffset } from "./zones.ts";

const STARTS_AS_ISO = /^\d{4}-\d\d-\d\d/;

export function dateOrderOf({ dateOrder, culture }: Settings): DateOrder | undefined {
  return dateOrder ?? (culture === undefined ? undefined : dateCulture(culture).order);
}

/** A moment with no day falls on the first day of the calendar. */
export function momentValidator(settings: Settings): (written: WrittenMoment, text: string) => Moment | Failure {
  const culture = dateCulture(settings.culture);
  const isNamed = settings.culture !== undefined || settings.format !== undefined;
  const takesShortYears = isNamed || settings.twoDigitYearMax !== undefined;
  const order = dateOrderOf(settings);

  function validDay(written: WrittenDay, text: string): Day | Failure {
    if (!culture.isGregorian && !STARTS_AS_ISO.test(text) && !written.isCounted) return inOtherCalendar(culture, text);
    const readings = possibleReadings(written, order);
    const first = readings[0];
    if (!first) return noSuchDay(written, order, text);
    const rival = readings.find(
      ({ year, month, day }) => year !== first.year || month !== first.month || day !== first.day,
    );
    if (rival) {
      const name = (day: Day): string => dayInWords(day, first.year !== rival.year);
      return ambiguous(text, `could be ${name(first)} or ${name(rival)}; set dateOrder or culture`, "dateOrder");
    }
    if (written.hasShortYear && !takesShortYears) {
      const year = first.year % 100;
      return ambiguous(
        text,
        `could be in ${1900 + year} or ${2000 + year}; set twoDigitYearMax or culture`,
        "twoDigitYearMax",
      );
    }
    if (written.weekday === undefined || written.weekday === weekdayOf(first)) return first;
    return fail("syntax", text, `names the wrong weekday: it is a ${invariantDates.weekdays.long[weekdayOf(first)]}`);
  }

  return ({ day: writtenDay, clock }, text) => {
    const day = writtenDay ? validDay(writtenDay, text) : FIRST_DAY;
    if (day instanceof Failure) return day;
    if (clock) {
      const moment = withClock(day, clock, settings, text);
      if (!clock.zoneNames || moment instanceof Failure) return moment;
      // With no day, no zone says what the offset was.
      return writtenDay ? inNamedZone(moment, clock, settings.timeZone, text) : { ...moment, offset: 0 };
    }
    return { year: day.year, month: day.month, day: day.day, seconds: 0, nanos: 0, offset: undefined };
  };
}

function noSuchDay(written: WrittenDay, order: DateOrder | undefined, text: string): Failure {
  const other = order && possibleReadings(written)[0]?.order;
  return fail(
    "syntax",
    text,
    other ? `is not a date in the order ${order}, though it is one in ${other}` : "is not a real date",
  );
}

function inOtherCalendar({ name }: DateCulture, text: string): Failure {
  const advice = `if it is Gregorian, set culture to ${name.replace(/-u-.*/i, "")}-u-ca-gregory`;
  return fail("ambiguous", text, `could be in the calendar of ${name}, which Castiron does not read; ${advice}`);
}

function dayInWords({ year, month, day }: Day, withYear: boolean): string {
  return `${day} ${invariantDates.months.long[month - 1]}${withYear ? ` ${year}` : ""}`;
}

function withClock({ year, month, day }: Day, clock: WrittenClock, settings: Settings, text: string): Moment | Failure {
  const { minute, second, zone } = clock;
  const hour = hourOfDay(clock);
  // Chrome prints the first hour of a day as 24, after a comma.
  if (hour === 24 && text.includes(", 24:"))
    return fail("ambiguous", text, "could be the start of that day or its end");
  if (hour === undefined || minute > 59 || second > 60) return fail("syntax", text, "is not a real time of day");
  if (second === 60) return fail("syntax", text, "is a leap second, which no type here holds");
  // .NET reads this one as just past midnight, and most who write hh for HH mean just past noon.
  if (clock.isTwelveHour && clock.isAfternoon === undefined && hour === 12) {
    return fail("ambiguous", text, "could be AM or PM; give the format tt, or HH for a 24-hour clock");
  }
  const offset = zone === undefined ? undefined : readOffset(zone);
  if (zone !== undefined && offset === undefined) return fail("syntax", text, "has no real offset from UTC");
  const nanos = nanosOf(clock.fraction, settings);
  if (nanos === undefined)
    return fail("precision", text, `has more than ${secondPlaces(settings)} digits after the seconds; set rounding`);

  const moment = { year, month, day, seconds: hour * 3600 + minute * 60 + second, nanos, offset };
  if (nanos < 1e9 && hour < 24) return moment;
  return momentAt(clockSeconds(moment) + Math.floor(nanos / 1e9), 0, offset) ?? outsideCalendar(text);
}

/** 24:00 is the end of a day. */
function hourOfDay({ hour, minute, second, fraction, isAfternoon }: WrittenClock): number | undefined {
  if (isAfternoon === undefined)
    return hour < 24 || (hour === 24 && minute + second + Number(fraction) === 0) ? hour : undefined;
  if (hour > 12 || (hour === 0 && isAfternoon)) return undefined;
  return (hour % 12) + (isAfternoon ? 12 : 0);
}

function nanosOf(fraction: string, settings: Settings): number | undefined {
  const places = secondPlaces(settings);
  if (fraction.length <= places) return Number(fraction) * 10 ** (9 - fraction.length);
  const rounded = rescale(numeral(false, fraction, fraction.length), places, settings.rounding);
  return rounded && Number(rounded.digits) * 10 ** (9 - places);
}
